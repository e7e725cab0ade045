// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_MESSAGES_H
#define TRUST_ROUTING_MESSAGES_H

#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/packet.h"

namespace ns3::trust::detail
{

bool RunsAodv(const Node& node);

/**
 * If the packet, which starts with its UDP header, is a route request for another node, answer that
 * this one is next to the destination, with a fresher route than any. \return whether it was.
 */
bool ForgeRouteReply(Ptr<Node> node, const Packet& packet, const Ipv4Header& header);

/** Hand the node's own AODV a route error, as from the neighbour. Nothing is sent. */
void BreakRoute(Ptr<Node> node, Ipv4Address destination, Ipv4Address neighbour);

/** If the node runs OLSR, hand it a HELLO in which the neighbour declares their link lost. Nothing
 * is sent. */
void BreakOlsrLink(Ptr<Node> node, Ipv4Address neighbour);

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_MESSAGES_H
