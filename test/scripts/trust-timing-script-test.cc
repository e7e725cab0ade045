// SPDX-License-Identifier: GPL-2.0-only

#include "trust-test-script.h"

namespace ns3::trust::detail
{

class Timing : public Script
{
  protected:
    void Install(const std::string& model, const std::string& workload, uint32_t peers = 20)
    {
        nodes.Create(peers);
        OverlayHelper().Install(nodes);
        TrustHelper helper(model);
        helper.SetWorkload(workload);
        helper.SetProviders("good:0.5,bad:0.5");
        apps = helper.Install(nodes);
        monitor = TrustMonitor::Watch(apps);
    }
};

TEST_F(Timing, RoundsThatFollowNoClockWaitForTheApplications)
{
    for (const char* workload : {"survey[Rounds=3;EarlierDeals=200]",
                                 "query-cost[Lookups=20;Probability=0.5]",
                                 "files[Rounds=2;Downloads=3]"})
    {
        std::set<std::vector<double>> results;
        for (const double start : {0, 2})
        {
            Restart();
            Install("beta", workload, 60);
            apps.Start(Seconds(start));
            apps.Get(5)->SetStartTime(Seconds(2 * start));
            Simulator::Run();
            EXPECT_EQ(Column("lookups_stopped"), 0);
            results.insert({Column("lookups"), Column("asked_mean"), Column("bytes")});
        }
        EXPECT_EQ(results.size(), 1U) << workload;
    }
}

TEST_F(Timing, EndlessRoundsThatTakeNoTimeReachTheStop)
{
    Install("direct", "survey");
    RunUntil(10);
    EXPECT_EQ(Column("rounds"), 10);
}

TEST_F(Timing, RoundsEndWithTheApplications)
{
    for (const char* workload : {"trade", "survey[EarlierDeals=100]", "files[Downloads=3]"})
    {
        for (const char* model : {"cerep", "eigentrust"})
        {
            Restart();
            Install(model, workload);
            apps.Stop(Seconds(30));
            Simulator::Run();
            EXPECT_LT(Simulator::Now(), Seconds(33)) << workload;
            EXPECT_GT(Column("lookups"), 0) << workload;
            EXPECT_LE(Column("lookups_stopped"), 20) << workload;
        }
    }
}

TEST_F(Timing, ManagersKeepTheirEpochsAfterALateStart)
{
    Install("eigentrust", "trade", 40);
    apps.Start(Seconds(5));
    RunUntil(30);
    EXPECT_GT(Column("success_rate_late"), 0.9);
}

TEST_F(Timing, ARunThatEndsBeforeItsFirstRoundIsWarnedOf)
{
    Install("cerep", "survey");
    apps.Start(Seconds(20));
    RunUntil(10);
    Restart();
    EXPECT_TRUE(Mentions(warnings.Get(), "ended before the first round"));
}

TEST_F(Timing, PeersThatComeAfterTheirFirstRoundAreWarnedOf)
{
    RunUntil(5);
    Install("cerep", "trade");
    EXPECT_TRUE(Mentions(warnings.Get(), "set WarmUp"));
}

TEST_F(Timing, RunReturnsWhenOnlyTimersAreLeft)
{
    Place(std::vector<ns3::Vector>(12));
    DiscHelper().Install(nodes);
    TrustHelper helper("errtrust");
    helper.SetWorkload("trade[Rounds=5]");
    apps = helper.Install(nodes);
    ChurnHelper("5", "1").Install(apps);
    monitor = TrustMonitor::Watch(apps);
    std::ostringstream animation;
    Animate(apps, animation);
    Simulator::Run();
    EXPECT_EQ(Column("rounds"), 5);
    EXPECT_LT(Simulator::Now(), Seconds(8));
    Restart();
    EXPECT_TRUE(Mentions(animation.str(), "</anim>"));
}

TEST_F(Timing, ADiscFollowsItsNodesAgainAfterItRanDry)
{
    Place({{0, 0, 0}, {100, 0, 0}});
    DiscHelper().Install(nodes);
    TrustHelper helper;
    helper.SetWorkload("none");
    helper.SetProviders("whitewash");
    apps = helper.Install(nodes);
    Simulator::Run();

    nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({1000, 0, 0});
    RunUntil(10);
    LookupEnd end{};
    DynamicCast<TrustApplication>(apps.Get(0))
        ->Evaluate({1}, 0, [&end](const LookupResult& result) { end = result.end; });
    Simulator::Run();
    EXPECT_EQ(end, LookupEnd::TIMEOUT);
}

TEST_F(Timing, AMonitorThatComesLateCountsTheLookupsUnderWay)
{
    Install("cerep", "none");
    RunUntil(1);
    DynamicCast<TrustApplication>(apps.Get(0))->Evaluate({1}, 0, nullptr);
    monitor = TrustMonitor::Watch(apps);
    RunUntil(2);
    EXPECT_EQ(Column("lookups"), 1);
    EXPECT_EQ(Column("lookups_stopped"), 0);
}

} // namespace ns3::trust::detail
