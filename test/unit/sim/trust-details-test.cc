// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

#include <numeric>
#include <set>

namespace ns3::trust::detail
{

static const std::string WITH_DETAILS = " --details=trust,features";
static const std::string FEW_PEERS = "--nodes=16 --rounds=8 ";
static const std::string SMALL_MANET = "--workload=forward --nodes=12 --rounds=3 --droppers=0.25 ";

static std::set<std::string>
DistinctCells(const Sim& sim, const std::string& file, const std::string& column)
{
    const auto cells = sim.Cells(file, column);
    return {cells.begin(), cells.end()};
}

static double
SumOfFeature(const Sim& sim, const std::string& column)
{
    const auto cells = sim.Cells("features.csv", column);
    return std::accumulate(cells.begin(), cells.end(), 0.0, [](double sum, const auto& cell) {
        return sum + std::stod(cell);
    });
}

TEST(Details, LookingChangesNothing)
{
    for (const std::string& flags : std::vector<std::string>{
             FEW_PEERS + "--providers=good:0.4,whitewash:0.3,opportunist:0.3 --loss=0.1",
             FEW_PEERS + "--model=eigentrust --providers=oscillating --uptime=4 --downtime=1",
             FEW_PEERS + "--model=calibrated --discovery=gossip --raters=sybil",
             SMALL_MANET + "--defence=route"})
    {
        const Sim plain(flags);
        const Sim watched(flags + WITH_DETAILS);
        EXPECT_GT(watched.Cells("trust.csv", "trust").size(), 50U) << flags;
        EXPECT_EQ(plain.Read("summary.csv"), watched.Read("summary.csv")) << flags;
        EXPECT_EQ(plain.Read("rounds.csv"), watched.Read("rounds.csv")) << flags;
    }
}

TEST(Details, TrustIsWhatTheLookupsGave)
{
    const Sim sim(FEW_PEERS + "--details=trust,lookups");
    EXPECT_EQ(sim.Cells("trust.csv", "trust"), sim.Cells("lookups.csv", "trust"));
    EXPECT_EQ(sim.Cells("trust.csv", "observer"), sim.Cells("lookups.csv", "requester"));
    EXPECT_EQ(sim.Cells("trust.csv", "target"), sim.Cells("lookups.csv", "candidate"));
}

// In each pair the truth differs, but every packet is the same.
TEST(Details, NoFeatureDependsOnTheGroundTruth)
{
    const std::string coin = FEW_PEERS + "--providers=random";
    const std::vector<std::array<std::string, 3>> pairs{
        {coin, coin + "[Probability=0.5000001]", "truth_bad"},
        {FEW_PEERS + "--providers=bad",
         FEW_PEERS + "--providers=turncoat[Turn=0]",
         "truth_provider"},
        {FEW_PEERS + "--raters=honest",
         FEW_PEERS + "--raters=affine[Slope=1;FullConfidence=false]",
         "truth_rater"}};
    for (const auto& [first, second, label] : pairs)
    {
        const Sim one(first + WITH_DETAILS);
        const Sim other(second + WITH_DETAILS);
        EXPECT_NE(one.Cells("features.csv", label), other.Cells("features.csv", label));
        EXPECT_GT(SumOfFeature(one, "advice_count"), 0);
        for (const std::string& column : SplitAt(SplitAt(one.Read("features.csv"), '\n')[0], ','))
        {
            EXPECT_TRUE(column.rfind("truth_", 0) == 0 ||
                        one.Cells("features.csv", column) == other.Cells("features.csv", column))
                << column << " in " << second;
        }
    }
}

TEST(Details, AWatchdogsFeaturesAddUpToTheSummary)
{
    const Sim sim(SMALL_MANET + "--routing=aodv --details=features");
    const auto good = sim.Cells("features.csv", "truth_observer_good");
    const auto shunnings = sim.Cells("features.csv", "shunnings");
    double byHonestNodes = 0;
    for (std::size_t row = 0; row < good.size(); ++row)
    {
        byHonestNodes += good[row] == "1" ? std::stod(shunnings[row]) : 0;
    }
    EXPECT_GT(byHonestNodes, 0);
    EXPECT_EQ(byHonestNodes, sim["shuns_right"] + sim["shuns_wrong"]);
    EXPECT_NEAR(SumOfFeature(sim, "packets_missed") / sim["packets_dropped"], 1, 0.2);
    EXPECT_GT(SumOfFeature(sim, "route_requests"), 0);
}

TEST(Details, TurnsAreFoundToTheMoment)
{
    const Sim sim(FEW_PEERS + "--providers=good:0.5,turncoat[Turn=3.3]:0.5 --details=trust");
    EXPECT_EQ(sim.Cells("turns.csv", "time"), std::vector<std::string>(8, "3.3"));
    EXPECT_EQ(sim.Cells("turns.csv", "truth_after"), std::vector<std::string>(8, "0"));
}

TEST(Details, ObserversAndTargetsAreChosen)
{
    const std::string world = FEW_PEERS + "--providers=good:0.5,bad:0.5" + WITH_DETAILS;
    Sim sim(world + " --observers=3,5-6");
    const Sim ofTwo(world + " --targets=bad:2");
    for (const char* file : {"trust.csv", "features.csv"})
    {
        EXPECT_EQ(DistinctCells(sim, file, "observer"), (std::set<std::string>{"3", "5", "6"}));
        EXPECT_EQ(DistinctCells(ofTwo, file, "truth_provider"), std::set<std::string>{"bad"});
        EXPECT_EQ(DistinctCells(ofTwo, file, "target_id").size(), 2U);
    }
    sim.Run(world + " --observers=3 --targets=3");
    EXPECT_TRUE(Mentions(sim.errors, "trust.csv has no rows"));
    sim.Run(world + " --observers=god");
    EXPECT_TRUE(Mentions(sim.errors, "'god' is no peer"));
    sim.Run(FEW_PEERS + "--observers=3");
    EXPECT_TRUE(Mentions(sim.errors, "--observers has no effect"));
    sim.Run(FEW_PEERS);
    EXPECT_EQ(sim.Read("trust.csv") + sim.Read("features.csv"), "");
}

} // namespace ns3::trust::detail
