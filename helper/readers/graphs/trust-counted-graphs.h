// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COUNTED_GRAPHS_H
#define TRUST_COUNTED_GRAPHS_H

#include "../text/trust-text-file.h"
#include "trust-edge-list-reader.h"

namespace ns3::trust::detail
{

/**
 * Reads a Matrix Market, Inet or HPCC file into `list`, with its edges as they stand, and returns
 * the name of its format. Empty for any other file.
 */
std::string ReadCountedGraph(const TextFile& file, EdgeList& list);

} // namespace ns3::trust::detail

#endif // TRUST_COUNTED_GRAPHS_H
