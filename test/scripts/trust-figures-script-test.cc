// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/relay/wifi/trust-wifi-frame.h"
#include "../../model/support/trust-compat.h"
#include "trust-test-manet.h"

#include "ns3/basic-energy-harvester-helper.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-flow-classifier.h"

namespace ns3::trust::detail
{

/** The counts that the applications themselves take. */
class Counted : public ManetScript, public testing::WithParamInterface<std::string>
{
  protected:
    void OnReceive(Ptr<const Packet> packet)
    {
        SeqTsHeader stamp;
        packet->PeekHeader(stamp);
        delays.push_back((Simulator::Now() - stamp.GetTs()).GetSeconds() * 1000);
        last = Simulator::Now().GetSeconds();
    }

    void Listen(Ptr<UdpServer> server)
    {
        server->TraceConnectWithoutContext("Rx", MakeCallback(&Counted::OnReceive, this));
    }

    std::vector<double> delays;
    double last{0};
};

TEST_P(Counted, UdpFiguresAreTheApplications)
{
    Build(GetParam(), line, "cerep");
    DropperHelper("random[Probability=0.8]").Install(nodes.Get(2));
    WatchdogHelper().Install(apps);
    monitor->WatchFlows();
    // A socket of its own, since UdpClient does not count what is refused. It starts before OLSR
    // has routes.
    const auto socket = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
    Listen(DynamicCast<UdpServer>(UdpServerHelper(9).Install(nodes.Get(1)).Get(0)));
    double refused = 0;
    for (int i = 0; i < 100; ++i)
    {
        RunUntil(1 + 0.25 * i);
        const auto packet = Create<Packet>(500);
        packet->AddHeader(SeqTsHeader());
        refused += socket->SendTo(packet, 0, InetSocketAddress(GetAddress(1), 9)) < 0 ? 1 : 0;
    }
    RunUntil(32);
    ASSERT_GT(delays.size(), 30U);
    ASSERT_GT(Column("messages"), 0);
    EXPECT_EQ(Column("flow_packets"), 100);
    EXPECT_EQ(Column("flow_no_route"), refused);
    EXPECT_EQ(refused > 0, GetParam() == "olsr");
    EXPECT_DOUBLE_EQ(Column("flow_delivery_ratio"), delays.size() / 100.0);
    EXPECT_NEAR(Column("flow_throughput_kbps"),
                delays.size() * 512 * 8 / (std::max(last, 25.75) - 1) / 1000,
                1e-6);
    double delay = delays[0];
    double jitter = 0;
    for (std::size_t i = 1; i < delays.size(); ++i)
    {
        delay += delays[i];
        jitter += std::abs(delays[i] - delays[i - 1]);
    }
    EXPECT_NEAR(Column("flow_delay_ms"), delay / delays.size(), 1e-6);
    EXPECT_NEAR(Column("flow_jitter_ms"), jitter / (delays.size() - 1), 1e-6);
    EXPECT_EQ(monitor->Get("delivery_ratio"), monitor->Get("trust_delivery_ratio"));
}

TEST_P(Counted, TcpCountsEachByteOnceAndNoAcknowledgement)
{
    Build(GetParam(), line, "none");
    DropperHelper("random[Probability=0.9;Start=20.01]").Install(nodes.Get(2));
    monitor->WatchFlows();
    const InetSocketAddress address(GetAddress(1), 9);
    const auto sink = DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(nodes.Get(1)).Get(0));
    BulkSendHelper source("ns3::TcpSocketFactory", address);
    source.SetAttribute("MaxBytes", UintegerValue(100 * 536));
    source.Install(nodes.Get(0)).Start(Seconds(20));
    for (const double seconds : {20.05, 20.2, 21.5, 23.0, 70.0})
    {
        RunUntil(seconds);
        EXPECT_EQ(Column("flow_bytes"), sink->GetTotalRx());
    }
    ASSERT_GT(Column("packets_dropped"), 0);
    EXPECT_EQ(Column("flow_bytes"), 100 * 536);
    EXPECT_EQ(Column("flow_packets"), 100);
    EXPECT_EQ(Column("flow_delivery_ratio"), 1);
}

INSTANTIATE_TEST_SUITE_P(Routing,
                         Counted,
                         testing::Values("aodv", "olsr", "dsdv"),
                         [](const auto& info) { return info.param; });

TEST_F(ManetScript, TheTimeOfAStalledTcpFlowRunsOn)
{
    for (const std::string start : {"0", "21"})
    {
        Build("olsr", line, "none");
        DropperHelper("bad[Start=" + start + "]").Install(nodes.Get(2));
        monitor->WatchFlows();
        const InetSocketAddress address(GetAddress(1), 9);
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(nodes.Get(1));
        OnOffHelper source("ns3::TcpSocketFactory", address);
        source.SetConstantRate(DataRate("8kbps"), 100);
        source.Install(nodes.Get(0)).Start(Seconds(20));
        RunUntil(30);
        EXPECT_EQ(Column("flow_bytes"), start == "0" ? 0 : 900);
        EXPECT_NEAR(Column("flow_throughput_kbps"), Column("flow_bytes") * 8 / 1000 / 10, 1e-6);
        EXPECT_NE(warnings.Get().find(start == "0" ? "s for its connection" : "s for a segment"),
                  std::string::npos);
    }
}

