// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-messages.h"

#include "../wifi/trust-radio-directory.h"
#include "../wifi/trust-wifi-frame.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/dsdv-routing-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-route.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/udp-header.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

// Link codes, from RFC 3626, 18.5 and 18.6.
constexpr uint8_t LOST_LINK = 3;
constexpr uint8_t SYMMETRIC_NEIGHBOUR = 2 | 1 << 2;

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

Ipv4InterfaceAddress
OwnAddressToward(const Node& node, Ipv4Address neighbour)
{
    const auto ip = node.GetObject<Ipv4>();
    return ip->GetAddress(InterfaceToward(*ip, neighbour), 0);
}

Ptr<Packet>
PackAodv(aodv::MessageType type, const Header& message)
{
    const auto packet = Create<Packet>();
    packet->AddHeader(message);
    packet->AddHeader(aodv::TypeHeader(type));
    return packet;
}

Ptr<Packet>
PackOlsr(const olsr::MessageList& messages)
{
    const auto packet = Create<Packet>();
    std::for_each(messages.rbegin(), messages.rend(), [&](const auto& message) {
        packet->AddHeader(message);
    });
    olsr::PacketHeader header;
    header.SetPacketSequenceNumber(0);
    header.SetPacketLength(header.GetSerializedSize() + packet->GetSize());
    packet->AddHeader(header);
    return packet;
}

Ptr<Packet>
AddUdp(Ptr<Packet> packet, uint16_t port, Ipv4Address from, Ipv4Address to)
{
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

/** Null unless it is for this port. */
Ptr<Packet>
RemoveUdp(const Packet& packet, uint16_t port)
{
    const Ptr<Packet> rest = packet.Copy();
    UdpHeader udp;
    rest->RemoveHeader(udp);
    return udp.GetDestinationPort() == port ? rest : nullptr;
}

template <typename Message>
std::optional<Message>
ReadAodv(const Packet& packet, aodv::MessageType wanted)
{
    const Ptr<Packet> rest = RemoveUdp(packet, AODV_PORT);
    aodv::TypeHeader type;
    Message message;
    if (!rest || rest->GetSize() <= message.GetSerializedSize() || rest->RemoveHeader(type) == 0 ||
        !type.IsValid() || type.Get() != wanted)
    {
        return std::nullopt;
    }
    rest->RemoveHeader(message);
    return message;
}

/** Give the node's own routing protocol a message, as from the neighbour. */
void
HandOver(const Node& node, Ptr<Packet> message, uint16_t port, Ipv4Address neighbour)
{
    const auto ip = node.GetObject<Ipv4L3Protocol>();
    Ipv4Header header;
    header.SetSource(neighbour);
    header.SetDestination(OwnAddressToward(node, neighbour).GetLocal());
    header.SetProtocol(UdpL4Protocol::PROT_NUMBER);
    header.SetTtl(1);
    node.GetObject<UdpL4Protocol>()->Receive(
        AddUdp(message, port, neighbour, header.GetDestination()),
        header,
        ip->GetInterface(InterfaceToward(*ip, neighbour)));
}

/** `to` is a neighbour, or its subnet's broadcast address. */
void
SendOneHop(const Node& node, Ptr<Packet> message, uint16_t port, Ipv4Address to)
{
    const auto ip = node.GetObject<Ipv4>();
    const auto route = Create<Ipv4Route>();
    route->SetSource(OwnAddressToward(node, to).GetLocal());
    route->SetDestination(to);
    route->SetGateway(to);
    route->SetOutputDevice(ip->GetNetDevice(InterfaceToward(*ip, to)));
    ip->Send(AddUdp(message, port, route->GetSource(), to),
             route->GetSource(),
             to,
             UdpL4Protocol::PROT_NUMBER,
             route);
}

void
Broadcast(const Node& node, Ptr<Packet> message, uint16_t port, uint8_t ttl)
{
    SocketIpTtlTag tag;
    tag.SetTtl(ttl);
    message->AddPacketTag(tag);
    SendOneHop(node,
               message,
               port,
               OwnAddressToward(node, GetRadioAddress(*FindRadio(node))).GetBroadcast());
}

olsr::MessageHeader
MakeHello(Ipv4Address origin,
          Time valid,
          Time interval,
          uint8_t code,
          const std::vector<Ipv4Address>& links)
{
    olsr::MessageHeader message;
    message.SetVTime(valid);
    message.SetOriginatorAddress(origin);
    message.SetTimeToLive(1);
    message.SetHopCount(0);
    message.SetMessageSequenceNumber(UINT16_MAX);
    olsr::MessageHeader::Hello& hello = message.GetHello();
    hello.SetHTime(interval);
    hello.willingness = {};
    hello.linkMessages.push_back({code, links});
    return message;
}

} // namespace

