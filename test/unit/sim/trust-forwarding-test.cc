// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** Node 0 sends to node 3, 4 packets a second from 20 s on, by way of node 1 or 2. */
class Diamond : public World, public testing::WithParamInterface<std::string>
{
  protected:
    void Build(const std::string& model,
               const std::vector<ns3::Vector>& positions = {{0, 0, 0},
                                                            {200, 80, 0},
                                                            {200, -80, 0},
                                                            {400, 0, 0}})
    {
        Restart();
        ManetHelper::UseSuitableDefaults();
        nodes.Create(positions.size());
        for (uint32_t i = 0; i < nodes.GetN(); ++i)
        {
            nodes.Get(i)->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
            nodes.Get(i)->GetObject<MobilityModel>()->SetPosition(positions[i]);
        }
        ManetHelper manet;
        manet.SetRouting(GetParam());
        devices = manet.Install(nodes);
        TrustHelper helper(model);
        helper.SetWorkload("none");
        helper.SetDiscovery("broadcast");
        apps = helper.Install(nodes);
    }

    /** The share of the packets that arrive in the next so many seconds. */
    double Deliver(int seconds, uint32_t from = 0)
    {
        if (!monitor || Simulator::Now().IsZero())
        {
            monitor = TrustMonitor::Watch(apps);
            RunFor(Seconds(20));
        }
        const auto sink = Socket::CreateSocket(nodes.Get(3), UdpSocketFactory::GetTypeId());
        sink->Bind(InetSocketAddress(9));
        const auto source = Socket::CreateSocket(nodes.Get(from), UdpSocketFactory::GetTypeId());
        for (int i = 0; i < 4 * seconds; ++i)
        {
            source->SendTo(Create<Packet>(100), 0, InetSocketAddress("10.0.0.4", 9));
            RunFor(MilliSeconds(250));
        }
        const double arrived = sink->GetRxAvailable() / 100.0;
        sink->Close();
        return arrived / (4 * seconds);
    }

    /** The relay that the undefended network suffers most from. */
    uint32_t FindChosenRelay()
    {
        std::array<double, 3> delivered{};
        for (const uint32_t relay : {1, 2})
        {
            Build("none");
            DropperHelper().Install(nodes.Get(relay));
            delivered[relay] = Deliver(25);
        }
        EXPECT_LT(std::min(delivered[1], delivered[2]), 0.55);
        return delivered[1] < delivered[2] ? 1 : 2;
    }

    void OnFrame(Ptr<const Packet> frame, double)
    {
        frames.emplace_back(Simulator::Now().GetTimeStep(), frame->GetSize());
    }

    NetDeviceContainer devices;
    std::vector<std::pair<int64_t, uint32_t>> frames;
};

TEST_P(Diamond, DeliveryRecovers)
{
    const uint32_t relay = FindChosenRelay();
    Build("cerep");
    DropperHelper().Install(nodes.Get(relay));
    WatchdogHelper().Install(apps);
    // DSDV may turn to the dropper only at its next update, in 15 s, and leaves it at the one
    // after.
    Deliver(GetParam() == "dsdv" ? 37 : 22);
    EXPECT_GT(Deliver(10), 0.95);
    EXPECT_EQ(Column("droppers_detected"), 1);
    EXPECT_LT(Column("dropper_detection_s"), 8);
    EXPECT_EQ(Column("honest_shunned"), 0);
}

TEST_P(Diamond, OneWatchdogRatesNodesThatHaveNone)
{
    for (const uint32_t watcher : {0, 3})
    {
        Build("direct", {{0, 0, 0}, {200, 0, 0}, {0, 5000, 0}, {400, 0, 0}});
        DropperHelper().Install(nodes.Get(1));
        WatchdogHelper().Install(apps.Get(watcher));
        Deliver(20);
        // Only the source hands the dropper anything.
        EXPECT_EQ(Column("droppers_detected"), watcher == 0 ? 1 : 0);
    }
}

TEST_P(Diamond, WithNoAttackerTheWrapperChangesNoFramesTiming)
{
    const auto record = [this](bool wrapped) {
        Build("direct");
        if (wrapped)
        {
            WatchdogHelper().Install(apps);
            DropperHelper("good").Install(nodes);
        }
        frames.clear();
        for (uint32_t i = 0; i < 4; ++i)
        {
            DynamicCast<WifiNetDevice>(devices.Get(i))
                ->GetPhy()
                ->TraceConnectWithoutContext(
                    "PhyTxBegin",
                    MakeCallback(
                        &Diamond_WithNoAttackerTheWrapperChangesNoFramesTiming_Test::OnFrame,
                        this));
        }
        EXPECT_GT(Deliver(20), 0.9);
        return frames;
    };
    const auto bare = record(false);
    EXPECT_EQ(record(true), bare);
    EXPECT_GT(Column("trust_in_good"), 0.5);
    EXPECT_EQ(Column("shuns_wrong"), 0);
}

