// SPDX-License-Identifier: GPL-2.0-only

#include "trust-edge-list-reader.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-pairs.h"
#include "../text/trust-fields.h"
#include "trust-counted-graphs.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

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
HandleCountLine(const TextFile& file, std::size_t line, EdgeList& list)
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
        list.report,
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
ReadEdgeTable(const TextFile& file, const ReadOptions& options, EdgeList& list)
{
    TextTable table(file, PairColumns(FileKind::GRAPH), options, list.report);
    NodeNames names(file, NodeNames::ModeOf(options));
    std::size_t firstLine = 0;
    while (table.Next())
    {
        firstLine = list.edges.empty() ? table.GetLine() : firstLine;
        const uint32_t from = names.Add(table.Get(0), table.GetLine());
        list.edges.emplace_back(from, names.Add(table.Get(1), table.GetLine()));
    }
    NumberPairs(names, list.names, list.edges, EndsOfEdge);
    names.WarnOfLookalikes(list.report);
    if (options.header.empty() && table.GetWidth() == 2 && !table.HasHeaderRow())
    {
        HandleCountLine(file, firstLine, list);
    }
    if (HasTwoSides(file, table, options).value_or(false))
    {
        RenamePairs(file, true, list.names, list.edges, EndsOfEdge);
        return table.Describe() + "; bipartite";
    }
    return table.Describe();
}

void
TidyEdges(const TextFile& file, EdgeList& list)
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
            file.Warn(list.report, 0, "dropped " + CountOf(edges.end() - end, noun));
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
    const TextFile file(path, options);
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
        layout = ReadEdgeTable(file, options, list);
    }
    else if (!(options.columns + options.header + options.delimiter + options.sides).empty())
    {
        file.Warn(list.report,
                  0,
                  "the flags for tables have no effect on this " + layout + " file");
    }
    const int64_t rows = list.edges.size();
    TidyEdges(file, list);
    const int64_t kept = list.edges.size();
    if (declared.edges && *declared.edges != rows && *declared.edges != kept)
    {
        file.Warn(list.report,
                  declared.edgesLine,
                  "the comment promises " + std::to_string(*declared.edges) +
                      " edges, but the file has " + CountOf(rows, "row"));
    }
    list.report.summary = Locate(path,
                                 0,
                                 CountOf(list.names.size(), "node") + ", " +
                                     CountOf(kept, list.symmetric ? "undirected edge" : "edge") +
                                     " (" + layout + ")");
    return list;
}

} // namespace ns3::trust::detail
