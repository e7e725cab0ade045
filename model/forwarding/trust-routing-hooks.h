// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_HOOKS_H
#define TRUST_ROUTING_HOOKS_H

#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/packet.h"

#include <functional>

namespace ns3::trust::detail
{

/**
 * Where droppers and watchdogs reach into a node's routing. It is aggregated to the node. The
 * protocol is wrapped only as the simulation starts, so that until then a script finds it as it
 * left it.
 */
class RoutingHooks : public Object
{
  public:
    static TypeId GetTypeId();

    /**
     * The node's hooks, which are made if need be. `user` is who wants them, for messages.
     * \throws InputError, now or as the simulation starts, if the node does not forward by IPv4
     * routing.
     */
    static Ptr<RoutingHooks> Of(Ptr<Node> node, const std::string& user);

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
};

/** \throws InputError if the node's packets are forwarded where RoutingHooks cannot reach. */
void RequireIpv4Forwarding(const Node& node, const std::string& user, bool needsAddress);

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_HOOKS_H
