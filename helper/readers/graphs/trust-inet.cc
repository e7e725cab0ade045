// SPDX-License-Identifier: GPL-2.0-only

#include "trust-inet.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-rows.h"
#include "../text/trust-fields.h"
#include "../text/trust-read-limits.h"

#include <algorithm>

namespace ns3::trust::detail
{

static int64_t
WholeAt(const Row& row, std::size_t place)
{
    return ParseInteger(row.fields[place]).value_or(-1);
}

// A line "NODES EDGES", then "ID X Y" for each node from 0, then "FROM TO WEIGHT" for each edge.
std::optional<EdgeList>
ReadInet(const TextFile& file)
{
    Row row;
    if (!NextRow(file, BLANKS, row) || row.fields.size() != 2 || WholeAt(row, 0) < 2 ||
        WholeAt(row, 0) > static_cast<int64_t>(MAX_FILE_NODES) || WholeAt(row, 1) < 1)
    {
        return std::nullopt;
    }
    const Row counts = row;
    const int64_t nodes = WholeAt(counts, 0);
    EdgeList list;
    list.symmetric = true;
    for (int64_t node = 0; node < nodes; ++node)
    {
        if (!NextRow(file, BLANKS, row) || row.fields.size() != 3 || WholeAt(row, 0) != node)
        {
            return std::nullopt;
        }
        list.names.push_back(std::to_string(node));
    }
    while (NextRow(file, BLANKS, row))
    {
        if (row.fields.size() != 3 || std::min(WholeAt(row, 0), WholeAt(row, 1)) < 0 ||
            std::max(WholeAt(row, 0), WholeAt(row, 1)) >= nodes)
        {
            file.Fail(row.line,
                      "expected an Inet edge of two nodes below " + std::to_string(nodes) +
                          " and a weight, not " + Quote(row.end.text));
        }
        list.edges.emplace_back(WholeAt(row, 0), WholeAt(row, 1));
    }
    const int64_t edges = list.edges.size();
    if (edges + nodes == WholeAt(counts, 1)) // The rows were all edges, as of a ring.
    {
        return std::nullopt;
    }
    if (edges != WholeAt(counts, 1))
    {
        file.Fail(counts.line,
                  "this Inet file promises " + counts.fields[1] + " edges, but has " +
                      std::to_string(edges));
    }
    return list;
}

} // namespace ns3::trust::detail
