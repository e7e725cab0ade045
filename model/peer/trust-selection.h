// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SELECTION_H
#define TRUST_SELECTION_H

#include "../support/trust-streams.h"
#include "trust-peer-settings.h"

namespace ns3::trust::detail
{

/** The candidate to deal with; NO_PEER if there is none. Ties are broken at random. */
PeerId Select(const std::vector<Candidate>& candidates,
              const PeerSettings& settings,
              Random& random);

} // namespace ns3::trust::detail

#endif // TRUST_SELECTION_H
