// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MOVEMENT_H
#define TRUST_MOVEMENT_H

#include "../readers/traces/trust-mobility-reader.h"

#include "ns3/node-container.h"

namespace ns3::trust::detail
{

/** The side, in metres, at which a MANET of so many nodes with a range of 250 m is nearly always
 * connected. */
double GetDefaultArea(uint32_t nodes);

const std::vector<std::string>& GetMovementPatterns();

/** \throws InputError unless there is one node for each track. */
void InstallTrace(const MobilityTrace& trace, const NodeContainer& nodes);

/** Write the summary, and each warning, as a line. */
void Tell(const ReadReport& report, std::ostream& out);

} // namespace ns3::trust::detail

#endif // TRUST_MOVEMENT_H
