// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-hooks.h"

#include "../../support/trust-compat.h"
#include "../../support/trust-schedule.h"
#include "../wifi/trust-radio-directory.h"
#include "../wifi/trust-wifi-frame.h"
#include "trust-routing-messages.h"

#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/loopback-net-device.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/udp-header.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>
#include <functional>

namespace ns3::trust::detail
{

/**
 * Wraps the routing protocol that a node already has, and calls its hooks. With none set it changes
 * nothing. It is a list, since ns-3's helpers look for a protocol within one.
 */
class RoutingGate : public Ipv4ListRouting
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<RoutingGate, Ipv4ListRouting>("RoutingGate");
        return tid;
    }

    /** Both must belong to one node. */
    static void Wrap(Ipv4& ip, const RoutingHooks& hooks)
    {
        const auto gate = CreateObject<RoutingGate>();
        gate->m_inner = ip.GetRoutingProtocol();
        gate->m_ip = &ip;
        gate->m_hooks = &hooks;
        ip.SetRoutingProtocol(gate);
    }

    void AddRoutingProtocol(Ptr<Ipv4RoutingProtocol> protocol, int16_t priority) override
    {
        const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
        if (!list)
        {
            throw InputError("the node's routing is " + m_inner->GetInstanceTypeId().GetName() +
                             ", not a list that can be added to");
        }
        list->AddRoutingProtocol(protocol, priority);
    }

    uint32_t GetNRoutingProtocols() const override
    {
        const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
        return list ? list->GetNRoutingProtocols() : 1;
    }

    Ptr<Ipv4RoutingProtocol> GetRoutingProtocol(uint32_t index, int16_t& priority) const override
    {
        priority = 0;
        const auto list = DynamicCast<Ipv4ListRouting>(m_inner);
        return list ? list->GetRoutingProtocol(index, priority) : m_inner;
    }

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override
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

    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> device,
                    RouteCallback<UnicastForwardCallback> forward,
                    RouteCallback<MulticastForwardCallback> multicast,
                    RouteCallback<LocalDeliverCallback> deliver,
                    RouteCallback<ErrorCallback> error) override
    {
        const bool arrives = m_ip->IsDestinationAddress(header.GetDestination(),
                                                        m_ip->GetInterfaceForDevice(device));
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

        const auto verdict =
            m_hooks->judgeTransit ? m_hooks->judgeTransit(header) : RoutingHooks::PASS;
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

    void NotifyInterfaceUp(uint32_t interface) override
    {
        m_inner->NotifyInterfaceUp(interface);
    }

    void NotifyInterfaceDown(uint32_t interface) override
    {
        m_inner->NotifyInterfaceDown(interface);
    }

    void NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address) override
    {
        m_inner->NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address) override
    {
        m_inner->NotifyRemoveAddress(interface, address);
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        m_inner->PrintRoutingTable(stream, unit);
    }

    /** The wrapped protocol already has its Ipv4, and must not be given it twice. */
    void SetIpv4(Ptr<Ipv4>) override
    {
    }

  private:
    using Receiver = std::function<bool(Ptr<const Packet>)>;

    bool ReceiveControl(Ptr<const Packet> packet,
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

    void Forward(Ptr<Ipv4Route> route, Ptr<const Packet> packet, const Ipv4Header& header)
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

    Ptr<Ipv4RoutingProtocol> m_inner;
    Ipv4* m_ip{nullptr}; //!< It owns this.
    const RoutingHooks* m_hooks{nullptr};
    UnicastForwardCallback m_forward;
    bool m_dropping{false};
};

NS_OBJECT_ENSURE_REGISTERED(RoutingGate);

NS_OBJECT_ENSURE_REGISTERED(RoutingHooks);

TypeId
RoutingHooks::GetTypeId()
{
    static TypeId tid = DeclareType<RoutingHooks, Object>("RoutingHooks");
    return tid;
}

