// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include "ns3/pcap-file.h"

namespace ns3::trust::detail
{

using Wifi = World;

TEST_F(Wifi, TheMonitorAgreesWithThePcapFiles)
{
    ManetHelper::UseSuitableDefaults();
    const TempFile prefix("");
    nodes.Create(6);
    MovementHelper movement;
    movement.SetArea(150);
    movement.Install(nodes);
    ManetHelper manet;
    manet.EnablePcap(prefix.GetPath());
    manet.Install(nodes);
    monitor = TrustMonitor::Watch(TrustHelper().Install(nodes));
    RunFor(Seconds(50));
    Restart();

    double messages = 0;
    double bytes = 0;
    double dataFrames = 0;
    for (int node = 0; node < 6; ++node)
    {
        const std::string path = prefix.GetPath() + "-" + std::to_string(node) + "-0.pcap";
        PcapFile file;
        file.Open(path, std::ios::in);
        std::array<uint8_t, 2400> frame{};
        std::array<uint32_t, 4> record{};
        for (uint32_t length = 0; file.Read(frame.data(),
                                            frame.size(),
                                            record[0],
                                            record[1],
                                            record[2],
                                            record[3],
                                            length),
                      !file.Fail();)
        {
            // 24 bytes of MAC header and 8 of LLC, then IP and UDP.
            const uint8_t* ip = frame.data() + 32;
            const bool ownData = frame[0] == 0x08 && ip[15] == node + 1;
            const bool retry = (frame[1] & 0x08) != 0;
            dataFrames += ownData ? 1 : 0;
            if (ownData && !retry && ip[22] * 256 + ip[23] == 7878)
            {
                ++messages;
                bytes += ip[2] * 256 + ip[3];
            }
        }
        std::remove(path.c_str());
    }
    EXPECT_GT(messages, 50);
    EXPECT_EQ(Column("messages"), messages);
    EXPECT_EQ(Column("bytes"), bytes);
    // Each unicast is acknowledged, and the rest of the data frames are OLSR's.
    EXPECT_NEAR(Column("air_frames"), dataFrames + messages + Column("service_messages"), 2);
}

TEST_F(Wifi, EachRoutingProtocolCarriesLookupsOverTwoHopsAndRepeats)
{
    const TempFile line("$node_(0) set X_ 0\n$node_(0) set Y_ 0\n$node_(1) set X_ 200\n$node_(1) "
                        "set Y_ 0\n$node_(2) set X_ 400\n$node_(2) set Y_ 0\n");
    for (const char* routing : {"olsr", "aodv", "dsdv"})
    {
        const std::string flags =
            "--network=wifi --workload=query-cost --lookups=10 --p=1 --wanted=2 "
            "--ns3::trust::TrustApplication::WarmUp=40s --mobility=" +
            line.GetPath() + " --routing=" + routing;
        const Sim sim(flags);
        EXPECT_GE(sim["lookups_enough"], 9) << routing;
        EXPECT_GT(sim["air_bytes"], sim["bytes"]);
        EXPECT_EQ(sim.Read("summary.csv"), Sim(flags).Read("summary.csv")) << routing;
    }
}

TEST_F(Wifi, TheDefaultManetIsConnectedAndNotSaturated)
{
    const Sim sim("--network=wifi --rounds=3");
    EXPECT_GT(sim["delivery_ratio"], 0.9);
    EXPECT_LT(sim["latency_p50_ms"], 100);
}

TEST(Battery, ItIsEmptyOnlyWhenItsJoulesAreSpentAtAnyCurrent)
{
    const std::string flags =
        "--network=wifi --nodes=8 --rounds=1 --propagation=log-distance "
        "--ns3::WifiRadioEnergyModel::TxCurrentModel=ns3::LinearWifiTxCurrentModel --energy=";
    const Sim large(flags + "100000");
    EXPECT_EQ(large["batteries_empty"], 0);
    EXPECT_GT(large["energy_j"], 30 * 3 * 0.273); // Idling for the whole run.
    const Sim small(flags + "20");
    EXPECT_EQ(small["batteries_empty"], 8);
    EXPECT_NEAR(small["energy_j"], 20, 1e-3);
    // A transmitter so strong that the last microjoule lasts less than a time step.
    EXPECT_EQ(Sim(flags + "25 --range=800")["batteries_empty"], 8);
}

} // namespace ns3::trust::detail
