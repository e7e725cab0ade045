// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_GATE_H
#define TRUST_ROUTING_GATE_H

#include "../support/trust-compat.h"

#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/node.h"

#include <functional>

namespace ns3::trust::detail
{

/** Wraps the routing protocol that a node already has. With no hooks set it changes nothing. */
class RoutingGate : public Ipv4RoutingProtocol
{
  public:
    static TypeId GetTypeId();

    /** The node's gate, which is installed if need be. \throws InputError if the node has no IPv4
     * routing. */
    static Ptr<RoutingGate> Of(Ptr<Node> node);

    enum Verdict
    {
        PASS,
        DROP, //!< The protocol sees the packet, and keeps its routes alive, but it is not sent on.
        SWALLOW, //!< The protocol never sees it.
    };

    /** For a routing packet from a neighbour, with its UDP header; false hides it from the
     * protocol. */
    std::vector<std::function<bool(const Packet&, const Ipv4Header&)>> admitControl;
    /** For another node's packet that this one should forward. */
    std::function<Verdict(const Ipv4Header&)> judgeTransit;
    /** Told of each route that a packet is sent along. */
    std::function<void(Ipv4Address destination, Ipv4Address nextHop)> onRoute;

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
    void Forward(Ptr<Ipv4Route> route, Ptr<const Packet> packet, const Ipv4Header& header);

    Ptr<Ipv4RoutingProtocol> m_inner;
    Ipv4* m_ip{nullptr}; //!< It owns this.
    UnicastForwardCallback m_forward;
    bool m_dropping{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_GATE_H
