// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COORDINATES_H
#define TRUST_COORDINATES_H

#include "trust-ns2-command.h"

namespace ns3::trust::detail
{

/**
 * Makes metres of the coordinates if --coordinates says that they are degrees. Without that flag,
 * throws if they can hardly be metres. `commands` holds those of each node in time order.
 */
void SettleCoordinates(const TextFile& file, const ReadOptions& options, TraceCommands& commands);

} // namespace ns3::trust::detail

#endif // TRUST_COORDINATES_H
