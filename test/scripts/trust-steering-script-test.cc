// SPDX-License-Identifier: GPL-2.0-only

#include "../unit/trust-test-leaks.h"
#include "trust-test-manet.h"

namespace ns3::trust::detail
{

class Steered : public ManetScript, public testing::WithParamInterface<std::string>
{
  protected:
    /** Of 80 packets from node 0 to node 1, with node 2 as the dropper. */
    uint64_t Deliver(const WatchdogHelper& watchdogs, const std::string& dropper = "bad")
    {
        DropperHelper(dropper).Install(nodes.Get(2));
        watchdogs.Install(apps);
        const auto server = Send(0, 1, 80);
        RunUntil(46);
        return server->GetReceived();
    }
};

/** Trust 0 costs `Worst`. */
class TestCost : public LinkCost
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<TestCost, LinkCost>("TestCost")
                                .AddAttribute("Worst",
                                              "",
                                              DoubleValue(0),
                                              MakeDoubleAccessor(&TestCost::m_worst),
                                              MakeDoubleChecker<double>());
        return tid;
    }

    double GetCost(double trust) const override
    {
        return trust > 0.9 ? 1 : m_worst > 100 ? INFINITY : m_worst;
    }

  private:
    double m_worst{};
};

NS_OBJECT_ENSURE_REGISTERED(TestCost);

static WatchdogHelper
WithCost(const std::string& defence, const std::string& cost)
{
    WatchdogHelper watchdogs(defence);
    watchdogs.SetAttribute("LinkCost", StringValue(cost));
    return watchdogs;
}

TEST_P(Steered, ADropperIsAvoidedByALongerWay)
{
    Build(GetParam(), ring, "none");
    EXPECT_EQ(Deliver(WatchdogHelper("route")), 0U);
    Build(GetParam(), ring);
    EXPECT_GE(Deliver(WatchdogHelper("route")), 76U);
    EXPECT_EQ(Column("droppers_detected"), 1);
    EXPECT_EQ(Column("honest_shunned_time"), 0);
}

TEST_P(Steered, TheOracleLosesNothingAndSendsNothing)
{
    Build(GetParam(), ring, "cerep");
    EXPECT_EQ(Deliver(WatchdogHelper("oracle")), 80U);
    EXPECT_EQ(Column("messages"), 0);
    EXPECT_FALSE(monitor->Get("droppers_detected"));
}

TEST_P(Steered, TheOracleKnowsOfADropperThatComesLate)
{
    Build(GetParam(), ring, "none");
    WatchdogHelper("oracle").Install(apps);
    const auto server = Send(0, 1, 20);
    RunUntil(5);
    DropperHelper().Install(nodes.Get(2));
    RunUntil(30);
    EXPECT_EQ(server->GetReceived(), 20U);
}

TEST_P(Steered, ARelayIsStillUsedWhereThereIsNoOtherWay)
{
    const std::string flaky = "random[Probability=0.3]";
    Build(GetParam(), line);
    EXPECT_NEAR(Deliver(WatchdogHelper("route"), flaky), 24, 10);
    EXPECT_EQ(Column("droppers_detected"), 1);
    Build(GetParam(), line);
    EXPECT_EQ(Deliver(WithCost("oracle", "ns3::trust::TestCost[Worst=1000]"), flaky), 0U);
}

TEST_P(Steered, ADetourIsTakenOnlyIfItIsWorthItsHops)
{
    // The long way has two hops more.
    Build(GetParam(), ring, "none");
    EXPECT_EQ(Deliver(WithCost("oracle", "linear[Detour=0.5]")), 0U);
    Build(GetParam(), ring, "none");
    EXPECT_EQ(Deliver(WithCost("oracle", "linear[Detour=5]")), 80U);
}

TEST_P(Steered, AUsersOwnEvidenceSteersAndItsTimeIsCounted)
{
    Build(GetParam(), ring);
    WatchdogHelper("route").Install(apps);
    const auto server = Send(0, 1, 40, 31);
    RunUntil(30);
    App(0)->Report(2, 0, WatchdogHelper::CONTEXT);
    monitor->WatchFlows();
    RunUntil(50);
    EXPECT_EQ(server->GetReceived(), 40U);
    // One of six nodes, for 20 of the 30 s since the warm-up.
    EXPECT_NEAR(Column("honest_shunned_time"), 20.0 / 30 / 6, 0.001);
}