Ptr<RoutingHooks>
RoutingHooks::Of(Ptr<Node> node, const std::string& user)
{
    RequireIpv4Forwarding(*node, user, false);
    auto hooks = node->GetObject<RoutingHooks>();
    if (!hooks)
    {
        hooks = CreateObject<RoutingHooks>();
        node->AggregateObject(hooks);
        AfterOn(node->GetId(), Time(), [node, user] {
            RequireIpv4Forwarding(*node, user, true);
            RoutingGate::Wrap(*node->GetObject<Ipv4>(), *node->GetObject<RoutingHooks>());
        });
    }
    return hooks;
}

void
RoutingHooks::FollowLastHop()
{
    const auto radio = FindRadio(*GetObject<Node>());
    if (std::exchange(m_ownMac, ToNumber(radio->GetAddress())) == 0)
    {
        radio->GetPhy()->TraceConnectWithoutContext("MonitorSnifferRx",
                                                    MakeCallback(&RoutingHooks::OnHeard, this));
    }
}

void
RoutingHooks::OnHeard(Ptr<const Packet> frame,
                      uint16_t,
                      WifiTxVector,
                      MpduInfo mpdu,
                      SignalNoiseDbm,
                      uint16_t)
{
    const WifiFrame head = WifiFrame::Read(*frame, mpdu.type != NORMAL_MPDU);
    if (head.kind == WifiFrame::DATA && head.receiver == m_ownMac)
    {
        m_lastMac = head.transmitter;
    }
}

Ipv4Address
RoutingHooks::GetLastHop() const
{
    const auto [known, first] = m_addresses.try_emplace(m_lastMac);
    for (auto node = NodeList::Begin(); first && node != NodeList::End(); ++node)
    {
        if (const auto radio = FindRadio(**node);
            radio && ToNumber(radio->GetAddress()) == m_lastMac)
        {
            known->second = GetRadioAddress(*radio);
        }
    }
    return known->second;
}

/** By name, since this module does not link theirs. */
static bool
HasDevice(const Node& node, const std::string& type)
{
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (node.GetDevice(i)->GetInstanceTypeId().GetName() == type)
        {
            return true;
        }
    }
    return false;
}

static bool
RunsDsr(const Node& node)
{
    TypeId dsr;
    return TypeId::LookupByNameFailSafe("ns3::dsr::DsrRouting", &dsr) &&
           node.GetObject<Object>(dsr);
}

void
RequireIpv4Forwarding(const Node& node, const std::string& user, bool needsAddress)
{
    const auto fail = [&](const std::string& cause) {
        throw InputError(user + " acts on IPv4 routing, but node " + std::to_string(node.GetId()) +
                         " " + cause);
    };
    // Interface 0 is the loopback.
    const auto ipv4 = node.GetObject<Ipv4>();
    const auto ipv6 = node.GetObject<Ipv6>();
    const bool addressed = ipv4 && ipv4->GetNInterfaces() > 1;
    if (RunsDsr(node))
    {
        fail("runs DSR, which forwards above IP, out of its reach; use AODV, OLSR or DSDV");
    }
    if (HasDevice(node, "ns3::MeshPointDevice"))
    {
        fail("is an 802.11s mesh point, which forwards below IP, out of its reach; use an ad hoc "
             "MAC");
    }
    if (!addressed && HasDevice(node, "ns3::SixLowPanNetDevice"))
    {
        fail("uses 6LoWPAN, which carries IPv6 alone");
    }
    if (ipv6 && (!ipv4 || (needsAddress && !addressed && ipv6->GetNInterfaces() > 1)))
    {
        fail("uses IPv6 alone");
    }
    if (!ipv4 && HasDevice(node, "ns3::trust::DirectNetDevice"))
    {
        fail("is on an overlay or disc, whose channel does the forwarding; use wifi");
    }
    if (!ipv4 || !ipv4->GetRoutingProtocol())
    {
        fail("has no IP stack; call InternetStackHelper::Install first");
    }
    if (needsAddress && !addressed)
    {
        fail("has no IPv4 address");
    }
}

} // namespace ns3::trust::detail
