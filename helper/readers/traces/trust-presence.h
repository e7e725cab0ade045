// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PRESENCE_H
#define TRUST_PRESENCE_H

#include "trust-sampling.h"
#include "trust-track.h"

namespace ns3::trust::detail
{

/**
 * Sets when each node enters and leaves, and returns the rule for the summary. `commands` holds
 * those of each track in time order.
 */
std::string SetPresence(const TextFile& file,
                        const TraceCommands& commands,
                        const SamplingSigns& signs,
                        const ReadOptions& options,
                        std::vector<Track>& tracks,
                        ReadReport& report);

} // namespace ns3::trust::detail

#endif // TRUST_PRESENCE_H
