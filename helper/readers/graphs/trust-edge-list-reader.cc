// SPDX-License-Identifier: GPL-2.0-only

#include "trust-edge-list-reader.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-table.h"
#include "../text/trust-fields.h"
#include "../text/trust-node-names.h"
#include "trust-matrix-market.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** What the opening comments of a SNAP or KONECT file declare. */
struct GraphDeclaration
{
    bool undirected = false;
    bool bipartite = false; ///< each column numbers its own nodes
    std::optional<int64_t> edges;
    std::size_t edgesLine = 0;
};

GraphDeclaration
ReadGraphDeclaration(const TextFile& file)
{
    GraphDeclaration declared;
    std::size_t konectLine = 0;
    for (const auto& line : file.GetOpeningComments())
    {
        const auto text = TrimBlanks(line.text);
        auto words = LowerCaseWords(text);
        const auto count = words.size();
        words.resize(4);
        if (text[0] == '%' && count <= 3 &&
            (words[0] == "sym" || words[0] == "asym" || words[0] == "bip"))
        {
            konectLine = line.number;
            declared.undirected = words[0] != "asym";
            declared.bipartite = words[0] == "bip";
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

std::vector<ColumnSpec>
EdgeColumns()
{
    return {{{"source",
              "src",
              "from",
              "fromnode",
              "fromnodeid",
              "fromid",
              "sourceid",
              "sourcenode",
              "srcid",
              "node1",
              "nodea",
              "id1",
              "u",
              "rater"}},
            {{"target",
              "dst",
              "dest",
              "destination",
              "to",
              "tonode",
              "tonodeid",
              "toid",
              "targetid",
              "targetnode",
              "dstid",
              "node2",
              "nodeb",
              "id2",
              "v",
              "ratee"}}};
}

/** Turns the keys in the edges into indices in canonical order. */
void
RenumberEdges(const NodeNames& names, EdgeList& list)
{
    auto order = names.Finish();
    list.names = std::move(order.names);
    for (auto& [from, to] : list.edges)
    {
        from = order.indices[from];
        to = order.indices[to];
    }
}

/** Gives the two sides of a bipartite graph nodes of their own. */
void
SeparateSides(const TextFile& file, EdgeList& list)
{
    NodeNames sides(file, NodeNames::Mode::LITERAL);
    for (auto& [from, to] : list.edges)
    {
        from = sides.Add("left-" + list.names[from], 0);
        to = sides.Add("right-" + list.names[to], 0);
    }
    RenumberEdges(sides, list);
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
    list.report.warnings.push_back(Locate(
        file.GetPath(),
        line,
        counts ? "skipped a line that counts the nodes and edges; --header=no makes it an edge"
               : "took this line for an edge, but it may count the nodes and edges; --header=yes "
                 "skips it"));
    if (counts)
    {
        list.edges.erase(list.edges.begin());
        NodeNames rest(file, NodeNames::Mode::LITERAL);
        for (auto& [from, to] : list.edges)
        {
            from = rest.Add(list.names[from], 0);
            to = rest.Add(list.names[to], 0);
        }
        RenumberEdges(rest, list);
    }
}

/** The rows of a table as they stand; returns its layout for the summary. */
std::string
ReadEdgeTable(const TextFile& file, const ReadOptions& options, EdgeList& list)
{
    TextTable table(file, EdgeColumns(), options, list.report);
    NodeNames names(file, NodeNames::ModeOf(options));
    constexpr std::size_t WIDEST = 4; // KONECT: source, target, weight, time
    std::size_t firstLine = 0;
    while (table.Next())
    {
        firstLine = list.edges.empty() ? table.GetLine() : firstLine;
        if (table.IsPositional() && table.GetWidth() > WIDEST)
        {
            file.Fail(table.GetLine(),
                      CountOf(table.GetWidth(), "column") +
                          " and no header may be a matrix or an adjacency list; if these are "
                          "edges, give --columns");
        }
        const uint32_t from = names.Add(table.Get(0), table.GetLine());
        list.edges.emplace_back(from, names.Add(table.Get(1), table.GetLine()));
    }
    RenumberEdges(names, list);
    names.WarnOfLookalikes(list.report);
    if (options.header.empty() && table.GetWidth() == 2 && !table.HasHeaderRow())
    {
        HandleCountLine(file, firstLine, list);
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
            list.report.warnings.push_back(
                Locate(file.GetPath(), 0, "dropped " + CountOf(edges.end() - end, noun)));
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
    std::string layout = "Matrix Market";
    if (auto matrix = ReadMatrixMarket(file))
    {
        list = std::move(*matrix);
    }
    else
    {
        declared = ReadGraphDeclaration(file);
        list.symmetric = declared.undirected;
        layout = ReadEdgeTable(file, options, list);
    }
    if (declared.bipartite)
    {
        SeparateSides(file, list);
        layout += "; bipartite";
    }
    const int64_t rows = list.edges.size();
    TidyEdges(file, list);
    const int64_t kept = list.edges.size();
    if (declared.edges && *declared.edges != rows && *declared.edges != kept)
    {
        list.report.warnings.push_back(
            Locate(path,
                   declared.edgesLine,
                   "the comment promises " + std::to_string(*declared.edges) +
                       " edges, but the file has " + CountOf(rows, "row")));
    }
    list.report.summary = Locate(path,
                                 0,
                                 CountOf(list.names.size(), "node") + ", " +
                                     CountOf(kept, list.symmetric ? "undirected edge" : "edge") +
                                     " (" + layout + ")");
    return list;
}

} // namespace ns3::trust::detail
