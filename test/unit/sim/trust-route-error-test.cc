// SPDX-License-Identifier: GPL-2.0-only

// AODV's route errors and searches, as ns-3 has them.

#include "../../../model/relay/wifi/trust-handovers.h"
#include "../trust-test-sim.h"

#include "ns3/aodv-packet.h"
#include "ns3/ipv4-header.h"
#include "ns3/llc-snap-header.h"
#include "ns3/udp-header.h"
#include "ns3/wifi-mac-header.h"
#include "ns3/wifi-mac-trailer.h"

namespace ns3::trust::detail
{

/** From the station 2, to all. */
static Ptr<Packet>
MakeRouteError(const std::vector<uint32_t>& unreachable)
{
    aodv::RerrHeader error;
    for (const uint32_t node : unreachable)
    {
        error.AddUnDestination(Ipv4Address(node), 1);
    }
    const auto packet = Create<Packet>();
    packet->AddHeader(error);
    packet->AddHeader(aodv::TypeHeader(aodv::AODVTYPE_RERR));
    UdpHeader udp;
    udp.SetDestinationPort(AODV_PORT);
    packet->AddHeader(udp);
    Ipv4Header ip;
    ip.SetProtocol(17);
    ip.SetPayloadSize(packet->GetSize());
    packet->AddHeader(ip);
    packet->AddHeader(LlcSnapHeader());
    WifiMacHeader mac;
    mac.SetType(WIFI_MAC_DATA);
    mac.SetAddr1(Mac48Address::GetBroadcast());
    mac.SetAddr2(Mac48Address("00:00:00:00:00:02"));
    packet->AddHeader(mac);
    WifiMacTrailer checksum;
    packet->AddTrailer(checksum);
    return packet;
}

TEST(RouteError, ItExcusesAPacketForAnyNodeThatItNames)
{
    std::vector<uint32_t> named;
    for (uint32_t node = 100; node < 120; ++node)
    {
        named.push_back(node);
    }
    for (const uint32_t destination : {100, 101, 119, 120})
    {
        const auto directory = std::make_shared<RadioDirectory>(std::vector<Ptr<Node>>());
        directory->ips = {1, 2};
        directory->hasOtherLinks = {false, false};
        directory->byMac = {{1, 0}, {2, 1}};
        Handovers overhearing(directory, 1, true);
        WifiFrame handed;
        handed.kind = WifiFrame::DATA;
        handed.transmitter = 1;
        handed.receiver = 2;
        IpHead& packet = handed.packets.emplace_back();
        packet.isIpv4 = true;
        packet.ttl = 9;
        packet.destination = destination;
        overhearing.OnSent(handed, Time());
        WifiFrame ack;
        ack.kind = WifiFrame::ACK;
        ack.receiver = 1;
        overhearing.OnHeard(ack, -50, 40, Time());
        overhearing.OnHeard(WifiFrame::Read(*MakeRouteError(named)), -50, 40, Time());

        double missed = 0;
        overhearing.Settle(Seconds(1), Seconds(0.5), [&](PeerId, const auto& part) {
            missed += part.missed;
        });
        EXPECT_EQ(missed > 0, destination == 120) << destination;
    }
}

TEST(RouteSearch, WithNoRetriesItEndsAfterOneRingOnDiscAsOnWifi)
{
    // Six nodes stand in a line, and the first ring is one hop wide.
    std::string trace;
    for (int node = 0; node < 6; ++node)
    {
        const std::string name = "$node_(" + std::to_string(node) + ")";
        trace += name + " set X_ " + std::to_string(200 * node) + "\n" + name + " set Y_ 0\n";
    }
    const TempFile line(trace);
    const auto measure = [&](const std::string& flags) {
        const std::string aodv = " --ns3::aodv::RoutingProtocol::";
        return Sim(
            "--routing=aodv --workload=query-cost --p=0.5 --wanted=1 --lookups=20 --mobility=" +
            line.GetPath() + aodv + "ActiveRouteTimeout=1s" + aodv +
            "EnableHello=false --ns3::trust::TrustApplication::QueryTimeout=5s " +
            flags)["unanswered_share"];
    };
    const std::string noRetries = " --ns3::aodv::RoutingProtocol::RreqRetries=0";
    const double wifi = measure("--network=wifi" + noRetries);
    EXPECT_GT(wifi, 0.1);
    EXPECT_NEAR(measure("--network=disc" + noRetries), wifi, 0.06);
    EXPECT_EQ(measure("--network=disc"), 0);
}

} // namespace ns3::trust::detail