bool
RunsAodv(const Node& node)
{
    return static_cast<bool>(node.GetObject<aodv::RoutingProtocol>());
}

bool
IsRoutingPort(const Node& node, uint16_t port)
{
    return (port == AODV_PORT && RunsAodv(node)) || (port == OLSR_PORT && RunsOlsr(node)) ||
           (port == DSDV_PORT && node.GetObject<dsdv::RoutingProtocol>());
}

bool
RunsOlsr(const Node& node)
{
    return static_cast<bool>(node.GetObject<olsr::RoutingProtocol>());
}

std::optional<aodv::RreqHeader>
ReadRouteRequest(const Packet& packet)
{
    return ReadAodv<aodv::RreqHeader>(packet, aodv::AODVTYPE_RREQ);
}

std::optional<aodv::RrepHeader>
ReadRouteReply(const Packet& packet)
{
    return ReadAodv<aodv::RrepHeader>(packet, aodv::AODVTYPE_RREP);
}

void
SendRouteReply(const Node& node, const aodv::RrepHeader& reply, Ipv4Address neighbour)
{
    SendOneHop(node, PackAodv(aodv::AODVTYPE_RREP, reply), AODV_PORT, neighbour);
}

void
BroadcastRouteRequest(const Node& node, const aodv::RreqHeader& request, uint8_t ttl)
{
    Broadcast(node, PackAodv(aodv::AODVTYPE_RREQ, request), AODV_PORT, ttl);
}

void
BroadcastLinks(const Node& node, const std::vector<Ipv4Address>& linked, Time interval)
{
    constexpr uint8_t USUAL_WILLINGNESS = 3;
    auto message = MakeHello(GetRadioAddress(*FindRadio(node)),
                             3 * interval,
                             interval,
                             SYMMETRIC_NEIGHBOUR,
                             linked);
    auto& willingness = message.GetHello().willingness;
    willingness = static_cast<std::decay_t<decltype(willingness)>>(USUAL_WILLINGNESS);
    Broadcast(node, PackOlsr({message}), OLSR_PORT, 1);
}

void
BreakRoute(const Node& node, Ipv4Address destination, Ipv4Address neighbour)
{
    aodv::RerrHeader error;
    error.AddUnDestination(destination, 0);
    HandOver(node, PackAodv(aodv::AODVTYPE_RERR, error), AODV_PORT, neighbour);
}

void
BreakOlsrLink(const Node& node, Ipv4Address neighbour)
{
    const auto hello = MakeHello(neighbour,
                                 MilliSeconds(125),
                                 Seconds(2),
                                 LOST_LINK,
                                 {OwnAddressToward(node, neighbour).GetLocal()});
    HandOver(node, PackOlsr({hello}), OLSR_PORT, neighbour);
}

Ptr<const Packet>
HideLinks(Ptr<const Packet> packet, const Ipv4Header& header, const std::set<Ipv4Address>& nodes)
{
    const Ptr<Packet> rest = RemoveUdp(*packet, OLSR_PORT);
    if (!rest)
    {
        return packet;
    }
    olsr::PacketHeader head;
    rest->RemoveHeader(head);
    olsr::MessageList messages;
    while (rest->GetSize() > 0 && rest->RemoveHeader(messages.emplace_back()) > 0)
    {
        if (messages.back().GetMessageType() != olsr::MessageHeader::HELLO_MESSAGE)
        {
            continue;
        }
        auto& links = messages.back().GetHello().linkMessages;
        std::vector<Ipv4Address> hidden;
        for (auto& link : links)
        {
            auto& addresses = link.neighborInterfaceAddresses;
            const auto firstHidden =
                std::stable_partition(addresses.begin(), addresses.end(), [&](Ipv4Address node) {
                    return nodes.count(node) == 0;
                });
            hidden.insert(hidden.end(), firstHidden, addresses.end());
            addresses.erase(firstHidden, addresses.end());
        }
        links.push_back({LOST_LINK, hidden});
    }
    return AddUdp(PackOlsr(messages), OLSR_PORT, header.GetSource(), header.GetDestination());
}

} // namespace ns3::trust::detail
