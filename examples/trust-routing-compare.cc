// SPDX-License-Identifier: GPL-2.0-only

// A MANET script of the usual kind, like ns-3's manet-routing-compare, on stock helpers alone. The
// lines marked "trust" add attackers, a defence and the results. Compare --model=none.

#include "ns3/aodv-helper.h"
#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/olsr-helper.h"
#include "ns3/trust-module.h" // trust
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;

static void
Move(const NodeContainer& nodes, double speed)
{
    const auto field = CreateObjectWithAttributes<RandomRectanglePositionAllocator>(
        "X",
        StringValue("ns3::UniformRandomVariable[Min=0|Max=300]"),
        "Y",
        StringValue("ns3::UniformRandomVariable[Min=0|Max=" + std::to_string(30 * nodes.GetN()) +
                    "]"));
    field->AssignStreams(0);
    MobilityHelper mobility;
    mobility.SetPositionAllocator(field);
    mobility.SetMobilityModel(
        "ns3::RandomWaypointMobilityModel",
        "Speed",
        StringValue("ns3::UniformRandomVariable[Min=0|Max=" + std::to_string(speed) + "]"),
        "PositionAllocator",
        PointerValue(field));
    mobility.Install(nodes);
    mobility.AssignStreams(nodes, 2);
}

static Ipv4InterfaceContainer
Connect(const NodeContainer& nodes, const Ipv4RoutingHelper& routing)
{
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::FriisPropagationLossModel");
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    phy.Set("TxPowerStart", DoubleValue(12));
    phy.Set("TxPowerEnd", DoubleValue(12));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211b);
    const StringValue rate("DsssRate11Mbps");
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 rate,
                                 "NonUnicastMode",
                                 rate);
    const NetDeviceContainer devices = wifi.Install(phy, mac, nodes);

    InternetStackHelper internet;
    internet.SetRoutingHelper(routing);
    internet.Install(nodes);
    return Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(devices);
}

int
main(int argc, char* argv[])
{
    uint32_t count = 25;
    std::string routing = "aodv";
    double speed = 10;
    Time duration = Seconds(100);
    std::string model = "calibrated";
    // Or a relay whose ARP request once went unanswered would drop for 100 s.
    Config::SetDefault("ns3::ArpCache::DeadTimeout", TimeValue(Seconds(1)));
    CommandLine cmd(__FILE__);
    cmd.AddValue("nodes", "Number of nodes, at least 5", count);
    cmd.AddValue("routing", "aodv or olsr", routing);
    cmd.AddValue("speed", "The highest speed, in m/s", speed);
    cmd.AddValue("duration", "Simulated time", duration);
    cmd.AddValue("model", "A local trust model", model);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_IF(count < 5 || (routing != "aodv" && routing != "olsr"), "see --help");

    NodeContainer nodes(count);
    Move(nodes, speed);
    const Ipv4InterfaceContainer addresses =
        routing == "aodv" ? Connect(nodes, AodvHelper()) : Connect(nodes, OlsrHelper());

    // The second fifth of the nodes send to the first.
    const uint32_t fifth = count / 5;
    NodeContainer lastFifth;
    for (uint32_t i = 0; i < fifth; ++i)
    {
        const InetSocketAddress sink(addresses.GetAddress(i), 9);
        PacketSinkHelper("ns3::UdpSocketFactory", sink).Install(nodes.Get(i));
        OnOffHelper source("ns3::UdpSocketFactory", sink);
        source.SetConstantRate(DataRate("2048bps"), 64);
        source.Install(nodes.Get(fifth + i)).Start(Seconds(20 + 0.11 * i));
        lastFifth.Add(nodes.Get(count - 1 - i));
    }

    trust::ManetHelper::UseSuitableDefaults();                // trust
    trust::DropperHelper("bad").Install(lastFifth);           // trust
    trust::TrustHelper helper(model);                         // trust
    helper.SetWorkload("none");                               // trust
    helper.SetDiscovery("gossip");                            // trust
    const ApplicationContainer peers = helper.Install(nodes); // trust
    trust::WatchdogHelper("route").Install(peers);            // trust
    const auto monitor = trust::TrustMonitor::Watch(peers);   // trust
    monitor->WatchFlows();                                    // trust

    Simulator::Stop(duration);
    Simulator::Run();
    monitor->Print(std::cout); // trust
    Simulator::Destroy();
}
