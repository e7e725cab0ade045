// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PRESENCE_H
#define TRUST_PRESENCE_H

#include "../text/trust-read-report.h"
#include "trust-ns2-command.h"
#include "trust-track.h"

namespace ns3::trust::detail
{

/**
 * Sets when each node enters and leaves, and returns the rule for the summary. `commands` holds
 * those of each track in time order.
 *
 * A trace samples vehicles if nine in ten intervals between a node's setdests are one step, nine
 * in ten nodes are first sent to where they stand, and nodes average more than two setdests.
 * A fixed step alone is not enough: BonnMotion's Gauss-Markov nodes have one too.
 */
std::string SetPresence(const TextFile& file,
                        const std::vector<std::vector<Ns2Command>>& commands,
                        const ReadOptions& options,
                        std::vector<Track>& tracks,
                        ReadReport& report);

} // namespace ns3::trust::detail

#endif // TRUST_PRESENCE_H
