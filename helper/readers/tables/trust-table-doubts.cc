// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table-doubts.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"

#include <algorithm>
#include <map>
#include <numeric>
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
            const auto cell = ParseDecimal(rows[i].Get(j));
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

class UsualOrder
{
  public:
    UsualOrder(const TextFile& file, char delimiter, const ColumnFinder& finder, const Row& first)
        : m_file(file),
          m_finder(finder),
          m_first(first),
          m_survey(file, delimiter, first.line)
    {
    }

    void Check() const
    {
        CheckBrackets();
        if (m_columns.size() >= 3)
        {
            CheckIds();
            CheckValues();
        }
        constexpr std::size_t KONECT_WIDTH = 4; // source, target, weight, time
        if (const std::size_t width = m_first.GetFilledWidth();
            width > std::max(KONECT_WIDTH, m_finder.CountColumns()))
        {
            // In a matrix or a list of neighbours, no two columns stand out as the pair.
            const bool paired = m_survey.LookLikeEnds(0, 1) && !m_survey.LookLikeEnds(0, 2);
            m_file.Fail(m_first.line,
                        CountOf(width, "column") + " and no header" +
                            (paired ? "; " + m_finder.Advice() : ", so their meaning is unknown"));
        }
    }

  private:
    void CheckBrackets() const
    {
        const auto isCut = [](const std::string& id) {
            return id[0] == '(' && id.find(')') == std::string::npos;
        };
        if (!m_columns.empty() && !m_columns[0].values.empty() &&
            std::all_of(m_columns[0].values.begin(), m_columns[0].values.end(), isCut))
        {
            m_file.Fail(m_first.line,
                        "ids in brackets are cut at the delimiter; put them in double quotes, or "
                        "separate them by tabs");
        }
    }

    /** In a small table, a weight may look like an end by chance. */
    bool AreSurelyEnds(std::size_t a, std::size_t b) const
    {
        const std::size_t ids = std::max(m_columns[a].values.size(), m_columns[b].values.size());
        return ids >= 10 && m_survey.rows >= 2 * ids && m_survey.LookLikeEnds(a, b);
    }

    void CheckIds() const
    {
        const Survey::Column& first = m_columns[0];
        const Survey::Column& second = m_columns[1];
        const double overlap = m_survey.GetOverlap(0, 1);
        const auto isBetter = [&](std::size_t a, std::size_t b) {
            return m_survey.LookLikeEnds(a, b) && m_survey.GetOverlap(a, b) > 2 * overlap;
        };
        const auto counts = [](const Survey::Column& column) {
            return column.values.size() >= 3 && (column.sorted || column.times);
        };
        for (std::size_t a = 1; a + 1 < m_columns.size() && counts(m_columns[a - 1]); ++a)
        {
            if (isBetter(a, a + 1) && m_columns[a + 1].values.size() >= 3)
            {
                Doubt("column 1 looks like times or row numbers", a, a + 1);
            }
        }
        for (std::size_t b = 2; b < m_columns.size() && !m_survey.LookLikeEnds(0, 1); ++b)
        {
            for (std::size_t a = 0; a < b; ++a)
            {
                // Only a kind of relation, of which there are few, stands between the ends.
                if (AreSurelyEnds(a, b) && (a + 1 == b || m_columns[a + 1].values.size() <= 20))
                {
                    const auto both = std::to_string(a + 1) + " and " + std::to_string(b + 1);
                    Doubt("columns " + both + " look more like the ids", a, b);
                }
            }
        }
        if (first.times != second.times && m_survey.rows >= 3)
        {
            Doubt(first.times ? "column 1 looks like times" : "column 2 looks like times",
                  first.times ? 1 : 0,
                  2);
        }
        if (!second.numeric && second.values.size() == 1 && m_survey.rows > 1 &&
            (isBetter(0, 2) || ColumnKey(*second.values.begin()).empty()))
        {
            Doubt("column 2 is always " + Quote(*second.values.begin()), 0, 2);
        }
    }

    void CheckValues() const
    {
        if (const auto number = m_finder.Find(ColumnSpec::NUMBER);
            number && m_columns[*number].times)
        {
            Doubt("column " + std::to_string(*number + 1) + " looks like times", 0, 1);
        }
        const auto time = m_finder.Find(ColumnSpec::TIME);
        if (time && *time < m_columns.size() && LooksLikeGrades(m_columns[*time]))
        {
            const std::string values = CountOf(m_columns[*time].values.size(), "value");
            const std::string column = "column " + std::to_string(*time + 1);
            Doubt(column + " has only " + values + ", and may be no time", 0, 1);
        }
    }

    bool LooksLikeGrades(const Survey::Column& column) const
    {
        const std::size_t count = column.values.size();
        return column.numeric && !column.times && count > 1 && m_survey.rows > 2 * count &&
               (count == 2 || (count == 3 && column.least == -1));
    }

    /** Advice on the likely --columns, where these are the ids. */
    std::string Suggest(std::size_t a, std::size_t b) const
    {
        ColumnPlaces places{a, b};
        const auto take = [&](auto suits) {
            for (std::size_t step = 1; step < m_columns.size(); ++step)
            {
                const std::size_t place = (b + step) % m_columns.size();
                if (std::count(places.begin(), places.end(), place) == 0 && suits(m_columns[place]))
                {
                    places.emplace_back(place);
                    return true;
                }
            }
            return false;
        };
        if (m_finder.Find(ColumnSpec::NUMBER) &&
            !take([](const auto& column) { return column.numeric && !column.times; }))
        {
            return "no column is left for the " + m_finder.GetName(2);
        }
        if (m_finder.Find(ColumnSpec::TIME) &&
            !take([](const auto& column) { return column.times; }))
        {
            take([&](const auto& column) { return column.numeric && !LooksLikeGrades(column); });
        }
        return "give " + SpellColumnsFlag(places);
    }

    [[noreturn]] void Doubt(const std::string& cause, std::size_t a, std::size_t b) const
    {
        ColumnPlaces usual(std::min(m_finder.CountColumns(), m_columns.size()));
        std::iota(usual.begin(), usual.end(), std::size_t{0});
        m_file.Fail(m_first.line,
                    cause + "; if so, " + Suggest(a, b) +
                        "; if the columns are in the usual order, give " + SpellColumnsFlag(usual));
    }

    const TextFile& m_file;
    const ColumnFinder& m_finder;
    const Row& m_first;
    const Survey m_survey;
    const std::vector<Survey::Column>& m_columns{m_survey.columns};
};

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

void
CheckUsualOrder(const TextFile& file, char delimiter, const ColumnFinder& finder, const Row& first)
{
    UsualOrder(file, delimiter, finder, first).Check();
}

} // namespace ns3::trust::detail
