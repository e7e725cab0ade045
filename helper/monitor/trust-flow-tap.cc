// SPDX-License-Identifier: GPL-2.0-only

#include "trust-flow-tap.h"

#include "../../model/networks/trust-endpoint.h"
#include "../../model/relay/routing/trust-routing-hooks.h"
#include "../../model/relay/routing/trust-routing-messages.h"

#include "ns3/node-list.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/udp-l4-protocol.h"

#include <boost/endian/conversion.hpp>

#include <sstream>

namespace ns3::trust::detail
{

constexpr uint32_t UDP_HEADER_BYTES = 8;

void
FlowTap::TapNodes()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto ip = (*node)->GetObject<Ipv4L3Protocol>();
        // Interface 0 is the loopback.
        for (uint32_t i = 1; ip && i < ip->GetNInterfaces(); ++i)
        {
            for (uint32_t a = 0; a < ip->GetNAddresses(i); ++a)
            {
                const Ipv4InterfaceAddress address = ip->GetAddress(i, a);
                m_nodeOf[address.GetLocal()] = (*node)->GetId();
                m_broadcasts.insert(address.GetBroadcast());
            }
        }
        if (ip && ip->GetNInterfaces() > 1 && m_tapped.insert((*node)->GetId()).second)
        {
            RoutingHooks::Of(*node, "TrustMonitor::WatchFlows")
                ->onNoRoute.emplace_back([this](const Ipv4Header& header) { OnNoRoute(header); });
            ip->TraceConnectWithoutContext("SendOutgoing", MakeCallback(&FlowTap::OnSend, this));
            ip->TraceConnectWithoutContext("LocalDeliver", MakeCallback(&FlowTap::OnDeliver, this));
            ip->TraceConnectWithoutContext("Drop", MakeCallback(&FlowTap::OnDrop, this));
        }
    }
}

bool
FlowTap::IsUnicast(Ipv4Address destination) const
{
    return !destination.IsBroadcast() && !destination.IsMulticast() &&
           (m_broadcasts.count(destination) == 0 || m_nodeOf.count(destination) > 0);
}

FlowTap::Flow*
FlowTap::Find(const Ipv4Header& header, const Packet& packet, bool add)
{
    const bool udp = header.GetProtocol() == UdpL4Protocol::PROT_NUMBER;
    const auto source = m_nodeOf.find(header.GetSource());
    if ((!udp && header.GetProtocol() != TcpL4Protocol::PROT_NUMBER) || source == m_nodeOf.end() ||
        !IsUnicast(header.GetDestination()))
    {
        return nullptr;
    }
    std::array<uint8_t, 4> ports{};
    packet.CopyData(ports.data(), ports.size());
    const uint16_t port = boost::endian::load_big_u16(&ports[2]);
    const std::tuple key{source->second,
                         header.GetDestination(),
                         header.GetProtocol(),
                         boost::endian::load_big_u16(ports.data()),
                         port};
    if (add && !Endpoint::IsSending() && m_flows.count(key) == 0 &&
        !(udp && IsRoutingPort(*NodeList::GetNode(source->second), port)))
    {
        const uint32_t number = UINT32_MAX - m_flows.size(); // A workload's count up from 0.
        m_flows[key].number = number;
    }
    const auto flow = m_flows.find(key);
    return flow != m_flows.end() ? &flow->second : nullptr;
}

void
FlowTap::OnSend(const Ipv4Header& header, Ptr<const Packet> packet, uint32_t)
{
    Flow* flow = Find(header, *packet, true);
    if (flow != nullptr && header.GetProtocol() == UdpL4Protocol::PROT_NUMBER)
    {
        flow->datagrams[header.GetIdentification()] = Simulator::Now();
        m_tell({FlowEvent::OFFERED, {}, false});
    }
    else if (flow != nullptr)
    {
        SendSegment(*flow, *packet);
    }
}

void
FlowTap::OnDeliver(const Ipv4Header& header, Ptr<const Packet> packet, uint32_t)
{
    Flow* flow = Find(header, *packet, false);
    if (flow != nullptr && header.GetProtocol() == TcpL4Protocol::PROT_NUMBER)
    {
        DeliverSegment(*flow, *packet);
    }
    else if (flow != nullptr)
    {
        if (const auto sent = flow->datagrams.extract(header.GetIdentification()); !sent.empty())
        {
            m_tell({FlowEvent::DELIVERED,
                    Simulator::Now() - sent.mapped(),
                    false,
                    flow->number,
                    packet->GetSize() - UDP_HEADER_BYTES});
        }
    }
}

