// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_CHOICE_H
#define TRUST_PEER_CHOICE_H

#include "../../model/world/trust-population.h"

namespace ns3::trust::detail
{

/**
 * By peer, whether the list has it. Its items are "all", a peer, a range such as "0-9", a role, or
 * the first few of a role, as in "bad:3". `what` names the list in messages.
 * \throws InputError
 */
std::vector<bool> ChoosePeers(const Population& population,
                              const std::string& what,
                              const std::string& list);

} // namespace ns3::trust::detail

#endif // TRUST_PEER_CHOICE_H
