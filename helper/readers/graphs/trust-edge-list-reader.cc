// SPDX-License-Identifier: GPL-2.0-only

#include "trust-edge-list-reader.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-pairs.h"
#include "../text/trust-fields.h"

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
    return ParseInteger(row.Get(place)).value_or(-1);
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
ReadPromisedEdges(TextFile& file, const GraphPromise& top, EdgeList& list)
{
    const std::size_t nodes = WholeAt(top.counts, 0);
    const std::size_t edges = WholeAt(top.counts, top.counts.fields.size() - 1);
    file.RequireAtMost(nodes, MAX_FILE_NODES, "node", top.counts.line);
    const bool hpcc = top.format == "HPCC";
    LineTally zeros;
    for (Row row = top.last; NextRow(file, BLANKS, row);)
    {
        if (hpcc && list.edges.size() == edges) // Its own example has spare links and notes there.
        {
            file.Warn(row.line, "ignored all after the promised number of links");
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
    file.Warn(zeros);
    return true;
}

/**
 * Reads a Matrix Market, Inet or HPCC file into `list`, with its edges as they stand, and returns
 * the name of its format. Empty for any other file.
 */
std::string
ReadCountedGraph(TextFile& file, EdgeList& list)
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

/** What the opening comments of a SNAP or KONECT file declare. */
struct GraphDeclaration
{
    bool undirected = false;
    std::optional<int64_t> edges;
    std::size_t edgesLine = 0;
};

GraphDeclaration
ReadGraphDeclaration(const TextFile& file)
{
    GraphDeclaration declared;
    const std::string konect = FindKonectKind(file);
    std::size_t konectLine = 0;
    for (const auto& line : file.GetOpeningComments())
    {
        auto words = LowerCaseWords(TrimBlanks(line.text));
        words.resize(4);
        if (!konect.empty() && words[0] == konect)
        {
            konectLine = line.number;
            declared.undirected = konect != "asym";
        }
        else if (words[0] == "undirected")
        {
            declared.undirected = true;
        }
        else if (words[0] == "nodes" && words[2] == "edges")
        {
            declared.edges = ParseInteger(words[3]);
            declared.edgesLine = line.number;
        }
        else if (konectLine > 0 && line.number == konectLine + 1)
        {
            declared.edges = ParseInteger(words[0]);
            declared.edgesLine = line.number;
        }
    }
    return declared;
}

std::tuple<uint32_t&, uint32_t&>
EndsOfEdge(std::pair<uint32_t, uint32_t>& edge)
{
    return {edge.first, edge.second};
}

/** Drops a first row that can only be "nodes edges", and warns of one that may be. */
void
HandleCountLine(TextFile& file, std::size_t line, EdgeList& list)
{
    const auto [first, second] = list.edges.front();
    const auto nodes = ParseInteger(list.names[first]);
    const auto edges = ParseInteger(list.names[second]);
    const int64_t rows = list.edges.size() - 1;
    // An undirected graph may list each edge in both directions.
    if (!nodes || !edges || rows == 0 || (*edges != rows && (rows % 2 != 0 || *edges != rows / 2)))
    {
        return;
    }
    std::vector<bool> used(list.names.size());
    for (auto edge = list.edges.begin() + 1; edge != list.edges.end(); ++edge)
    {
        used[edge->first] = used[edge->second] = true;
    }
    bool within = true; // the count may include nodes without an edge
    for (std::size_t node = 0; node < used.size(); ++node)
    {
        const auto id = ParseInteger(list.names[node]);
        within = within && (!used[node] || (id && *id <= *nodes));
    }
    if (!within && std::count(used.begin(), used.end(), true) != *nodes)
    {
        return;
    }
    const bool counts = !used[second] && (*edges > *nodes || !used[first]);
    file.Warn(
        line,
        counts ? "skipped a line that counts the nodes and edges; --header=no makes it an edge"
               : "took this line for an edge, but it may count the nodes and edges; --header=yes "
                 "skips it");
    if (counts)
    {
        list.edges.erase(list.edges.begin());
        RenamePairs(file, false, list.names, list.edges, EndsOfEdge);
    }
}

/** The rows of a table as they stand; returns its layout for the summary. */
std::string
ReadEdgeTable(TextFile& file, EdgeList& list)
{
    TextTable table(file, PairColumns(FileKind::GRAPH));
    NodeNames names(file);
    std::size_t firstLine = 0;
    while (table.Next())
    {
        firstLine = list.edges.empty() ? table.GetLine() : firstLine;
        const uint32_t from = names.Add(table.Get(0), table.GetLine());
        list.edges.emplace_back(from, names.Add(table.Get(1), table.GetLine()));
    }
    NumberPairs(names, list.names, list.edges, EndsOfEdge);
    names.WarnOfLookalikes();
    if (file.options.header.empty() && table.GetWidth() == 2 && !table.HasHeaderRow())
    {
        HandleCountLine(file, firstLine, list);
    }
    if (HasTwoSides(file, table).value_or(false))
    {
        RenamePairs(file, true, list.names, list.edges, EndsOfEdge);
        return table.Describe() + "; bipartite";
    }
    return table.Describe();
}

void
TidyEdges(TextFile& file, EdgeList& list)
{
    auto& edges = list.edges;
    for (auto& [from, to] : edges)
    {
        if (list.symmetric && from > to)
        {
            std::swap(from, to);
        }
    }
    std::sort(edges.begin(), edges.end());
    const auto dropFrom = [&](auto end, const std::string& noun) {
        if (end != edges.end())
        {
            file.Warn(0, "dropped " + CountOf(edges.end() - end, noun));
            edges.erase(end, edges.end());
        }
    };
    const auto isLoop = [](const auto& edge) { return edge.first == edge.second; };
    dropFrom(std::remove_if(edges.begin(), edges.end(), isLoop), "self-loop");
    dropFrom(std::unique(edges.begin(), edges.end()), "repeated edge");
    if (edges.empty())
    {
        file.Fail(0, "the file has no edge between two different nodes");
    }
}

} // namespace

EdgeList
ReadEdgeList(const std::string& path, const ReadOptions& options)
{
    TextFile file(path, options);
    EdgeList list;
    GraphDeclaration declared;
    constexpr double EDGE_BYTES = 28; // With the lists of contacts that are made from it.
    const std::size_t lines = file.CountRowsToHold(EDGE_BYTES);
    std::string layout = ReadCountedGraph(file, list);
    if (layout.empty())
    {
        declared = ReadGraphDeclaration(file);
        list.symmetric = declared.undirected;
        list.edges.reserve(lines);
        layout = ReadEdgeTable(file, list);
    }
    else if (!(options.columns + options.header + options.delimiter + options.sides).empty())
    {
        file.Warn(0, "the flags for tables have no effect on this " + layout + " file");
    }
    const int64_t rows = list.edges.size();
    TidyEdges(file, list);
    const int64_t kept = list.edges.size();
    if (declared.edges && *declared.edges != rows && *declared.edges != kept)
    {
        file.Warn(declared.edgesLine,
                  "the comment promises " + std::to_string(*declared.edges) +
                      " edges, but the file has " + CountOf(rows, "row"));
    }
    list.report = file.Report(CountOf(list.names.size(), "node") + ", " +
                              CountOf(kept, list.symmetric ? "undirected edge" : "edge") + " (" +
                              layout + ")");
    return list;
}

} // namespace ns3::trust::detail
