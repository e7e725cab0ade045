// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-messages.h"

#include "trust-wifi-frame.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-route.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/udp-header.h"
#include "ns3/udp-l4-protocol.h"

namespace ns3::trust::detail
{

namespace
{

/** The interface on the neighbour's subnet. */
uint32_t
InterfaceToward(Ipv4& ip, Ipv4Address neighbour)
{
    uint32_t interface = ip.GetNInterfaces() - 1;
    while (interface > 1 && !ip.GetAddress(interface, 0)
                                 .GetMask()
                                 .IsMatch(ip.GetAddress(interface, 0).GetLocal(), neighbour))
    {
        --interface;
    }
    return interface;
}

Ptr<Packet>
MakeRoutingPacket(const Header& first,
                  const Header& second,
                  uint16_t port,
                  Ipv4Address from,
                  Ipv4Address to)
{
    const auto packet = Create<Packet>();
    packet->AddHeader(second);
    packet->AddHeader(first);
    UdpHeader udp;
    udp.SetSourcePort(port);
    udp.SetDestinationPort(port);
    if (Node::ChecksumEnabled())
    {
        udp.EnableChecksums();
        udp.InitializeChecksum(from, to, UdpL4Protocol::PROT_NUMBER);
    }
    packet->AddHeader(udp);
    return packet;
}

Ipv4Address
OwnAddressToward(const Node& node, Ipv4Address neighbour)
{
    const auto ip = node.GetObject<Ipv4>();
    return ip->GetAddress(InterfaceToward(*ip, neighbour), 0).GetLocal();
}

/** Give the node's own routing protocol a message, as from the neighbour. */
void
HandOver(const Node& node,
         const Header& first,
         const Header& second,
         uint16_t port,
         Ipv4Address neighbour)
{
    const auto ip = node.GetObject<Ipv4L3Protocol>();
    Ipv4Header header;
    header.SetSource(neighbour);
    header.SetDestination(OwnAddressToward(node, neighbour));
    header.SetProtocol(UdpL4Protocol::PROT_NUMBER);
    header.SetTtl(1);
    node.GetObject<UdpL4Protocol>()->Receive(
        MakeRoutingPacket(first, second, port, neighbour, header.GetDestination()),
        header,
        ip->GetInterface(InterfaceToward(*ip, neighbour)));
}

} // namespace

bool
RunsAodv(const Node& node)
{
    return static_cast<bool>(node.GetObject<aodv::RoutingProtocol>());
}

bool
ForgeRouteReply(Ptr<Node> node, const Packet& packet, const Ipv4Header& header)
{
    const Ptr<Packet> rest = packet.Copy();
    UdpHeader udp;
    aodv::TypeHeader type;
    rest->RemoveHeader(udp);
    if (udp.GetDestinationPort() != AODV_PORT || rest->RemoveHeader(type) == 0 ||
        type.Get() != aodv::AODVTYPE_RREQ)
    {
        return false;
    }
    aodv::RreqHeader request;
    rest->RemoveHeader(request);
    const auto ip = node->GetObject<Ipv4>();
    if (ip->GetInterfaceForAddress(request.GetDst()) >= 0 ||
        ip->GetInterfaceForAddress(request.GetOrigin()) >= 0)
    {
        return false;
    }

    constexpr uint32_t FRESHER_BY = 100;
    const aodv::RrepHeader reply(0,
                                 1,
                                 request.GetDst(),
                                 request.GetDstSeqno() + FRESHER_BY,
                                 request.GetOrigin(),
                                 Seconds(10));
    const Ipv4Address neighbour = header.GetSource();
    const uint32_t interface = InterfaceToward(*ip, neighbour);
    const auto route = Create<Ipv4Route>();
    route->SetSource(ip->GetAddress(interface, 0).GetLocal());
    route->SetDestination(neighbour);
    route->SetGateway(neighbour);
    route->SetOutputDevice(ip->GetNetDevice(interface));
    ip->Send(MakeRoutingPacket(aodv::TypeHeader(aodv::AODVTYPE_RREP),
                               reply,
                               AODV_PORT,
                               route->GetSource(),
                               neighbour),
             route->GetSource(),
             neighbour,
             UdpL4Protocol::PROT_NUMBER,
             route);
    return true;
}

void
BreakRoute(Ptr<Node> node, Ipv4Address destination, Ipv4Address neighbour)
{
    aodv::RerrHeader error;
    error.AddUnDestination(destination, 0);
    HandOver(*node, aodv::TypeHeader(aodv::AODVTYPE_RERR), error, AODV_PORT, neighbour);
}

void
BreakOlsrLink(Ptr<Node> node, Ipv4Address neighbour)
{
    if (!node->GetObject<olsr::RoutingProtocol>())
    {
        return;
    }
    constexpr uint8_t LOST_LINK = 3; // RFC 3626, 18.5
    olsr::MessageHeader message;
    message.SetVTime(MilliSeconds(125));
    message.SetOriginatorAddress(neighbour);
    message.SetTimeToLive(1);
    message.SetHopCount(0);
    message.SetMessageSequenceNumber(UINT16_MAX);
    olsr::MessageHeader::Hello& hello = message.GetHello();
    hello.SetHTime(Seconds(2));
    hello.willingness = {};
    hello.linkMessages.push_back({LOST_LINK, {OwnAddressToward(*node, neighbour)}});
    olsr::PacketHeader packet;
    packet.SetPacketSequenceNumber(0);
    packet.SetPacketLength(packet.GetSerializedSize() + message.GetSerializedSize());
    HandOver(*node, packet, message, OLSR_PORT, neighbour);
}

} // namespace ns3::trust::detail
