// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-gate.h"

#include "../../support/trust-schedule.h"
#include "trust-routing-messages.h"

#include "ns3/loopback-net-device.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/udp-header.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(RoutingGate);

TypeId
RoutingGate::GetTypeId()
{
    static TypeId tid = DeclareType<RoutingGate, Ipv4ListRouting>("RoutingGate");
    return tid;
}

void
RoutingGate::Wrap(Ipv4& ip, const RoutingHooks& hooks)
{
    const auto gate = CreateObject<RoutingGate>();
    gate->m_inner = ip.GetRoutingProtocol();
    gate->m_ip = &ip;
    gate->m_hooks = &hooks;
    ip.SetRoutingProtocol(gate);
}

void
RoutingGate::AddRoutingProtocol(Ptr<Ipv4RoutingProtocol> protocol, int16_t priority)
{
    const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
    if (!list)
    {
        throw InputError("the node's routing is " + m_inner->GetInstanceTypeId().GetName() +
                         ", not a list that can be added to");
    }
    list->AddRoutingProtocol(protocol, priority);
}

uint32_t
RoutingGate::GetNRoutingProtocols() const
{
    const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
    return list ? list->GetNRoutingProtocols() : 1;
}

Ptr<Ipv4RoutingProtocol>
RoutingGate::GetRoutingProtocol(uint32_t index, int16_t& priority) const
{
    priority = 0;
    const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
    return list ? list->GetRoutingProtocol(index, priority) : m_inner;
}

Ptr<Ipv4Route>
RoutingGate::RouteOutput(Ptr<Packet> packet,
                         const Ipv4Header& header,
                         Ptr<NetDevice> device,
                         Socket::SocketErrno& error)
{
    Ptr<Ipv4Route> route = m_inner->RouteOutput(packet, header, device, error);
    if (route && m_hooks->chooseRoute && !device)
    {
        route = m_hooks->chooseRoute(route, header, false);
        error = route ? error : Socket::ERROR_NOROUTETOHOST;
    }
    if (route && m_hooks->onRoute)
    {
        m_hooks->onRoute(header.GetDestination(), route->GetGateway());
    }
    if (!route && packet)
    {
        for (const auto& tell : m_hooks->onNoRoute)
        {
            tell(header);
        }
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
    const bool arrives =
        m_ip->IsDestinationAddress(header.GetDestination(), m_ip->GetInterfaceForDevice(device));
    if (m_ip->GetInterfaceForAddress(header.GetSource()) >= 0)
    {
        Socket::SocketErrno ignored{};
        const bool cameBack =
            m_hooks->chooseRoute && !arrives && !DynamicCast<const LoopbackNetDevice>(device);
        if (const auto route =
                cameBack ? m_inner->RouteOutput(nullptr, header, nullptr, ignored) : nullptr)
        {
            m_forward = forward;
            m_dropping = false;
            Forward(route, packet, header);
            return true;
        }
        // AODV and DSDV pass a node's own packets through here while they wait for a route.
        return m_inner->RouteInput(packet, header, device, forward, multicast, deliver, error);
    }

    if (arrives)
    {
        const auto protocol = [=, inner = m_inner](Ptr<const Packet> given) {
            return inner->RouteInput(given, header, device, forward, multicast, deliver, error);
        };
        UdpHeader udp;
        const bool control = header.GetProtocol() == UdpL4Protocol::PROT_NUMBER &&
                             header.GetFragmentOffset() == 0 && packet->PeekHeader(udp) > 0 &&
                             IsRoutingPort(*device->GetNode(), udp.GetDestinationPort());
        return control ? ReceiveControl(packet, header, protocol) : protocol(packet);
    }

    const auto verdict = m_hooks->judgeTransit ? m_hooks->judgeTransit(header) : RoutingHooks::PASS;
    if (verdict == RoutingHooks::SWALLOW)
    {
        return true;
    }
    m_forward = forward;
    m_dropping = verdict == RoutingHooks::DROP;
    return m_inner->RouteInput(packet,
                               header,
                               device,
                               MakeCallback(&RoutingGate::Forward, this),
                               multicast,
                               deliver,
                               error);
}

bool
RoutingGate::ReceiveControl(Ptr<const Packet> packet,
                            const Ipv4Header& header,
                            const Receiver& protocol) const
{
    if (!std::all_of(m_hooks->admitControl.begin(),
                     m_hooks->admitControl.end(),
                     [&](const auto& admit) { return admit(*packet, header); }))
    {
        return true;
    }
    // A fragment cannot be read.
    if (m_hooks->rewriteControl && header.IsLastFragment())
    {
        packet = m_hooks->rewriteControl(packet, header);
    }
    const Time hold = m_hooks->holdControl ? m_hooks->holdControl(*packet, header) : Time();
    if (hold.IsZero())
    {
        return protocol(packet);
    }
    After(hold, [protocol, packet] { protocol(packet); });
    return true;
}

void
RoutingGate::Forward(Ptr<Ipv4Route> route, Ptr<const Packet> packet, const Ipv4Header& header)
{
    if (!m_dropping && m_hooks->chooseRoute)
    {
        route = m_hooks->chooseRoute(route, header, true);
    }
    if (m_dropping || !route)
    {
        return;
    }
    if (m_hooks->onRoute)
    {
        m_hooks->onRoute(header.GetDestination(), route->GetGateway());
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