TEST_P(Diamond, AShunnedRelayThatReformsIsTakenBack)
{
    Build("direct", {{0, 0, 0}, {200, 0, 0}, {0, 5000, 0}, {400, 0, 0}});
    DropperHelper("bad[Stop=30]").Install(nodes.Get(1));
    WatchdogHelper().Install(apps);
    Deliver(20);
    EXPECT_EQ(Column("shuns_right"), 1);
    Deliver(75);
    EXPECT_GT(Deliver(10), 0.95);
    EXPECT_EQ(Column("shuns_right"), 1);
}

TEST_P(Diamond, ADropperKeepsToItsProbabilityAndItsFlowsAndSparesItsOwnPackets)
{
    const std::vector<ns3::Vector> line{{0, 0, 0}, {200, 0, 0}, {0, 50, 0}, {400, 0, 0}};
    Build("none", line);
    DropperHelper dropper("random[Probability=0.3]");
    dropper.AddFlow(Ipv4Address("10.0.0.1"), Ipv4Address("10.0.0.4"));
    dropper.Install(nodes.Get(1));
    EXPECT_NEAR(Deliver(60), 0.3, 0.1);
    EXPECT_GT(Deliver(10, 2), 0.9);
    EXPECT_GT(Deliver(10, 1), 0.9);
}

INSTANTIATE_TEST_SUITE_P(Routing,
                         Diamond,
                         testing::Values("aodv", "olsr", "dsdv"),
                         [](const auto& info) { return info.param; });

using Blackhole = Diamond;

TEST_P(Blackhole, ItAttractsARouteThatItHasNotAndIsShunned)
{
    // Node 1 is behind the source, and no way to node 3.
    const std::vector<ns3::Vector> behind{{0, 0, 0}, {-100, 0, 0}, {200, 0, 0}, {400, 0, 0}};
    const auto delivered = [&](const char* model, bool blackhole) {
        Build(model, behind);
        DropperHelper dropper;
        if (blackhole)
        {
            dropper.EnableBlackhole();
        }
        dropper.Install(nodes.Get(1));
        WatchdogHelper().Install(apps);
        Deliver(20);
        return Deliver(10);
    };
    EXPECT_GT(delivered("none", false), 0.95);
    EXPECT_EQ(delivered("none", true), 0);
    EXPECT_GT(delivered("cerep", true), 0.95);
}

INSTANTIATE_TEST_SUITE_P(Routing, Blackhole, testing::Values("aodv"));

TEST(Forward, ItCountsAllThatWasOfferedAndWhatTheDroppersCost)
{
    const std::string flags =
        "--workload=forward --nodes=16 --rounds=3 --model=none --details=peers ";
    const Sim calm(flags + "--droppers=0");
    const Sim attacked(flags + "--droppers=0.5 --raters=honest:0.5,slander:0.5");
    EXPECT_EQ(calm["flow_packets"], 10 * 4 * 29.5);
    EXPECT_EQ(attacked["flow_packets"], calm["flow_packets"]);
    EXPECT_LT(attacked["delivery_ratio"], calm["delivery_ratio"] - 0.1);
    EXPECT_EQ(attacked["droppers"], 8);
    EXPECT_GT(attacked["flows_met_dropper"], 0);
    EXPECT_EQ(calm["flows_met_dropper"], 0);
    EXPECT_GT(calm["routing_bytes"], 0);
    EXPECT_EQ(calm["messages"], 0);
    const auto raters = attacked.Cells("peers.csv", "truth_rater");
    const auto providers = attacked.Cells("peers.csv", "truth_provider");
    for (std::size_t i = 0; i < raters.size(); ++i)
    {
        EXPECT_EQ(raters[i] == "slander", providers[i] == "bad");
    }
}

TEST(Forward, LossReachesTheFlowsAndTheOrderOfSharesDoesNot)
{
    const std::string flags = "--workload=forward[Flows=2] --nodes=8 --rounds=1 ";
    EXPECT_EQ(Sim(flags + "--droppers=0 --area=100 --loss=1")["delivery_ratio"], 0);
    EXPECT_EQ(Sim(flags + "--providers=good:0.5,bad:0.5").Read("summary.csv"),
              Sim(flags + "--providers=bad:0.5,good:0.5").Read("summary.csv"));
}

