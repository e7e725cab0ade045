// SPDX-License-Identifier: GPL-2.0-only

// A setting acts, or says that it does not.

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include <algorithm>

namespace ns3::trust::detail
{

static const std::string SMALL_RUN = "--nodes=24 --rounds=6 ";

TEST(Settings, OneThatCannotActIsWarnedOf)
{
    const std::string application = "--ns3::trust::TrustApplication::";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--providers=good:0.5,bad[Duty=0.4]:0.5", "Duty in bad has no effect: it needs a Period"},
        {"--raters=sybil[Period=4;Lie=invert[Duty=0.2]]", "it needs a Period"},
        {"--ns3::trust::Behaviour::Duty=0.2", "it needs a Period"},
        {"--raters=invert[Otherwise=slander]", "it needs a Start, Stop or Period"},
        {"--raters=honest[InventedCount=5]", "InventedCount in honest has no effect"},
        {"--raters=invert[ClaimedCount=5]", "reads a witness's count"},
        {"--raters=invert[ClaimedAge=5]", "reads a witness's time"},
        {"--raters=targeted[Targets=1;Share=0.5]", "Targets takes its place"},
        {"--model=beta --raters=invert[FullConfidence=false]", "reads a witness's confidence"},
        {"--model=beta --ns3::trust::CeRep::EnoughRatings=2", "makes no object of that type"},
        {"--model=beta --ns3::trust::CeRep::Decay=0.5", "makes no object of that type"},
        {"--ns3::trust::DiscChannel::Range=100", "makes no object of that type"},
        {"--ns3::ArpCache::PendingQueueSize=9", "makes no object of that type"},
        {"--model=cerep[Window=5] --ns3::trust::WindowedModel::Window=9",
         "gives each its own value"},
        {"--model=beta " + application + "Exploration=0.1", "no candidate's was"},
        {"--workload=survey " + application + "Selection=proportional", "no peer chose"},
        {"--workload=survey " + application + "RoundLength=5s", "until their work is done"},
        {application + "CacheLifetime=9", "Cache is off"},
        {application + "MaxReferences=9", "listed no known providers"},
        {"--discovery=flood " + application + "Retries=2", "only those are sent again"},
        {"--discovery=sample --topology=scale-free", "nor the workload follows it"},
        {"--model=hit --topology=scale-free", "nor the workload follows it"},
        {"--network=disc --discovery=broadcast --topology=scale-free",
         "nor the workload follows it"},
        {"--model=direct --raters=honest --discovery=flood", "the model asks nobody"},
        {"--model=beta --discovery=referral[Acquaintances=9]", "a model that judges witnesses"},
        {"--discovery=referral[Acquaintances=2]", "Acquaintances is raised to Neighbours, 4"},
        {"--discovery=referral[Acquaintances=9;Reselect=false]", "it needs Reselect"},
        {"--model=errtrust --discovery=manager[Epoch=6]", "no shorter than the run"},
        {"--providers=good:0.5,bad[Period=1;Duty=0.9]:0.5", "fell in one of its pauses"},
        {"--providers=good:0.5,whitewash:0.5", "never took a new identity"},
        {"--raters=targeted[Share=0]", "told the true value every time"},
        {"--discovery=manager[Epoch=2]", "only a global model's managers"},
        {"--workload=files[Downloads=2] --providers=good:0.5,value-cheat:0.5",
         "all deals are worth the same"},
        {"--workload=query-cost --lookups=10 --providers=good:0.5,bad:0.5",
         "served well every time, or never"},
        {"--providers=good:0.5,turncoat:0.5",
         "turncoat has no effect: such peers served well every time"},
        {"--raters=invert[Start=50]", "told the true value every time"},
        {"--providers=good:0.5,bad:0.5 --raters=exaggerate", "told the true value every time"},
    };
    for (const auto& [flags, warning] : cases)
    {
        const Sim sim(SMALL_RUN + flags);
        EXPECT_EQ(sim.status, 0) << flags;
        EXPECT_TRUE(Mentions(sim.errors, warning)) << flags;
        EXPECT_EQ(std::count(sim.errors.begin(), sim.errors.end(), '\n'), 1) << sim.errors;
    }
}

TEST(Settings, OneThatActsIsNot)
{
    for (const char* flags :
         {"",
          "--network=disc --load=light --discovery=referral[Ttl=1]",
          "--network=disc --workload=survey",
          "--providers=good:0.5,bad[Period=2;Duty=0.25;Otherwise=random]:0.5",
          "--providers=good:0.5,bad[Period=2]:0.5 --ns3::trust::Behaviour::Duty=0.2",
          "--providers=good:0.5,value-cheat:0.5",
          "--ns3::trust::CeRep::Decay=0.5 --ns3::trust::CeRep::EnoughRatings=2",
          "--model=self-constraint --ns3::trust::TrustApplication::Exploration=0.1",
          "--discovery=broadcast --topology=scale-free",
          "--workload=query-cost[Locality=1] --topology=small-world --lookups=10",
          "--transport=udp --ns3::UdpSocket::RcvBufSize=100000",
          "--ns3::trust::Topology::Degree=3"})
    {
        const Sim sim(SMALL_RUN + flags);
        EXPECT_EQ(sim.errors, "") << flags;
        EXPECT_EQ(Sim("--repeat=" + sim.folder + "/run.json").errors, "") << flags;
    }
}

