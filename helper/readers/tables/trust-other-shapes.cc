// SPDX-License-Identifier: GPL-2.0-only

#include "trust-other-shapes.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::trust::detail
{

namespace
{

/** Whether the rows from `top`, without `left` labels, are a square of numbers not by chance. */
bool
IsMatrix(const std::vector<Row>& rows, std::size_t top, std::size_t left)
{
    const std::size_t size = rows.back().GetFilledWidth() - left;
    if (size < 3 || rows.size() != std::min(size + top, SAMPLED_ROWS))
    {
        return false;
    }
    bool binary = true;
    bool hollow = true;
    for (std::size_t i = top; i < rows.size(); ++i)
    {
        for (std::size_t j = left; j < left + size; ++j)
        {
            const auto cell =
                j < rows[i].fields.size() ? ParseDecimal(rows[i].fields[j]) : std::nullopt;
            if (!cell)
            {
                return false;
            }
            binary = binary && (*cell == 0 || *cell == 1);
            hollow = hollow && (i - top != j - left || *cell == 0);
        }
    }
    constexpr std::size_t WIDER_THAN_A_TABLE = 12;
    return binary || hollow || size >= WIDER_THAN_A_TABLE;
}

/** Whether each row is a node with two or more neighbours, whose own rows name it in turn. */
bool
IsAdjacencyList(const std::vector<Row>& rows)
{
    std::map<std::string, const Row*> byNode;
    for (const Row& row : rows)
    {
        if (row.GetFilledWidth() < 3 || !byNode.emplace(row.fields[0], &row).second)
        {
            return false;
        }
    }
    std::size_t returned = 0;
    for (const Row& row : rows)
    {
        for (std::size_t place = 1; place < 3; ++place)
        {
            const auto other = byNode.find(row.fields[place]);
            if (other == byNode.end() && rows.size() == SAMPLED_ROWS)
            {
                continue;
            }
            if (other == byNode.end() || std::count(other->second->fields.begin() + 1,
                                                    other->second->fields.end(),
                                                    row.fields[0]) != 1)
            {
                return false;
            }
            ++returned;
        }
    }
    return returned >= 8;
}

/** Whether a second field, such as "2,3,4", lists ids of the first column. */
bool
ListsNeighboursInOneField(const std::vector<Row>& rows)
{
    std::set<std::string> nodes;
    for (const Row& row : rows)
    {
        nodes.insert(row.fields.empty() ? "" : row.fields[0]);
    }
    const std::size_t lists = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
        std::vector<std::string> parts;
        return row.fields.size() == 2 && SplitFields(row.fields[1], ',', parts) == Split::DONE &&
               parts.size() > 1 && nodes.count(parts[0]) > 0;
    });
    return 4 * lists > rows.size();
}

/** A line "NODES EDGES [FORMAT [WEIGHTS]]", and then a row of neighbours for each node. */
bool
IsMetis(const TextFile& file)
{
    Row row;
    if (!NextRow(file, BLANKS, row) || row.fields.size() > 4)
    {
        return false;
    }
    row.fields.resize(4);
    const auto whole = [&](std::size_t place, int64_t otherwise) {
        return std::clamp<int64_t>(ParseInteger(row.fields[place]).value_or(otherwise), 0, 1 << 30);
    };
    int64_t nodes = whole(0, 0);
    const int64_t edges = whole(1, 0);
    // The format's digits say whether nodes have a size, nodes have weights, and edges have one.
    const int64_t format = whole(2, 0);
    const int64_t perNode = (format / 100 > 0) + (format / 10 % 10 > 0) * whole(3, 1);
    int64_t numbers = nodes * perNode + edges * (format % 10 > 0 ? 4 : 2);
    const std::size_t width = row.GetFilledWidth();
    bool isTable = true;
    for (; nodes >= 0 && numbers >= 0 && NextRow(file, BLANKS, row); --nodes)
    {
        numbers -= row.fields.size();
        isTable = isTable && row.fields.size() == width;
    }
    return nodes >= 0 && edges > 3 && numbers == 0 && !isTable;
}

/** Nothing in such a file says which end is the best, so the user must. */
void
RefuseLevels(const TextFile& file, const std::vector<Row>& rows)
{
    constexpr std::size_t WIDEST = 24;
    const std::size_t width = rows.back().GetFilledWidth();
    for (std::size_t end = std::min(width, WIDEST); end >= 5 && rows.size() > 3; --end)
    {
        const std::string last = std::to_string(end);
        const auto places = ParseColumnRange("3.." + last);
        const auto hasLevel = [&](const Row& row) { return row.FindLevel(places) > 0; };
        if (std::all_of(rows.begin() + 1, rows.end(), hasLevel)) // The first may be a header.
        {
            const std::string time = end < width ? "[,<time>]" : "";
            file.Fail(rows[0].line,
                      "columns 3 to " + last +
                          " are one rating, with a 1 at its level; if the worst comes first, give "
                          "--columns=1,2,3.." +
                          last + time + "; if the best does, give --columns=1,2," + last + "..3" +
                          time);
        }
    }
}

} // namespace

void
RefuseOtherShapes(const TextFile& file, char delimiter, const ColumnFinder& finder)
{
    const auto rows = SampleRows(file, delimiter);
    if (rows.empty() || rows.back().GetFilledWidth() == 0 || finder.IsHeader(rows[0]))
    {
        return;
    }
    const auto refuseIf = [&](bool is, const std::string& shape) {
        if (is)
        {
            file.Fail(rows[0].line, "this is " + shape + ", but each row should be of one pair");
        }
    };
    const auto isTcl = [](const Row& row) { return HasPrefix(row.end.text, "$node_("); };
    refuseIf(std::any_of(rows.begin(), rows.end(), isTcl) ||
                 HasPrefix(rows[0].end.text, "$ns_ at "),
             "an ns-2 trace");
    refuseIf(IsMetis(file), "a METIS graph");
    refuseIf(IsMatrix(rows, 0, 0) || IsMatrix(rows, 1, 1) || IsMatrix(rows, 1, 0) ||
                 IsMatrix(rows, 0, 1),
             "a square matrix, as of links or delays");
    refuseIf(IsAdjacencyList(rows) || ListsNeighboursInOneField(rows), "an adjacency list");
    if (finder.Find(ColumnSpec::NUMBER))
    {
        RefuseLevels(file, rows);
    }
}

} // namespace ns3::trust::detail