TEST(Forward, OnlyTheGivenShareOfNodesWatches)
{
    const std::string flags =
        "--nodes=8 --rounds=2 --details=peers --mobility=static --area=100 --workload=forward";
    const auto lookups = Sim(flags + "[Flows=2;Watchdogs=0.25]").Cells("peers.csv", "lookups");
    EXPECT_EQ(std::count(lookups.begin(), lookups.end(), "0"), 6);
    EXPECT_EQ(Sim(flags + "[Flows=2;Watchdogs=0]").Text("droppers_detected"), "");
}

TEST(Forward, WhatCannotWorkIsRefused)
{
    EXPECT_TRUE(Mentions(Sim("--workload=forward --network=disc").errors, "--network=wifi"));
    EXPECT_TRUE(Mentions(Sim("--workload=forward --model=hit").errors, "local model"));
    for (const auto& [flags, reason] :
         {std::pair{"[Blackhole=true] --routing=dsdv", "aodv or olsr"},
          {" --defence=route --routing=dsdv", "aodv or olsr"},
          {" --attack=flood", "the routing aodv"},
          {" --attack=wormhole --droppers=0.1", "even number"},
          {"[Blackhole=true] --attack=flood", "two attacks"},
          {" --defence=route --ns3::trust::Watchdog::LinkCost=steep", "linear"}})
    {
        EXPECT_TRUE(Mentions(Sim(std::string("--workload=forward") + flags).errors, reason));
    }
    EXPECT_TRUE(Mentions(Sim("--defence=route").errors, "applies to --workload=forward"));
    EXPECT_TRUE(Mentions(Sim("--network=disc --energy=10").errors, "applies to --network=wifi"));
    EXPECT_TRUE(
        Mentions(Sim("--workload=forward --droppers=0.1 --providers=good").errors, "give one"));
    EXPECT_TRUE(Mentions(Sim("--droppers=0.1").errors, "applies to --workload=forward"));
}

TEST(Forward, ASettingThatTheDefenceDoesNotReadIsWarnedOf)
{
    const auto errors = [](const std::string& flags) {
        return Sim("--workload=forward[Flows=2] --nodes=12 --area=700 --rounds=1 --ns3::trust::" +
                   flags)
            .errors;
    };
    EXPECT_TRUE(
        Mentions(errors("Watchdog::Threshold=0.4 --defence=route"), "Threshold has no effect"));
    EXPECT_TRUE(Mentions(errors("Watchdog::LinkCost=linear[Detour=3]"), "LinkCost has no effect"));
    EXPECT_TRUE(Mentions(errors("Watchdog::Batch=2 --defence=oracle"), "Batch has no effect"));
    EXPECT_TRUE(Mentions(errors("ForwardWorkload::FloodRate=5"), "FloodRate has no effect"));
    EXPECT_FALSE(Mentions(errors("Watchdog::Batch=2 --defence=route"), "Batch"));
}

TEST(Forward, FiguresOfAFlowThatAllArrives)
{
    const Sim sim(
        "--workload=forward[Flows=1] --nodes=4 --area=50 --rounds=3 --droppers=0 --defence=route");
    EXPECT_EQ(sim.Text("discovery"), "gossip");
    EXPECT_EQ(sim["flow_delivery_ratio"], 1);
    EXPECT_EQ(sim["flow_bytes"], 256 * 118);
    EXPECT_NEAR(sim["flow_throughput_kbps"], 8.192 * 118 / 117, 0.001);
    EXPECT_NEAR(std::stod(sim.Cells("rounds.csv", "flow_throughput_kbps").at(1)), 8.192, 0.21);
    // Broadcasts are not repeated, so each routing packet is one frame.
    EXPECT_NEAR(sim["routing_load"], sim["routing_frames"] / 118, 0.02);
}

TEST(Forward, AnUnusedTunnelIsNamed)
{
    const Sim sim("--workload=forward[Flows=1] --nodes=4 --area=50 --rounds=1 --droppers=0.5 "
                  "--attack=wormhole");
    EXPECT_TRUE(Mentions(sim.errors, "was used led through a wormhole's tunnel"));
    EXPECT_TRUE(Mentions(sim.out, "2 nodes, 0.00 of them detected, 0 packets dropped"));
}

TEST(Forward, TheSummarySaysNothingOfDeals)
{
    const Sim sim("--workload=forward[Flows=3] --nodes=10 --area=600 --rounds=2 --droppers=0");
    ASSERT_GT(sim["best_candidate_rating"], 0);
    EXPECT_FALSE(Mentions(sim.out, "of those rated"));
    EXPECT_TRUE(Mentions(sim.out, "  delivered"));
}

} // namespace ns3::trust::detail
