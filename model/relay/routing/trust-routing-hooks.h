// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_HOOKS_H
#define TRUST_ROUTING_HOOKS_H

#include "ns3/ipv4-header.h"
#include "ns3/ipv4-route.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/wifi-phy.h"

#include <functional>
#include <map>
#include <memory>

namespace ns3::trust::detail
{

class Steering;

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

    /**
     * For a routing packet from a neighbour, with its UDP header; false hides it from the protocol.
     */
    std::vector<std::function<bool(const Packet&, const Ipv4Header&)>> admitControl;

    /** For one that is admitted: how long it is kept from the protocol. */
    std::function<Time(const Packet&, const Ipv4Header&)> holdControl;

    /** For one that is admitted: what the protocol is given in its place. */
    std::function<Ptr<const Packet>(Ptr<const Packet>, const Ipv4Header&)> rewriteControl;

    /** For another node's packet that this one should forward. */
    std::function<Verdict(const Ipv4Header&)> judgeTransit;

    /** Told of each route that a packet is sent along. */
    std::function<void(Ipv4Address destination, Ipv4Address nextHop)> onRoute;

    /**
     * The route to take in place of the protocol's; null for none. `arrived` says that the packet
     * came from a neighbour. With this hook, a packet of the node's own that comes back is sent on
     * again.
     */
    std::function<Ptr<Ipv4Route>(Ptr<Ipv4Route>, const Ipv4Header&, bool arrived)> chooseRoute;

    /** Told of each packet of the node's own for which there is no route. */
    std::vector<std::function<void(const Ipv4Header&)>> onNoRoute;

    /** Null unless the node has a watchdog, which sets its costs. */
    std::shared_ptr<Steering> steering;

    /** From now on, keep GetLastHop. The node must have a radio. */
    void FollowLastHop();

    /** The neighbour whose frame to this node's radio came last. */
    Ipv4Address GetLastHop() const;

  private:
    void OnHeard(Ptr<const Packet> frame,
                 uint16_t mhz,
                 WifiTxVector vector,
                 MpduInfo mpdu,
                 SignalNoiseDbm signal,
                 uint16_t station);

    uint64_t m_ownMac{0};
    uint64_t m_lastMac{0};
    mutable std::map<uint64_t, Ipv4Address> m_addresses; //!< By MAC, as ARP would have them.
};

/** \throws InputError if the node's packets are forwarded where RoutingHooks cannot reach. */
void RequireIpv4Forwarding(const Node& node, const std::string& user, bool needsAddress);

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_HOOKS_H
