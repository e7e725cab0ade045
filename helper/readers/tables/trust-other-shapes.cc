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

/** Whether the rows from `top`, without `left` labels, are of 0s and 1s or have a diagonal of 0s.
 */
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
    return binary || hollow;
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

/** A line "NODES EDGES", and then a row of neighbours for each node, with no id of its own. */
bool
IsMetis(const TextFile& file)
{
    Row row;
    if (!NextRow(file, BLANKS, row) || row.fields.size() < 2 || row.fields.size() > 3)
    {
        return false;
    }
    int64_t nodes = ParseInteger(row.fields[0]).value_or(0);
    const int64_t edges = ParseInteger(row.fields[1]).value_or(0);
    int64_t ends = 0;
    bool arePairs = true;
    for (; nodes >= 0 && ends / 2 <= edges && NextRow(file, BLANKS, row); --nodes)
    {
        ends += row.fields.size();
        arePairs = arePairs && row.fields.size() == 2;
    }
    return nodes >= 0 && edges > 3 && ends % 2 == 0 && ends / 2 == edges && !arePairs;
}

std::string
ConvertMatrix(char delimiter, std::size_t top, std::size_t size)
{
    const std::string between = delimiter == '\t' ? "\\t" : std::string(1, delimiter);
    return "awk -F'" + between + "' -v top=" + std::to_string(top) +
           " -v n=" + std::to_string(size) +
           " '!/^[#%]/ && NF && ++r > top {for (i = 1; i <= n; i++) if ($(NF - n + i) ~ "
           "/^[^eE]*[1-9]/) print r - top, i, $(NF - n + i)}' FILE > pairs.txt";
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
    const auto refuse = [&](const std::string& shape, const std::string& advice) {
        file.Fail(rows[0].line,
                  "this is " + shape + ", but each row should be of one pair; " + advice);
    };
    for (const auto& [top, left] : {std::pair{0, 0}, {1, 1}, {1, 0}, {0, 1}})
    {
        if (IsMatrix(rows, top, left))
        {
            refuse("a square matrix",
                   "convert it with: " +
                       ConvertMatrix(delimiter, top, rows.back().GetFilledWidth() - left));
        }
    }
    if (IsAdjacencyList(rows) || ListsNeighboursInOneField(rows))
    {
        refuse("an adjacency list", ADJACENCY_ADVICE);
    }
    if (IsMetis(file))
    {
        refuse("a METIS graph",
               "convert it with: awk '!/^%/ && r++ {for (i = 1; i <= NF; i++) print r - 1, $i}' "
               "FILE > edges.txt");
    }
}

} // namespace ns3::trust::detail
