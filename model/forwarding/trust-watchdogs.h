// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WATCHDOGS_H
#define TRUST_WATCHDOGS_H

#include "../relay/trust-watchdog.h"
#include "../world/trust-population.h"

#include "ns3/object-factory.h"

namespace ns3::trust::detail
{

/** One on the node of each of these peers, which are of one installation. \throws InputError */
void InstallWatchdogs(const std::vector<PeerStack*>& watchers, const ObjectFactory& factory);

/** If the node's watchdog is an oracle, it learns who the attackers are, in an event of its own. */
void ConsultOracle(Ptr<Node> node);

} // namespace ns3::trust::detail

#endif // TRUST_WATCHDOGS_H
