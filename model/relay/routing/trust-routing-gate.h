// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_GATE_H
#define TRUST_ROUTING_GATE_H

#include "../../support/trust-compat.h"
#include "trust-routing-hooks.h"

#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/node.h"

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
    static TypeId GetTypeId();

    /** Both must belong to one node. */
    static void Wrap(Ipv4& ip, const RoutingHooks& hooks);

    void AddRoutingProtocol(Ptr<Ipv4RoutingProtocol> protocol, int16_t priority) override;
    uint32_t GetNRoutingProtocols() const override;
    Ptr<Ipv4RoutingProtocol> GetRoutingProtocol(uint32_t index, int16_t& priority) const override;

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> device,
                    RouteCallback<UnicastForwardCallback> forward,
                    RouteCallback<MulticastForwardCallback> multicast,
                    RouteCallback<LocalDeliverCallback> deliver,
                    RouteCallback<ErrorCallback> error) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;

    /** The wrapped protocol already has its Ipv4, and must not be given it twice. */
    void SetIpv4(Ptr<Ipv4>) override
    {
    }

  private:
    using Receiver = std::function<bool(Ptr<const Packet>)>;

    bool ReceiveControl(Ptr<const Packet> packet,
                        const Ipv4Header& header,
                        const Receiver& protocol) const;
    void Forward(Ptr<Ipv4Route> route, Ptr<const Packet> packet, const Ipv4Header& header);

    Ptr<Ipv4RoutingProtocol> m_inner;
    Ipv4* m_ip{nullptr}; //!< It owns this.
    const RoutingHooks* m_hooks{nullptr};
    UnicastForwardCallback m_forward;
    bool m_dropping{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_GATE_H
