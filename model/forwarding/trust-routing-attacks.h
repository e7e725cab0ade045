// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUTING_ATTACKS_H
#define TRUST_ROUTING_ATTACKS_H

#include "trust-dropper.h"

// What an attacker does to its routing besides dropping. Each acts while `attacking` says so.

namespace ns3::trust::detail
{

using Attacking = std::function<bool()>;

/**
 * Attract routes, of all flows or of these: under AODV by forged replies, and under OLSR by spoofed
 * links.
 * \throws InputError under another routing
 */
void StartBlackhole(Node& node,
                    RoutingHooks& hooks,
                    const Attacking& attacking,
                    const std::optional<Dropper::Flows>& flows);

/**
 * Ask the whole network for a route to nowhere, at intervals that `getGap` draws.
 * \throws InputError unless the node runs AODV on a radio.
 */
void StartFlood(Node& node,
                RoutingHooks& hooks,
                const Attacking& attacking,
                const std::function<Time()>& getGap,
                const std::function<void()>& onRequest);

/**
 * Let the two radios hear each other wherever they are.
 * \throws InputError unless they share a YansWifiChannel.
 */
void DigWormhole(const Node& first, const Node& second);

} // namespace ns3::trust::detail

#endif // TRUST_ROUTING_ATTACKS_H
