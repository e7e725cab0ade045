// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_MESSAGES_H
#define TRUST_ROUTING_MESSAGES_H

#include "ns3/aodv-packet.h"
#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/olsr-header.h"
#include "ns3/packet.h"

#include <optional>
#include <set>

// Reads and writes the messages of AODV and OLSR. A packet that is given starts with its UDP
// header.

namespace ns3::trust::detail
{

bool RunsAodv(const Node& node);
bool RunsOlsr(const Node& node);
/** Whether the UDP port is that of a protocol that the node runs. */
bool IsRoutingPort(const Node& node, uint16_t port);

std::optional<aodv::RreqHeader> ReadRouteRequest(const Packet& packet);
std::optional<aodv::RrepHeader> ReadRouteReply(const Packet& packet);

/** One hop, past the node's own routing. */
void SendRouteReply(const Node& node, const aodv::RrepHeader& reply, Ipv4Address neighbour);

/** To all in range of the node's radio, past its own routing. */
void BroadcastRouteRequest(const Node& node, const aodv::RreqHeader& request, uint8_t ttl);

/** A HELLO, to all in range of the node's radio, that claims a link with each of these. */
void BroadcastLinks(const Node& node, const std::vector<Ipv4Address>& linked, Time interval);

/** Hand the node's own AODV a route error, as from the neighbour. Nothing is sent. */
void BreakRoute(const Node& node, Ipv4Address destination, Ipv4Address neighbour);

/**
 * Hand the node's own OLSR a HELLO in which the neighbour declares their link lost. Nothing is
 * sent.
 */
void BreakOlsrLink(const Node& node, Ipv4Address neighbour);

/** The packet, with any HELLO in it saying that these nodes are not its sender's neighbours. */
Ptr<const Packet> HideLinks(Ptr<const Packet> packet,
                            const Ipv4Header& header,
                            const std::set<Ipv4Address>& nodes);

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_MESSAGES_H
