// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-gate.h"

#include "../support/trust-type-id.h"
#include "trust-wifi-frame.h"

#include "ns3/trust-error.h"
#include "ns3/udp-header.h"
#include "ns3/udp-l4-protocol.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(RoutingGate);

TypeId
RoutingGate::GetTypeId()
{
    static TypeId tid = DeclareType<RoutingGate, Ipv4RoutingProtocol>("RoutingGate");
    return tid;
}

Ptr<RoutingGate>
RoutingGate::Of(Ptr<Node> node)
{
    const auto ip = node->GetObject<Ipv4>();
    if (!ip || !ip->GetRoutingProtocol())
    {
        throw InputError("node " + std::to_string(node->GetId()) +
                         " has no IPv4 routing; install the network first");
    }
    auto gate = DynamicCast<RoutingGate>(ip->GetRoutingProtocol());
    if (!gate)
    {
        gate = CreateObject<RoutingGate>();
        gate->m_inner = ip->GetRoutingProtocol();
        gate->m_ip = PeekPointer(ip);
        ip->SetRoutingProtocol(gate);
    }
    return gate;
}

Ptr<Ipv4Route>
RoutingGate::RouteOutput(Ptr<Packet> packet,
                         const Ipv4Header& header,
                         Ptr<NetDevice> device,
                         Socket::SocketErrno& error)
{
    Ptr<Ipv4Route> route = m_inner->RouteOutput(packet, header, device, error);
    if (route && onRoute)
    {
        onRoute(header.GetDestination(), route->GetGateway());
    }
    return route;
}

bool
RoutingGate::RouteInput(Ptr<const Packet> packet,
                        const Ipv4Header& header,
                        Ptr<const NetDevice> device,
                        RouteCallback<UnicastForwardCallback> forward,
                        RouteCallback<MulticastForwardCallback> multicast,
                        RouteCallback<LocalDeliverCallback> deliver,
                        RouteCallback<ErrorCallback> error)
{
    // AODV and DSDV pass a node's own packets through here while they wait for a route.
    if (m_ip->GetInterfaceForAddress(header.GetSource()) >= 0)
    {
        return m_inner->RouteInput(packet, header, device, forward, multicast, deliver, error);
    }

    if (m_ip->IsDestinationAddress(header.GetDestination(), m_ip->GetInterfaceForDevice(device)))
    {
        UdpHeader udp;
        if (header.GetProtocol() == UdpL4Protocol::PROT_NUMBER && header.GetFragmentOffset() == 0 &&
            packet->PeekHeader(udp) > 0 && IsRoutingPort(udp.GetDestinationPort()) &&
            !std::all_of(admitControl.begin(), admitControl.end(), [&](const auto& admit) {
                return admit(*packet, header);
            }))
        {
            return true;
        }
        return m_inner->RouteInput(packet, header, device, forward, multicast, deliver, error);
    }

    const Verdict verdict = judgeTransit ? judgeTransit(header) : PASS;
    if (verdict == SWALLOW)
    {
        return true;
    }
    m_forward = forward;
    m_dropping = verdict == DROP;
    return m_inner->RouteInput(packet,
                               header,
                               device,
                               MakeCallback(&RoutingGate::Forward, this),
                               multicast,
                               deliver,
                               error);
}

void
RoutingGate::Forward(Ptr<Ipv4Route> route, Ptr<const Packet> packet, const Ipv4Header& header)
{
    if (m_dropping)
    {
        return;
    }
    if (onRoute)
    {
        onRoute(header.GetDestination(), route->GetGateway());
    }
    m_forward(route, packet, header);
}

void
RoutingGate::NotifyInterfaceUp(uint32_t interface)
{
    m_inner->NotifyInterfaceUp(interface);
}

void
RoutingGate::NotifyInterfaceDown(uint32_t interface)
{
    m_inner->NotifyInterfaceDown(interface);
}

void
RoutingGate::NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address)
{
    m_inner->NotifyAddAddress(interface, address);
}

void
RoutingGate::NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address)
{
    m_inner->NotifyRemoveAddress(interface, address);
}

void
RoutingGate::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    m_inner->PrintRoutingTable(stream, unit);
}

} // namespace ns3::trust::detail