TEST_P(Steered, WithNoDoubtTheRoutesAreStock)
{
    const auto airBytes = [this](bool watched) {
        Build(GetParam(), ring);
        if (watched)
        {
            WatchdogHelper("route").Install(apps);
        }
        Send(0, 1, 20);
        RunUntil(26);
        return Column("air_bytes");
    };
    EXPECT_EQ(airBytes(true), airBytes(false));
}

TEST_P(Steered, ABlackholeAttractsRoutesAndIsAvoided)
{
    // Node 2 is behind the source, and no way to node 1.
    const std::vector<ns3::Vector> behind{{0, 0, 0},
                                          {600, 0, 0},
                                          {-100, 0, 0},
                                          {200, 0, 0},
                                          {400, 0, 0}};
    const auto deliver = [&](const char* model) {
        GlobalValue::Bind("ChecksumEnabled", BooleanValue(true));
        Build(GetParam(), behind, model);
        DropperHelper blackhole;
        blackhole.EnableBlackhole();
        blackhole.Install(nodes.Get(2));
        WatchdogHelper("route").Install(apps);
        const auto server = Send(0, 1, 60);
        RunUntil(38);
        return server->GetReceived();
    };
    EXPECT_EQ(deliver("none"), 0U);
    EXPECT_GE(deliver("direct"), 54U);
}

TEST_P(Steered, AWormholeAttractsRoutesAndIsNotCaught)
{
    // Nodes 2 and 3 are its ends, and 4, 5 and 6 the honest way.
    Build(
        GetParam(),
        {{0, 0, 0}, {800, 0, 0}, {-100, 0, 0}, {900, 0, 0}, {200, 0, 0}, {400, 0, 0}, {600, 0, 0}});
    DropperHelper wormhole;
    wormhole.EnableWormhole();
    wormhole.Install(NodeContainer(nodes.Get(2), nodes.Get(3)));
    WatchdogHelper("route").Install(apps);
    const auto server = Send(0, 1, 20);
    RunUntil(26);
    EXPECT_EQ(server->GetReceived(), 0U);
    EXPECT_EQ(Column("packets_dropped"), 20);
    EXPECT_EQ(Column("droppers_detected"), 0);
}

INSTANTIATE_TEST_SUITE_P(Routing, Steered, testing::Values("aodv", "olsr"), [](const auto& info) {
    return info.param;
});

TEST_F(ManetScript, ABlackholeKeepsToItsFlowsOrIsRefused)
{
    DropperHelper blackhole;
    blackhole.EnableBlackhole();
    blackhole.AddFlow(GetAddress(3), GetAddress(1));
    const std::vector<ns3::Vector> behind{{0, 0, 0},
                                          {400, 0, 0},
                                          {-100, 0, 0},
                                          {0, 9, 0},
                                          {200, 0, 0}};
    Build("aodv", behind, "none");
    blackhole.Install(nodes.Get(2));
    const auto spared = Send(0, 1, 8);
    RunUntil(25);
    EXPECT_EQ(spared->GetReceived(), 8U);
    Build("olsr", behind, "none");
    EXPECT_THROW(blackhole.Install(nodes.Get(2)), InputError);
}

TEST_F(ManetScript, AGoodRatingDoesNotHideABadOneBeforeIt)
{
    Build("olsr", line);
    WatchdogHelper().Install(apps);
    RunUntil(12);
    for (const double rating : {0, 0, 0, 0, 0, 0, 0, 0, 1})
    {
        App(0)->Report(2, rating, WatchdogHelper::CONTEXT);
    }
    RunUntil(13);
    EXPECT_EQ(Column("shuns_wrong"), 1);
}

TEST_F(ManetScript, ABadCostNamesTheRule)
{
    [[maybe_unused]] const ThrowsThroughAnEvent leaks{};
    Build("olsr", line, "none");
    DropperHelper().Install(nodes.Get(2));
    WithCost("oracle", "ns3::trust::TestCost[Worst=0.5]").Install(apps);
    try
    {
        RunUntil(1);
        ADD_FAILURE();
    }
    catch (const std::logic_error& error)
    {
        EXPECT_TRUE(Mentions(error.what(), "TestCost::GetCost gave 0.5"));
    }
}

static void
NoteLowestTtl(uint8_t* lowest, const Ipv4Header& header, Ptr<const Packet>, uint32_t)
{
    *lowest = std::min(*lowest, header.GetTtl());
}

