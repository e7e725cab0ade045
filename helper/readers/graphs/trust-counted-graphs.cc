// SPDX-License-Identifier: GPL-2.0-only

#include "trust-counted-graphs.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-rows.h"
#include "../text/trust-fields.h"
#include "../text/trust-read-limits.h"
#include "../text/trust-read-messages.h"

#include <algorithm>

namespace ns3::trust::detail
{

static int64_t
WholeAt(const Row& row, std::size_t place)
{
    return place < row.fields.size() ? ParseInteger(row.fields[place]).value_or(-1) : -1;
}

/** Moves to the first row; false unless it has this width and starts with a count of nodes. */
static bool
ReadCounts(const TextFile& file, std::size_t width, Row& row)
{
    return NextRow(file, BLANKS, row) && row.fields.size() == width && WholeAt(row, 0) >= 2 &&
           WholeAt(row, 0) <= static_cast<int64_t>(MAX_FILE_NODES) && WholeAt(row, width - 1) >= 1;
}

/** Up to `most` rows of this width after `row`, as undirected edges between nodes from 0. */
static EdgeList
ReadCountedEdges(const TextFile& file, Row& row, int64_t nodes, std::size_t width, std::size_t most)
{
    EdgeList list;
    list.symmetric = true;
    for (int64_t node = 0; node < nodes; ++node)
    {
        list.names.push_back(std::to_string(node));
    }
    while (list.edges.size() < most && NextRow(file, BLANKS, row))
    {
        if (row.fields.size() != width || std::min(WholeAt(row, 0), WholeAt(row, 1)) < 0 ||
            std::max(WholeAt(row, 0), WholeAt(row, 1)) >= nodes)
        {
            file.Fail(row.line,
                      "expected an edge of two nodes below " + std::to_string(nodes) + " and " +
                          CountOf(width - 2, "value") + ", not " + Quote(row.end.text));
        }
        list.edges.emplace_back(WholeAt(row, 0), WholeAt(row, 1));
    }
    return list;
}

static void
CheckEdgeCount(const TextFile& file, const Row& counts, int64_t edges)
{
    if (edges != WholeAt(counts, counts.fields.size() - 1))
    {
        file.Fail(counts.line,
                  "the file promises " + counts.fields.back() + " edges, but has " +
                      std::to_string(edges));
    }
}

// A line "NODES EDGES", then "ID X Y" for each node from 0, then "FROM TO WEIGHT" for each edge.
std::optional<EdgeList>
ReadInet(const TextFile& file)
{
    Row counts;
    if (!ReadCounts(file, 2, counts))
    {
        return std::nullopt;
    }
    Row row = counts;
    const int64_t nodes = WholeAt(counts, 0);
    for (int64_t node = 0; node < nodes; ++node)
    {
        if (!NextRow(file, BLANKS, row) || row.fields.size() != 3 || WholeAt(row, 0) != node)
        {
            return std::nullopt;
        }
    }
    EdgeList list = ReadCountedEdges(file, row, nodes, 3, SIZE_MAX);
    const int64_t edges = list.edges.size();
    if (edges + nodes == WholeAt(counts, 1)) // The rows were all edges, as of a ring.
    {
        return std::nullopt;
    }
    CheckEdgeCount(file, counts, edges);
    return list;
}

// A line "NODES SWITCHES LINKS", a line of the switches, then "FROM TO RATE DELAY LOSS" for each
// link.
std::optional<EdgeList>
ReadSwitchList(const TextFile& file)
{
    Row counts;
    const bool counted = ReadCounts(file, 3, counts);
    Row row = counts;
    const bool listed =
        WholeAt(counts, 1) == 0 || (NextRow(file, BLANKS, row) &&
                                    WholeAt(counts, 1) == static_cast<int64_t>(row.fields.size()));
    if (Row link = row; !counted || !listed || !NextRow(file, BLANKS, link) ||
                        link.fields.size() != 5 || link.fields[2].find("ps") == std::string::npos)
    {
        return std::nullopt;
    }
    EdgeList list = ReadCountedEdges(file, row, WholeAt(counts, 0), 5, WholeAt(counts, 2));
    CheckEdgeCount(file, counts, list.edges.size());
    if (NextRow(file, BLANKS, row)) // HPCC's own example has spare links and notes there.
    {
        file.Warn(list.report, row.line, "ignored all after the promised number of links");
    }
    return list;
}

} // namespace ns3::trust::detail
