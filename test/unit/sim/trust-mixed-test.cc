// SPDX-License-Identifier: GPL-2.0-only

// Several models in one population.

#include "../trust-test-sim.h"
#include "../trust-test-warnings.h"
#include "../trust-test-world.h"

namespace ns3::trust::detail
{

using Mixed = World;

TEST_F(Mixed, OnlyTheFieldsThatBothModelsHaveTravel)
{
    nodes.Create(3);
    overlay.Install(nodes);
    TrustHelper helper("beta");
    helper.SetModel(nodes.Get(1), "cerep");
    helper.SetModel(nodes.Get(2), "direct");
    helper.SetDiscovery("referral[Ttl=1]");
    Install(3, helper);
    for (int i = 0; i < 8; ++i)
    {
        App(1)->Report(77, 1);
        App(2)->Report(77, 0);
    }
    // cerep has no count, so its word is one rating; direct gives no advice.
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.end, LookupEnd::EXHAUSTED);
    EXPECT_NEAR(result.candidates[0].trust, 2.0 / 3, 1e-9);
    constexpr double BYTES = 2 * (48 + 4) + 2 * 49 + 8;
    EXPECT_EQ(Column("bytes"), BYTES);

    // The replies were sent for beta.
    const std::map<std::string, std::optional<double>> bytes{{"beta", BYTES},
                                                             {"cerep", 0},
                                                             {"direct", 0}};
    EXPECT_EQ(monitor->GetByModel("bytes"), bytes);
    EXPECT_TRUE(Mentions(InputErrorOf([&] { monitor->GetByModel("air_bytes"); }), "as a whole"));
}

TEST_F(Mixed, ManagersHoldTheWordsOfEveryLocalModel)
{
    nodes.Create(3);
    overlay.Install(nodes);
    TrustHelper helper("beta");
    helper.SetModel(nodes.Get(1), "cerep");
    helper.SetDiscovery("manager");
    Install(3, helper);
    for (int i = 0; i < 3; ++i)
    {
        App(1)->Report(77, 1);
        App(2)->Report(77, 0);
    }
    RunFor(Seconds(1));
    EXPECT_NEAR(Look(0, {77}).candidates[0].trust, (1.0 + 1) / (1 + 3 + 2), 1e-9);
    EXPECT_EQ(Look(1, {77}).candidates[0].recommendations, 1U);
}

static double
SumOf(const std::vector<std::string>& cells)
{
    double sum = 0;
    for (const std::string& cell : cells)
    {
        sum += std::stod(cell);
    }
    return sum;
}

TEST_F(Mixed, TheModelsCountsAddUpToTheWhole)
{
    for (const char* flags :
         {"--model=cerep:0.5,beta:0.3,direct:0.2 --loss=0.1",
          "--model=cerep:0.5,beta:0.5 --discovery=flood --raters=honest:0.5,sybil:0.5",
          "--model=hit:0.5,cerep:0.5 --ns3::trust::ManagerDiscovery::Routing=chord"})
    {
        const Sim sim(std::string("--nodes=30 --rounds=5 ") + flags);
        for (const char* column :
             {"nodes", "lookups", "deals", "messages", "bytes", "upkeep_bytes"})
        {
            EXPECT_EQ(SumOf(sim.Cells("by-model.csv", column)), sim[column]) << flags << column;
        }
        EXPECT_EQ(SumOf(sim.Cells("by-model-rounds.csv", "deals")), sim["deals"]);
        EXPECT_EQ(sim["dropped_malformed"], 0);
    }
}

TEST_F(Mixed, TwoNamesForOneModelGiveTheUnmixedRun)
{
    const std::string flags = "--nodes=30 --rounds=5 --loss=0.1 --model=";
    const Sim mixed(flags + "cerep:0.5,cerep[Decay=0.9]:0.5");
    EXPECT_EQ(mixed.Read("rounds.csv"), Sim(flags + "cerep").Read("rounds.csv"));
    EXPECT_EQ(mixed.Cells("by-model.csv", "model"),
              (std::vector<std::string>{"cerep", "cerep[Decay=0.9]"}));
}

TEST_F(Mixed, EachModelGetsItsShareOfEachRole)
{
    const Sim sim("--nodes=40 --rounds=1 --details=peers --model=cerep:0.75,none:0.25");
    const auto models = sim.Cells("peers.csv", "model");
    const auto providers = sim.Cells("peers.csv", "truth_provider");
    std::map<std::string, int> counts;
    for (std::size_t i = 0; i < models.size(); ++i)
    {
        counts[providers[i]] += models[i] == "none" ? 1 : 0;
    }
    EXPECT_EQ(counts, (std::map<std::string, int>{{"good", 2}, {"bad", 4}, {"random", 4}}));
    EXPECT_EQ(sim.Text("model"), "cerep+none");
    EXPECT_EQ(sim.Cells("by-model.csv", "bytes").at(1), "0");
}

TEST_F(Mixed, AFolderKeepsNoEarlierRunsModels)
{
    Sim sim("--nodes=10 --rounds=1 --model=cerep:0.5,none:0.5");
    std::ofstream(sim.folder + "/columns.csv") << "the user's own\n";
    sim.Run("--nodes=10 --rounds=1");
    EXPECT_EQ(sim.Read("by-model.csv"), "");
    EXPECT_EQ(sim.Read("by-model-rounds.csv"), "");
    EXPECT_EQ(sim.Read("columns.csv"), "the user's own\n");
}

TEST_F(Mixed, WhatCannotWorkIsRefusedOrWarnedOf)
{
    for (const auto& [flags, cause] : {
             std::pair{"hit:0.5,errtrust:0.5", "only one global model"},
             {"hit:0.5,cerep:0.5 --discovery=manager", "cannot also serve cerep"},
             {"hit:0.5,direct:0.5 --discovery=flood", "the discovery has no effect"},
             {"cerep,beta", "should read name:share, as in cerep:0.2"},
             {"cerep:0.99,beta:0.01", "the model beta has no effect"},
             {"cerep:0.5,direct:0.5 --workload=query-cost", "needs a model that asks"},
         })
    {
        EXPECT_TRUE(
            Mentions(Sim(std::string("--nodes=10 --rounds=2 --model=") + flags).errors, cause));
    }

    const Warnings warnings;
    TrustHelper helper;
    helper.SetModel(NodeContainer(1), "beta");
    Install(2, helper);
    EXPECT_TRUE(Mentions(warnings.Get(), "none of its nodes is among the peers"));
}

} // namespace ns3::trust::detail