TEST_F(ManetScript, NodesThatDisagreeKeepNoLoop)
{
    // Node 3's own shortest way to node 1 is back through node 0.
    const std::vector<ns3::Vector> wide{{0, 0, 0},
                                        {400, 0, 0},
                                        {200, -100, 0},
                                        {-100, 200, 0},
                                        {0, 400, 0},
                                        {230, 450, 0},
                                        {450, 400, 0},
                                        {500, 200, 0}};
    for (const bool allSteer : {true, false})
    {
        Build("olsr", wide);
        WatchdogHelper("route").Install(allSteer ? apps : apps.Get(0));
        uint8_t lowestTtl = 64;
        Config::ConnectWithoutContext("/NodeList/*/$ns3::Ipv4L3Protocol/UnicastForward",
                                      MakeBoundCallback(&NoteLowestTtl, &lowestTtl));
        const auto server = Send(0, 1, 40, 31);
        RunUntil(21);
        App(0)->Report(2, 0, WatchdogHelper::CONTEXT);
        RunUntil(42);
        EXPECT_EQ(server->GetReceived(), 40U);
        // The long way has five relays. A packet that comes back has three, and then goes through
        // node 2.
        EXPECT_EQ(lowestTtl, allSteer ? 59 : 61);
    }
}

TEST_F(ManetScript, AFlooderIsCaughtOnlyAboveAodvsLimit)
{
    const auto run = [this](const char* model, const char* defence, double rate) {
        Build("aodv", {{0, 0, 0}, {200, 0, 0}, {400, 0, 0}, {600, 0, 0}}, model);
        DropperHelper flooder;
        flooder.EnableFlooding(rate);
        flooder.Install(nodes.Get(0));
        WatchdogHelper(defence).Install(apps);
        RunUntil(12);
        return Column("routing_frames");
    };
    // Each of the four nodes sends each request.
    EXPECT_NEAR(run("none", "route", 30), 4 * 30 * 12, 100);
    for (const char* defence : {"shun", "route"})
    {
        EXPECT_LT(run("direct", defence, 30), 2 * 30 * 12);
        EXPECT_EQ(Column("droppers_detected"), 1);
        EXPECT_EQ(Column("honest_shunned"), 0);
    }
    run("direct", "route", 8);
    EXPECT_EQ(Column("droppers_detected"), 0);
}

TEST_F(ManetScript, AStrangersWordCutsNobodyOffUnderScrutiny)
{
    for (const bool scrutiny : {false, true})
    {
        Build("olsr",
              {{0, 0, 0}, {400, 0, 0}, {200, 0, 0}, {100, 50, 0}, {100, -50, 0}, {300, 50, 0}},
              "beta",
              "honest:0.5,slander[InventedCount=9]:0.5");
        WatchdogHelper watchdogs;
        watchdogs.SetAttribute("Scrutiny", BooleanValue(scrutiny));
        watchdogs.Install(apps);
        Send(0, 1, 60);
        RunUntil(36);
        EXPECT_EQ(Column("honest_shunned"), scrutiny ? 0 : 1);
    }
}

TEST_F(ManetScript, AProvenWitnessIsHeard)
{
    for (const bool proven : {false, true})
    {
        Build("olsr", {{0, 0, 0}, {50, 0, 0}, {100, 0, 0}, {150, 0, 0}}, "cerep");
        WatchdogHelper("route").Install(apps.Get(0));
        RunUntil(1);
        App(1)->Report(2, 0, WatchdogHelper::CONTEXT);
        App(1)->Report(3, 1, WatchdogHelper::CONTEXT);
        if (proven)
        {
            App(0)->Report(3, 1, WatchdogHelper::CONTEXT);
        }
        RunUntil(32);
        EXPECT_EQ(Column("shuns_wrong"), proven ? 1 : 0);
    }
}

TEST_F(ManetScript, TrustIsNoLowerThanTheWorstThatWasSeenOrSaid)
{
    for (const double said : {1.0, 0.5})
    {
        // After one good rating, beta's trust is 2/3, which this rule would shun.
        Build("olsr", {{0, 0, 0}, {50, 0, 0}, {100, 0, 0}, {150, 0, 0}}, "beta");
        WithCost("route", "linear[Below=0.9]").Install(apps.Get(0));
        RunUntil(1);
        App(1)->Report(2, said, WatchdogHelper::CONTEXT);
        App(1)->Report(3, 1, WatchdogHelper::CONTEXT);
        App(0)->Report(3, 1, WatchdogHelper::CONTEXT);
        RunUntil(32);
        EXPECT_EQ(Column("shuns_wrong"), said < 1 ? 1 : 0);
    }
}

} // namespace ns3::trust::detail