TEST(Settings, AWrappedLieKeepsItsOwn)
{
    const auto results = [](const std::string& liar) {
        return Sim("--nodes=30 --rounds=10 --raters=honest:0.5," + liar + ":0.5")
            .Read("summary.csv");
    };
    const std::vector<std::array<std::string, 3>> sameAndOther{
        {"sybil[Lie=slander[InventedCount=5]]",
         "sybil[Lie=slander;InventedCount=5]",
         "sybil[Lie=slander]"},
        {"targeted[Share=1;Lie=sybil[Identities=20]]", "sybil[Identities=20]", "targeted[Share=1]"},
        {"sybil[Lie=invert[FullConfidence=false]]", "sybil[FullConfidence=false]", "sybil"},
        {"sybil[Identities=1;Lie=collude]", "collude", "slander"},
        {"sybil[Identities=2;Lie=sybil[Identities=3]]",
         "sybil[Identities=6]",
         "sybil[Identities=2]"},
        {"honest[Start=1000;Otherwise=collude]", "collude", "slander"},
        {"targeted[Share=0;InventedCount=5]", "honest[Start=0]", "targeted[InventedCount=5]"},
    };
    for (const auto& [liar, same, other] : sameAndOther)
    {
        EXPECT_EQ(results(liar), results(same)) << liar;
        EXPECT_NE(results(liar), results(other)) << liar;
    }
}

using TargetedLie = World;

TEST_F(TargetedLie, ItInventsAndMultipliesOnlyAboutItsTargets)
{
    TrustHelper helper("beta");
    helper.SetRaters("targeted[Targets=2;Lie=sybil[Identities=4;Lie=slander[InventedCount=5]]]");
    helper.SetEdges(5, {{0, 1}});
    Install(5, helper);
    App(1)->Report(4, 1);
    const LookupResult result = Look(0, {2, 3, 4});
    EXPECT_EQ(result.candidates[0].recommendations, 4U);
    EXPECT_EQ(result.candidates[1].recommendations, 0U);
    EXPECT_EQ(result.candidates[2].recommendations, 1U);
}

TEST_F(TargetedLie, ASybilsIdentitiesDifferWithinTheirSpread)
{
    TrustHelper helper("average");
    helper.SetRaters("sybil[Identities=4;Spread=0.1]");
    helper.SetEdges(3, {{0, 1}});
    Install(3, helper);
    App(1)->Report(2, 0.4);
    std::set<double> values;
    Inside(0).settings.evidenceTrace.ConnectWithoutContext(MakeBoundCallback(
        +[](std::set<double>* heard, const Evidence& evidence) {
            for (const Recommendation& said : evidence.About(2))
            {
                heard->insert(said.value);
            }
        },
        &values));
    Look(0, {2});
    ASSERT_EQ(values.size(), 4U);
    EXPECT_GT(*values.begin(), 0.5);
    EXPECT_LT(*values.rbegin(), 0.7);
}

TEST(Settings, Ns3sGlobalValuesAreTakenCheckedAndRecorded)
{
    const Sim sim(SMALL_RUN + "--SchedulerType=ns3::HeapScheduler --ChecksumEnabled=true");
    EXPECT_EQ(sim.Read("summary.csv"), Sim(SMALL_RUN).Read("summary.csv"));
    EXPECT_TRUE(Mentions(Sim("--repeat=" + sim.folder + "/run.json").Read("run.json"),
                         "\"SchedulerType\": \"ns3::HeapScheduler\""));
    EXPECT_TRUE(Mentions(Sim("--SchedulerType=ns3::Node").errors, "unknown SchedulerType"));
    EXPECT_TRUE(Mentions(Sim("--ChecksumEnabled=yes").errors, "true or false"));
}

TEST(Settings, ANetworkThatIsTooSlowIsNamedAsTheCause)
{
    const std::string slow = "--nodes=20 --rounds=5 --ns3::trust::OverlayChannel::MinLatency=200ms "
                             "--ns3::trust::OverlayChannel::MaxLatency=200ms "
                             "--ns3::trust::TrustApplication::RoundLength=1s "
                             "--ns3::trust::TrustApplication::QueryTimeout=";
    EXPECT_NE(Sim(slow + "150ms").errors.find("hardly any request got an offer"),
              std::string::npos);
    EXPECT_NE(Sim(slow + "420ms").errors.find("nearly all lookups timed out"), std::string::npos);
    EXPECT_EQ(Sim("--nodes=20 --rounds=5 --loss=0.3").errors.find("round trip"), std::string::npos);
}

} // namespace ns3::trust::detail
