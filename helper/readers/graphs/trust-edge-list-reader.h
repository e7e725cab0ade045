// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EDGE_LIST_READER_H
#define TRUST_EDGE_LIST_READER_H

#include "../text/trust-text-file.h"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace ns3::trust::detail
{

/** A graph whose numbering and order do not depend on the order of the file's lines. */
struct EdgeList
{
    std::vector<std::string> names; ///< whole numbers by value, then other ids by text

    /** (from, to) as indices of `names`: sorted, distinct and without self-loops. */
    std::vector<std::pair<uint32_t, uint32_t>> edges;

    /** The file declares itself undirected. Each edge is then listed once, with from < to. */
    bool symmetric = false;

    ReadReport report;
};

/** Reads a SNAP, KONECT, Matrix Market, Inet, HPCC, CSV or networkx edge list. Throws InputError.
 */
EdgeList ReadEdgeList(const std::string& path, const ReadOptions& options = {});

} // namespace ns3::trust::detail

#endif // TRUST_EDGE_LIST_READER_H