/** A UDP socket gives up before IP sees the packet. */
void
FlowTap::OnNoRoute(const Ipv4Header& header)
{
    if (header.GetProtocol() == UdpL4Protocol::PROT_NUMBER && !Endpoint::IsSending() &&
        IsUnicast(header.GetDestination()))
    {
        m_tell({FlowEvent::OFFERED, {}, false});
        m_tell({FlowEvent::NO_ROUTE, {}, false});
    }
}

/** TCP hands its segment to IP even so. */
void
FlowTap::OnDrop(const Ipv4Header& header,
                Ptr<const Packet> packet,
                Ipv4L3Protocol::DropReason reason,
                Ptr<Ipv4> ip,
                uint32_t)
{
    const bool own = reason == Ipv4L3Protocol::DROP_NO_ROUTE &&
                     header.GetProtocol() == TcpL4Protocol::PROT_NUMBER &&
                     header.GetFragmentOffset() == 0 &&
                     ip->GetInterfaceForAddress(header.GetSource()) >= 0;
    if (Flow* flow = own ? Find(header, *packet, true) : nullptr;
        flow != nullptr && SendSegment(*flow, *packet))
    {
        m_tell({FlowEvent::NO_ROUTE, {}, false});
    }
}

/** The segment's bytes, by the sequence numbers that are nearest to `near`. */
static std::pair<int64_t, int64_t>
GetSpan(const TcpHeader& tcp, const Packet& packet, int64_t near)
{
    const int64_t first =
        near + (tcp.GetSequenceNumber() - SequenceNumber32(static_cast<uint32_t>(near)));
    return {first, first + packet.GetSize() - tcp.GetSerializedSize()};
}

bool
FlowTap::SendSegment(Flow& flow, const Packet& packet)
{
    TcpHeader tcp;
    packet.PeekHeader(tcp);
    const bool asks = (tcp.GetFlags() & TcpHeader::SYN) != 0;
    if (asks)
    {
        flow = {flow.number, {}, flow.asked.value_or(Simulator::Now()), {}, {}, {}, {}};
    }
    const auto [first, end] = GetSpan(tcp, packet, flow.sentUpTo.value_or(0));
    if (first == end || end <= flow.sentUpTo.value_or(first))
    {
        if (asks || first != end)
        {
            m_tell({FlowEvent::TRIED, {}, false});
        }
        return false;
    }
    flow.deliveredUpTo = flow.sentUpTo ? flow.deliveredUpTo : first;
    flow.segments.push_back(
        {end, static_cast<uint32_t>(end - flow.sentUpTo.value_or(first)), Simulator::Now()});
    flow.sentUpTo = end;
    m_tell({FlowEvent::OFFERED, {}, false});
    return true;
}

/** A segment is delivered when the application can read it: once all before it have arrived. */
void
FlowTap::DeliverSegment(Flow& flow, const Packet& packet)
{
    TcpHeader tcp;
    packet.PeekHeader(tcp);
    flow.asked.reset();
    const auto [first, end] = GetSpan(tcp, packet, flow.deliveredUpTo);
    flow.arrived += boost::icl::interval<int64_t>::right_open(first, end);
    if (const auto run = flow.arrived.find(flow.deliveredUpTo); run != flow.arrived.end())
    {
        flow.deliveredUpTo = run->upper();
    }
    for (; !flow.segments.empty() && flow.segments.front().end <= flow.deliveredUpTo;
         flow.segments.pop_front())
    {
        const Segment& segment = flow.segments.front();
        m_tell({FlowEvent::DELIVERED,
                Simulator::Now() - segment.sent,
                false,
                flow.number,
                segment.bytes});
    }
}

std::vector<std::string>
FlowTap::ListStalls() const
{
    const Time longAgo = Simulator::Now() - Seconds(3); // TCP's first timeout.
    std::vector<std::string> stalls;
    for (const auto& [key, flow] : m_flows)
    {
        const auto since = flow.segments.empty() ? flow.asked : flow.segments.front().sent;
        if (since && *since < longAgo)
        {
            std::ostringstream text;
            text << "from node " << std::get<0>(key) << " to " << std::get<1>(key)
                 << " has waited since " << since->GetSeconds() << " s for "
                 << (flow.segments.empty() ? "its connection" : "a segment to arrive");
            stalls.push_back(text.str());
        }
    }
    return stalls;
}

} // namespace ns3::trust::detail
