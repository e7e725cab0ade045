// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COUNTED_GRAPHS_H
#define TRUST_COUNTED_GRAPHS_H

#include "../text/trust-text-file.h"
#include "trust-edge-list-reader.h"

#include <optional>

namespace ns3::trust::detail
{

/** The graph of a file from the Inet generator, with edges as they stand; nothing for another. */
std::optional<EdgeList> ReadInet(const TextFile& file);

/** The same for a list of switches and links, as the HPCC simulator reads it. */
std::optional<EdgeList> ReadSwitchList(const TextFile& file);

} // namespace ns3::trust::detail

#endif // TRUST_COUNTED_GRAPHS_H
