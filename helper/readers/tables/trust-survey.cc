// SPDX-License-Identifier: GPL-2.0-only

#include "trust-survey.h"

#include "../text/trust-date-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "trust-rows.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** Of 1989 to 2039, in s, ms, us or ns. */
static bool
IsRecentUnixTime(double number)
{
    const auto units = {1.0, 1e3, 1e6, 1e9};
    return std::any_of(units.begin(), units.end(), [&](double unit) {
        return number >= 6e8 * unit && number < 2.2e9 * unit;
    });
}

static void
NoteValue(const std::string& text, Survey::Column& column)
{
    if (IsMissingValue(text))
    {
        return;
    }
    column.values.insert(text);
    const auto number = ParseDecimal(text);
    column.numeric = column.numeric && number;
    column.sorted = column.sorted && number && *number >= column.most;
    column.times =
        column.times && (number ? IsRecentUnixTime(*number) : ParseDate(text).has_value());
    if (number)
    {
        column.least = std::min(column.least, *number);
        column.most = std::max(column.most, *number);
    }
}

Survey::Survey(const TextFile& file, char delimiter, std::size_t firstLine)
    : columns(MOST_COLUMNS)
{
    constexpr std::size_t ENOUGH = 20000;
    for (Row row; rows < ENOUGH && NextRow(file, delimiter, row);)
    {
        // The reader says what is wrong with a short or broken row.
        if (row.line < firstLine || row.broken || row.GetFilledWidth() < 2)
        {
            continue;
        }
        ++rows;
        columns.resize(std::min(columns.size(), row.fields.size()));
        for (std::size_t a = 0; a < columns.size(); ++a)
        {
            NoteValue(row.fields[a], columns[a]);
            for (std::size_t b = a + 1; b < columns.size(); ++b)
            {
                m_equal[a][b] += row.fields[a] == row.fields[b];
            }
        }
    }
    while (!columns.empty() && columns.back().values.empty())
    {
        columns.pop_back();
    }
    for (Column& column : columns)
    {
        column.numeric = column.numeric && !column.values.empty();
        column.times = column.times && !column.values.empty();
    }
}

double
Survey::GetOverlap(std::size_t a, std::size_t b) const
{
    if (std::max(a, b) >= columns.size())
    {
        return 0;
    }
    const auto& first = columns[a].values;
    const auto& second = columns[b].values;
    const double shared = std::count_if(first.begin(), first.end(), [&](const std::string& value) {
        return second.count(value) > 0;
    });
    return shared / std::max(first.size() + second.size() - shared, 1.0);
}

bool
Survey::LookLikeEnds(std::size_t a, std::size_t b) const
{
    return GetOverlap(a, b) >= 0.5 && 100 * m_equal[a][b] <= rows;
}

} // namespace ns3::trust::detail