TEST_F(ManetScript, On80211nABurstArrivesWithNoBlockAckAgreement)
{
    manet.SetStandard("802.11n");
    Build("olsr", line, "none");
    uint32_t requests = 0;
    Config::ConnectWithoutContext(
        "/NodeList/*/DeviceList/*/$ns3::WifiNetDevice/Phy/PhyTxBegin",
        MakeBoundCallback(
            +[](uint32_t* count, Ptr<const Packet> frame, double) {
                *count += WifiFrame::Read(*frame).kind == WifiFrame::ADDBA_REQUEST ? 1 : 0;
            },
            &requests));
    monitor->WatchFlows();
    UdpServerHelper(9).Install(nodes.Get(1));
    UdpClientHelper client(GetAddress(1), 9);
    client.SetAttribute("MaxPackets", UintegerValue(10));
    client.SetAttribute("Interval", TimeValue(MicroSeconds(1)));
    client.Install(nodes.Get(0)).Start(Seconds(20));
    RunUntil(21);
    EXPECT_EQ(Column("flow_delivery_ratio"), 1);
    EXPECT_EQ(requests, 0U);
}

TEST_F(ManetScript, AFlowMayUseThePortOfARoutingThatIsNotRun)
{
    Build("aodv", line, "none");
    monitor->WatchFlows();
    UdpServerHelper(698).Install(nodes.Get(1));
    UdpClientHelper client(GetAddress(1), 698);
    client.SetAttribute("MaxPackets", UintegerValue(3));
    client.Install(nodes.Get(0)).Start(Seconds(20));
    RunUntil(24);
    EXPECT_EQ(Column("flow_packets"), 3);
}

TEST_F(ManetScript, WhatAHarvesterPutsBackIsStillCounted)
{
    manet.SetEnergy(1000);
    Build("olsr", line, "none");
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        BasicEnergyHarvesterHelper harvester;
        harvester.Set("HarvestablePower", StringValue("ns3::ConstantRandomVariable[Constant=0.5]"));
        harvester.Install(*nodes.Get(i)->GetObject<EnergySourceContainer>());
    }
    RunUntil(10);
    EXPECT_NEAR(Column("energy_j"), 10 * 0.273 * 3, 0.002);
}

TEST_F(ManetScript, FragmentedFlowsAgreeWithFlowMonitor)
{
    Build("olsr", line, "none");
    monitor->WatchFlows();
    FlowMonitorHelper stock;
    const auto flows = stock.InstallAll();
    UdpEchoServerHelper(9).Install(nodes.Get(1));
    UdpEchoClientHelper client(GetAddress(1), 9);
    client.SetAttribute("MaxPackets", UintegerValue(5));
    client.SetAttribute("PacketSize", UintegerValue(5000));
    client.Install(nodes.Get(0)).Start(Seconds(20));
    RunUntil(26);
    double packets = 0;
    double seconds = 0;
    for (const auto& [id, flow] : flows->GetFlowStats())
    {
        packets += flow.rxPackets;
        seconds += flow.delaySum.GetSeconds();
    }
    ASSERT_EQ(packets, 10);
    EXPECT_EQ(Column("flow_bytes"), 10 * 5000);
    EXPECT_NEAR(Column("flow_delay_ms"), 1000 * seconds / packets, 1e-6);
}

TEST_F(ManetScript, AnIdleRadioDrawsItsIdlePowerUntilItsNodeLeaves)
{
    constexpr double IDLE_WATTS = 0.273 * 3;
    manet.SetEnergy(30 * IDLE_WATTS);
    Build("olsr", line, "none");
    const auto server = Send(0, 1, 80);
    RunUntil(10);
    EXPECT_NEAR(Column("energy_j"), 10 * IDLE_WATTS, 0.002);
    EXPECT_EQ(Column("batteries_empty"), 0);
    RunUntil(45);
    EXPECT_NEAR(Column("energy_j"), 30 * IDLE_WATTS, 1e-5);
    EXPECT_EQ(Column("batteries_empty"), 3);
    EXPECT_EQ(server->GetReceived(), 40U);
}

TEST_F(ManetScript, OverhearingAndAdviceCostWhatTheirFramesLast)
{
    manet.SetEnergy(1000);
    Build("olsr", line, "cerep");
    monitor->WatchFlows();
    Send(0, 1, 40);
    RunUntil(31);
    // Node 0 overhears each packet's second hop, and node 1 the ACK of its first: 576 and 14 bytes.
    constexpr double RECEIVING_WATTS = (0.313 - 0.273) * 3;
    EXPECT_NEAR(3 * Column("energy_overhearing_j") / RECEIVING_WATTS / 40, 590 * 8 / 11e6, 2e-6);
    EXPECT_EQ(Column("energy_advice_j"), 0);
    EXPECT_DOUBLE_EQ(Column("energy_per_byte_j"), 3 * Column("energy_j") / (40 * 512));

    App(0)->Evaluate({1}, 0, [](const LookupResult&) {});
    RunUntil(32);
    // One broadcast, with 36 bytes of MAC and LLC headers, which one node hears. Sending takes in
    // the preamble.
    const double seconds = (Column("bytes") + 36) * 8 / 11e6;
    EXPECT_NEAR(3 * Column("energy_advice_j"),
                (0.380 - 0.273) * 3 * (192e-6 + seconds) + RECEIVING_WATTS * seconds,
                1e-6);
}

} // namespace ns3::trust::detail
