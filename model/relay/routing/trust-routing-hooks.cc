// SPDX-License-Identifier: GPL-2.0-only

#include "trust-routing-hooks.h"

#include "../../support/trust-schedule.h"
#include "../wifi/trust-radio-directory.h"
#include "../wifi/trust-wifi-frame.h"
#include "trust-routing-gate.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/node-list.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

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
