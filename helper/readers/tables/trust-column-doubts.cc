// SPDX-License-Identifier: GPL-2.0-only

#include "trust-column-doubts.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "../text/trust-read-messages.h"
#include "trust-survey.h"

#include <algorithm>
#include <map>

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

class UsualOrder
{
  public:
    UsualOrder(const TextFile& file, char delimiter, const ColumnFinder& finder, const Row& first)
        : m_file(file),
          m_finder(finder),
          m_first(first),
          m_survey(file, delimiter, first.line),
          m_columns(m_survey.columns)
    {
    }

    void Check() const
    {
        if (m_columns.size() >= 3)
        {
            CheckIds();
            CheckValues();
        }
        constexpr std::size_t KONECT_WIDTH = 4; // source, target, weight, time
        if (const std::size_t width = m_first.GetFilledWidth();
            width > std::max(KONECT_WIDTH, m_finder.CountColumns()))
        {
            m_file.Fail(m_first.line,
                        CountOf(width, "column") + " and no header; if each row is of one pair, " +
                            m_finder.Advice());
        }
    }

  private:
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
            Doubt("column " + std::to_string(*time + 1) + " has only " +
                      CountOf(m_columns[*time].values.size(), "value") + ", and may be no time",
                  0,
                  1);
        }
    }

    bool LooksLikeGrades(const Survey::Column& column) const
    {
        const std::size_t count = column.values.size();
        return column.numeric && !column.times && count > 1 && m_survey.rows > 2 * count &&
               (count == 2 || (count == 3 && column.least == -1));
    }

    /** The likely --columns where these are the ids; empty if a required column has no place. */
    std::string Suggest(std::size_t a, std::size_t b) const
    {
        std::vector<std::size_t> places{a, b};
        const auto take = [&](auto suits) {
            for (std::size_t step = 1; step < m_columns.size(); ++step)
            {
                const std::size_t place = (b + step) % m_columns.size();
                if (std::count(places.begin(), places.end(), place) == 0 && suits(m_columns[place]))
                {
                    places.push_back(place);
                    return true;
                }
            }
            return false;
        };
        if (m_finder.Find(ColumnSpec::NUMBER) &&
            !take([](const auto& column) { return column.numeric && !column.times; }))
        {
            return "";
        }
        if (m_finder.Find(ColumnSpec::TIME) &&
            !take([](const auto& column) { return column.times; }))
        {
            take([&](const auto& column) { return column.numeric && !LooksLikeGrades(column); });
        }
        std::string list;
        for (const std::size_t place : places)
        {
            list += (list.empty() ? "" : ",") + std::to_string(place + 1);
        }
        return list;
    }

    [[noreturn]] void Doubt(const std::string& cause, std::size_t a, std::size_t b) const
    {
        std::string usual = "1";
        for (std::size_t place = 2; place <= std::min(m_finder.CountColumns(), m_columns.size());
             ++place)
        {
            usual += "," + std::to_string(place);
        }
        const std::string likely = Suggest(a, b);
        m_file.Fail(m_first.line,
                    cause +
                        (likely.empty() ? ", so the file has no " + m_finder.GetName(2)
                                        : "; if so, give --columns=" + likely) +
                        "; if the columns are in the usual order, give --columns=" + usual);
    }

    const TextFile& m_file;
    const ColumnFinder& m_finder;
    const Row& m_first;
    const Survey m_survey;
    const std::vector<Survey::Column>& m_columns;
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
    if (IsAdjacencyList(rows))
    {
        file.Fail(rows[0].line,
                  std::string("this is an adjacency list, but each row should be of one pair; "
                              "convert it with: ") +
                      SPLIT_ADJACENCY_LIST);
    }
    for (const auto& [top, left] : {std::pair{0, 0}, {1, 1}, {1, 0}, {0, 1}})
    {
        if (IsMatrix(rows, top, left))
        {
            file.Fail(rows[0].line,
                      "this is a square matrix, but each row should be of one pair; convert it "
                      "with: awk -F'" +
                          std::string(delimiter == BLANKS ? " "
                                      : delimiter == '\t' ? "\\t"
                                                          : std::string(1, delimiter)) +
                          "' '!/^[#%]/ && NF && ++r > " + std::to_string(top) +
                          " {for (i = " + std::to_string(left + 1) +
                          "; i <= NF; i++) if ($i + 0) print r - " + std::to_string(top) +
                          ", i - " + std::to_string(left) + ", $i}' FILE > pairs.txt");
        }
    }
}

void
CheckUsualOrder(const TextFile& file, char delimiter, const ColumnFinder& finder, const Row& first)
{
    UsualOrder(file, delimiter, finder, first).Check();
}

} // namespace ns3::trust::detail
