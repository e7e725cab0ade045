// SPDX-License-Identifier: GPL-2.0-only

#include "trust-test-script.h"

#include "ns3/point-to-point-helper.h"

namespace ns3::trust::detail
{

using OverlayScript = Script;

TEST_F(OverlayScript, StackOverlayAddressesAndPeersGoInAnyOrder)
{
    std::set<double> bytes;
    for (const std::string order : {"soap", "osap", "ospa", "sopa", "opsa", "sop", "osp", "op"})
    {
        Restart();
        nodes.Create(12);
        NetDeviceContainer devices;
        Ptr<UdpServer> server;
        std::map<char, std::function<void()>> steps{
            {'s', [&] { InternetStackHelper().Install(nodes); }},
            {'o', [&] { devices = OverlayHelper().Install(nodes); }},
            {'a',
             [&] {
                 const auto interfaces =
                     Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(devices);
                 server =
                     AddFlow(nodes.Get(3), nodes.Get(7), interfaces.GetAddress(7), 10, Seconds(1));
             }},
            {'p', [&] { monitor = TrustMonitor::Watch(TrustHelper().Install(nodes)); }}};
        for (const char step : order)
        {
            steps[step]();
        }
        RunUntil(5);
        EXPECT_EQ(Column("delivery_ratio"), 1) << order;
        EXPECT_TRUE(!server || server->GetReceived() == 10) << order;
        bytes.insert(Column("bytes"));
    }
    EXPECT_EQ(bytes.size(), 1U);
    EXPECT_EQ(warnings.Get(), "");
}

TEST_F(OverlayScript, ItCarriesIpv6)
{
    nodes.Create(12);
    InternetStackHelper().Install(nodes);
    Ipv6AddressHelper("2001:db8::", 64).Assign(OverlayHelper().Install(nodes));
    TrustHelper helper;
    helper.SetAttribute("WarmUp", StringValue("3s"));
    monitor = TrustMonitor::Watch(helper.Install(nodes));
    RunUntil(8);
    EXPECT_EQ(Column("delivery_ratio"), 1);
}

TEST_F(OverlayScript, AGatewayForwardsByStaticOrGlobalRouting)
{
    for (const bool global : {true, false})
    {
        Restart();
        nodes.Create(4);
        const NodeContainer wired(nodes.Get(2), CreateObject<Node>());
        InternetStackHelper().InstallAll();
        const auto inside =
            Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(OverlayHelper().Install(nodes));
        const auto beyond = Ipv4AddressHelper("192.168.0.0", "255.255.255.0")
                                .Assign(PointToPointHelper().Install(wired));
        if (global)
        {
            Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        }
        else
        {
            Ipv4StaticRoutingHelper()
                .GetStaticRouting(nodes.Get(0)->GetObject<Ipv4>())
                ->SetDefaultRoute(inside.GetAddress(2), 1);
        }
        const auto server =
            AddFlow(nodes.Get(0), wired.Get(1), beyond.GetAddress(1), 10, Seconds(1));
        RunUntil(5);
        EXPECT_EQ(server->GetReceived(), 10U) << global;
    }
}

TEST_F(OverlayScript, ASubnetBroadcastCrossesADiscAndIsWarnedOfOnAnOverlay)
{
    for (const bool disc : {true, false})
    {
        Restart();
        Place({{0, 0, 0}, {100, 0, 0}});
        InternetStackHelper().Install(nodes);
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0")
            .Assign(disc ? DiscHelper().Install(nodes) : OverlayHelper().Install(nodes));
        const auto server =
            AddFlow(nodes.Get(0), nodes.Get(1), Ipv4Address("10.1.1.255"), 4, Seconds(1));
        RunUntil(3);
        EXPECT_EQ(server->GetReceived(), disc ? 4U : 0U);
        EXPECT_EQ(warnings.Get().find("carries no broadcast") == std::string::npos, disc);
    }
}

TEST_F(OverlayScript, PeersOfTwoSeparateNetworksAreRefused)
{
    for (const Transport transport : {Transport::LINK, Transport::UDP})
    {
        Restart();
        OverlayHelper overlay;
        overlay.SetTransport(transport);
        for (int group = 0; group < 2; ++group)
        {
            const NodeContainer more(3);
            overlay.Install(more);
            nodes.Add(more);
        }
        EXPECT_TRUE(
            Mentions(InputErrorOf([this] { TrustHelper().Install(nodes); }), "in one call"));
    }
}

TEST_F(OverlayScript, ADropperOnADiscIsRefused)
{
    Place({{0, 0, 0}, {100, 0, 0}});
    DiscHelper().Install(nodes);
    EXPECT_TRUE(Mentions(InputErrorOf([this] { DropperHelper().Install(nodes); }),
                         "whose channel does the forwarding"));
}

TEST_F(OverlayScript, TwoInstallationsOnOneChannelDoNotAnswerEachOther)
{
    Place(std::vector<ns3::Vector>(6));
    DiscHelper().Install(nodes);
    TrustHelper helper;
    helper.SetWorkload("none");
    helper.SetDiscovery("broadcast");
    apps = helper.Install({nodes.Get(0), nodes.Get(1), nodes.Get(2)});
    const auto others = helper.Install({nodes.Get(3), nodes.Get(4), nodes.Get(5)});
    monitor = TrustMonitor::Watch(others);
    DynamicCast<TrustApplication>(others.Get(1))->Report(2, 1);
    RunUntil(1);
    DynamicCast<TrustApplication>(apps.Get(0))->Evaluate({2}, 0, nullptr);
    RunUntil(2);
    EXPECT_EQ(Column("messages"), 0);
    EXPECT_EQ(Column("transmissions"), 0);
    EXPECT_EQ(Column("air_frames"), 1);
}

TEST_F(OverlayScript, AnAttributeThatIsSetAfterInstallActsOrIsWarnedOf)
{
    Place({{0, 0, 0}, {100, 0, 0}, {200, 0, 0}});
    const Ptr<Channel> channel = DiscHelper().Install(nodes).Get(0)->GetChannel();
    TrustHelper helper;
    helper.SetWorkload("trade[Categories=1]");
    monitor = TrustMonitor::Watch(helper.Install(nodes));
    channel->SetAttribute("Range", DoubleValue(150));
    const std::string path = "/NodeList/*/ApplicationList/*/";
    Config::Set(path + "Cache", BooleanValue(true));
    Config::Set(path + "ModelValue", StringValue("D"));
    Config::Set(path + "WarmUp", StringValue("2s"));
    RunUntil(20);
    EXPECT_NEAR(Column("degree_mean"), 4.0 / 3, 1e-9);
    EXPECT_GT(Column("cache_hit_rate"), 0);
    EXPECT_EQ(Column("model_value_in_good"), 1);
    Restart();
    EXPECT_TRUE(Mentions(warnings.Get(), "WarmUp was changed after TrustHelper::Install"));
}

} // namespace ns3::trust::detail
