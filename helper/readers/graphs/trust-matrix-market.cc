// SPDX-License-Identifier: GPL-2.0-only

#include "trust-matrix-market.h"

#include "../../../model/support/trust-text.h"
#include "../tables/trust-rows.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "../text/trust-read-limits.h"
#include "../text/trust-read-messages.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

struct MatrixBanner
{
    std::size_t width; ///< fields in an entry
    bool symmetric;
};

std::optional<MatrixBanner>
FindMatrixBanner(const TextFile& file)
{
    for (const auto& line : file.GetOpeningComments())
    {
        const auto words = LowerCaseWords(TrimBlanks(line.text));
        if (words.size() < 2 || words[0] != "matrixmarket" || words[1] != "matrix")
        {
            continue;
        }
        const auto is = [&](std::size_t i, std::initializer_list<const char*> choices) {
            return i < words.size() && std::count(choices.begin(), choices.end(), words[i]) > 0;
        };
        if (!is(2, {"coordinate"}) || !is(3, {"pattern", "real", "double", "integer", "complex"}) ||
            !is(4, {"general", "symmetric", "skew-symmetric", "hermitian"}))
        {
            file.Fail(line.number,
                      "expected a sparse matrix, such as 'matrix coordinate pattern symmetric'");
        }
        const std::size_t values = is(3, {"pattern"}) ? 0 : is(3, {"complex"}) ? 2 : 1;
        return MatrixBanner{2 + values, !is(4, {"general"})};
    }
    return std::nullopt;
}

/** The number of nodes and of entries. */
std::pair<std::size_t, std::size_t>
ReadMatrixSize(const TextFile& file, Row& row)
{
    std::vector<int64_t> size;
    if (NextRow(file, BLANKS, row) && !row.broken)
    {
        for (const auto& field : row.fields)
        {
            size.push_back(ParseInteger(field).value_or(-1));
        }
    }
    if (size.size() != 3 || *std::min_element(size.begin(), size.end()) < 0)
    {
        file.Fail(row.line, "expected the size line: rows, columns and entries");
    }
    if (size[0] != size[1])
    {
        file.Fail(row.line,
                  "the matrix is not square, so its rows and columns are not the same nodes");
    }
    if (static_cast<uint64_t>(size[0]) > MAX_FILE_NODES)
    {
        file.Fail(row.line, "the file passes the limit of " + CountOf(MAX_FILE_NODES, "node"));
    }
    return {size[0], size[2]};
}

uint32_t
ReadMatrixIndex(const TextFile& file, const Row& row, std::size_t place, std::size_t nodes)
{
    const auto index = ParseInteger(row.fields[place]).value_or(0);
    if (index < 1 || static_cast<uint64_t>(index) > nodes)
    {
        file.Fail(row.line,
                  Quote(row.fields[place]) + " is not an index from 1 to " + std::to_string(nodes));
    }
    return index - 1;
}

} // namespace

std::optional<EdgeList>
ReadMatrixMarket(const TextFile& file)
{
    const auto banner = FindMatrixBanner(file);
    if (!banner)
    {
        return std::nullopt;
    }
    Row row;
    const auto [nodes, entries] = ReadMatrixSize(file, row);
    const std::size_t sizeLine = row.line;
    EdgeList list;
    list.symmetric = banner->symmetric;
    LineTally zeros;
    while (NextRow(file, BLANKS, row))
    {
        if (row.broken || row.fields.size() != banner->width ||
            !std::all_of(row.fields.begin(), row.fields.end(), ParseDecimal))
        {
            file.Fail(row.line,
                      "expected " + CountOf(banner->width, "number") + ", not " +
                          Quote(row.end.text));
        }
        if (banner->width == 3 && ParseDecimal(row.fields[2]) == 0.0)
        {
            zeros.Add(row.line);
        }
        const uint32_t from = ReadMatrixIndex(file, row, 0, nodes);
        list.edges.emplace_back(from, ReadMatrixIndex(file, row, 1, nodes));
    }
    if (list.edges.size() != entries)
    {
        file.Fail(sizeLine,
                  "the size line promises " + std::to_string(entries) +
                      " entries, but the file has " + std::to_string(list.edges.size()));
    }
    for (std::size_t node = 1; node <= nodes; ++node)
    {
        list.names.push_back(std::to_string(node));
    }
    zeros.Warn(list.report, file.GetPath(), "an entry of value 0 counts as an edge");
    return list;
}

} // namespace ns3::trust::detail
