// SPDX-License-Identifier: GPL-2.0-only

#include "trust-column-doubts.h"

#include "../../../model/support/trust-text.h"
#include "trust-survey.h"

#include <algorithm>
#include <numeric>

namespace ns3::trust::detail
{

namespace
{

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
                    Doubt("columns " + std::to_string(a + 1) + " and " + std::to_string(b + 1) +
                              " look more like the ids",
                          a,
                          b);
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
            return "";
        }
        if (m_finder.Find(ColumnSpec::TIME) &&
            !take([](const auto& column) { return column.times; }))
        {
            take([&](const auto& column) { return column.numeric && !LooksLikeGrades(column); });
        }
        return SpellColumnsFlag(places);
    }

    [[noreturn]] void Doubt(const std::string& cause, std::size_t a, std::size_t b) const
    {
        ColumnPlaces usual(std::min(m_finder.CountColumns(), m_columns.size()));
        std::iota(usual.begin(), usual.end(), std::size_t{0});
        const std::string likely = Suggest(a, b);
        m_file.Fail(m_first.line,
                    cause +
                        (likely.empty()
                             ? "; if so, no column is left for the " + m_finder.GetName(2)
                             : "; if so, give " + likely) +
                        "; if the columns are in the usual order, give " + SpellColumnsFlag(usual));
    }

    const TextFile& m_file;
    const ColumnFinder& m_finder;
    const Row& m_first;
    const Survey m_survey;
    const std::vector<Survey::Column>& m_columns;
};

} // namespace

void
CheckUsualOrder(const TextFile& file, char delimiter, const ColumnFinder& finder, const Row& first)
{
    UsualOrder(file, delimiter, finder, first).Check();
}

} // namespace ns3::trust::detail
