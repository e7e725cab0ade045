// SPDX-License-Identifier: GPL-2.0-only

#include "trust-counted-graphs.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-rows.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "../text/trust-read-limits.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** What the top of a file says of the rows below it. */
struct GraphPromise
{
    std::string format;
    Row counts; ///< starts with the number of nodes, and ends with that of edges
    Row last;   ///< the row above the first edge
    std::size_t width;
    int64_t firstId = 0;
    bool symmetric = true;
};

/** -1 if there is none. */
int64_t
WholeAt(const Row& row, std::size_t place)
{
    return place < row.fields.size() ? ParseInteger(row.fields[place]).value_or(-1) : -1;
}

/** A banner, a line "ROWS COLUMNS ENTRIES", then "ROW COLUMN [VALUE]" for each entry. */
std::optional<GraphPromise>
FindMatrixMarket(const TextFile& file, const Row& counts)
{
    for (const auto& line : file.GetOpeningComments())
    {
        auto words = LowerCaseWords(TrimBlanks(line.text));
        words.resize(5);
        const auto is = [&](std::size_t i, std::initializer_list<const char*> choices) {
            return std::count(choices.begin(), choices.end(), words[i]) > 0;
        };
        if (!is(0, {"matrixmarket"}) || !is(1, {"matrix"}))
        {
            continue;
        }
        if (!is(2, {"coordinate"}) || !is(3, {"pattern", "real", "double", "integer", "complex"}) ||
            !is(4, {"general", "symmetric", "skew-symmetric", "hermitian"}))
        {
            file.Fail(line.number,
                      "expected a sparse matrix, such as 'matrix coordinate pattern symmetric'");
        }
        if (counts.broken || counts.fields.size() != 3 ||
            std::min({WholeAt(counts, 0), WholeAt(counts, 1), WholeAt(counts, 2)}) < 0)
        {
            file.Fail(counts.line, "expected the size line: rows, columns and entries");
        }
        if (WholeAt(counts, 0) != WholeAt(counts, 1))
        {
            file.Fail(counts.line,
                      "the matrix is not square, so its rows and columns are not the same nodes");
        }
        const std::size_t width = is(3, {"pattern"}) ? 2 : is(3, {"complex"}) ? 4 : 3;
        return GraphPromise{"Matrix Market", counts, counts, width, 1, !is(4, {"general"})};
    }
    return std::nullopt;
}

/** A line "NODES EDGES", "ID X Y" for each node from 0, then "FROM TO WEIGHT" for each edge. */
std::optional<GraphPromise>
FindInet(const TextFile& file, const Row& counts)
{
    Row row = counts;
    bool fits = counts.fields.size() == 2 && WholeAt(counts, 0) >= 2 && WholeAt(counts, 1) >= 1;
    for (int64_t node = 0; fits && node < WholeAt(counts, 0); ++node)
    {
        fits = NextRow(file, BLANKS, row) && row.fields.size() == 3 && WholeAt(row, 0) == node;
    }
    return fits ? std::optional(GraphPromise{"Inet", counts, row, 3}) : std::nullopt;
}

/** A line "NODES SWITCHES LINKS", a line of the switches, then "FROM TO RATE DELAY LOSS". */
std::optional<GraphPromise>
FindSwitchList(const TextFile& file, const Row& counts)
{
    Row row = counts;
    const int64_t switches = WholeAt(counts, 1);
    bool fits = counts.fields.size() == 3 && WholeAt(counts, 0) >= 2 && WholeAt(counts, 2) >= 1 &&
                (switches == 0 || (NextRow(file, BLANKS, row) &&
                                   switches == static_cast<int64_t>(row.fields.size())));
    Row link = row;
    fits = fits && NextRow(file, BLANKS, link) && link.fields.size() == 5 &&
           link.fields[2].find("ps") != std::string::npos;
    return fits ? std::optional(GraphPromise{"HPCC", counts, row, 5}) : std::nullopt;
}

/** False if the rows show that the file is a plain table after all. */
bool
ReadPromisedEdges(const TextFile& file, const GraphPromise& top, EdgeList& list)
{
    const std::size_t nodes = WholeAt(top.counts, 0);
    const std::size_t edges = WholeAt(top.counts, top.counts.fields.size() - 1);
    if (nodes > MAX_FILE_NODES)
    {
        file.Fail(top.counts.line,
                  "the file passes the limit of " + CountOf(MAX_FILE_NODES, "node"));
    }
    const bool hpcc = top.format == "HPCC";
    LineTally zeros;
    for (Row row = top.last; NextRow(file, BLANKS, row);)
    {
        if (hpcc && list.edges.size() == edges) // Its own example has spare links and notes there.
        {
            file.Warn(list.report, row.line, "ignored all after the promised number of links");
            break;
        }
        const auto [least, most] = std::minmax({WholeAt(row, 0), WholeAt(row, 1)});
        const int64_t lastId = top.firstId + nodes - 1;
        if (row.broken || row.fields.size() != top.width || least < top.firstId || most > lastId ||
            (!hpcc && !std::all_of(row.fields.begin(), row.fields.end(), ParseDecimal)))
        {
            file.Fail(row.line,
                      "expected " + CountOf(top.width, "number") + ", the first two from " +
                          std::to_string(top.firstId) + " to " + std::to_string(lastId) + ", not " +
                          Quote(row.end.text));
        }
        if (top.width == 3 && ParseDecimal(row.fields[2]) == 0.0)
        {
            zeros.Add(row.line, "an entry of value 0 counts as an edge");
        }
        list.edges.emplace_back(WholeAt(row, 0) - top.firstId, WholeAt(row, 1) - top.firstId);
    }
    if (top.format == "Inet" && list.edges.size() + nodes == edges) // All were edges, as of a ring.
    {
        return false;
    }
    if (list.edges.size() != edges)
    {
        file.Fail(top.counts.line,
                  "this " + top.format + " file promises " + CountOf(edges, "edge") + ", but has " +
                      std::to_string(list.edges.size()));
    }
    for (std::size_t node = 0; node < nodes; ++node)
    {
        list.names.push_back(std::to_string(top.firstId + node));
    }
    list.symmetric = top.symmetric;
    zeros.Warn(list.report, file.GetPath());
    return true;
}

} // namespace

std::string
ReadCountedGraph(const TextFile& file, EdgeList& list)
{
    Row counts;
    const bool hasRows = NextRow(file, BLANKS, counts);
    for (const auto find : {FindMatrixMarket, FindInet, FindSwitchList})
    {
        if (const auto top = hasRows ? find(file, counts) : std::nullopt;
            top && ReadPromisedEdges(file, *top, list))
        {
            return top->format;
        }
        list = {};
    }
    return "";
}

} // namespace ns3::trust::detail
