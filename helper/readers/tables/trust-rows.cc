// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rows.h"

#include "../text/trust-date-text.h"
#include "../text/trust-fields.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** Excel's "sep=;" is no row. A failed formula, such as "#N/A", is no comment. */
bool
IsTableComment(const TextLine& line)
{
    const auto text = TrimBlanks(line.text);
    return (line.number == 1 && text.size() <= 5 && HasPrefix(text, "sep=")) ||
           (IsCommentLine(text) && !IsSpreadsheetError(text));
}

/** Splits the row that starts at row.end, which moves on while a quote stays open. */
Split
SplitRow(const TextFile& file, char delimiter, Row& row)
{
    auto result = SplitFields(row.end.text, delimiter, row.fields);
    if (result != Split::OPEN_QUOTE)
    {
        return result;
    }
    constexpr std::size_t MOST_LINES = 100;
    std::string text(row.end.text);
    TextLine line = row.end;
    while (result == Split::OPEN_QUOTE && line.number < row.line + MOST_LINES &&
           text.size() <= MAX_LINE_BYTES && file.Next(line))
    {
        text.append("\n").append(line.text);
        result = SplitFields(text, delimiter, row.fields);
    }
    if (result == Split::DONE)
    {
        row.end = line;
    }
    return result;
}

/** Of 1989 to 2039, in s, ms, us or ns. */
bool
IsRecentUnixTime(double number)
{
    const auto units = {1.0, 1e3, 1e6, 1e9};
    return std::any_of(units.begin(), units.end(), [&](double unit) {
        return number >= 6e8 * unit && number < 2.2e9 * unit;
    });
}

void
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

} // namespace

std::size_t
Row::GetFilledWidth() const
{
    std::size_t width = fields.size();
    while (width > 0 && fields[width - 1].empty())
    {
        --width;
    }
    return width;
}

std::size_t
Row::FindLevel(const std::vector<std::size_t>& places) const
{
    std::size_t level = 0;
    for (std::size_t i = 0; i < places.size(); ++i)
    {
        const auto value = ParseDecimal(Get(places[i]));
        if (value != 0.0 && (value != 1.0 || level > 0))
        {
            return 0;
        }
        level = value == 1.0 ? i + 1 : level;
    }
    return level;
}

bool
NextRowOrComment(const TextFile& file, char delimiter, Row& row)
{
    while (file.Next(row.end))
    {
        const auto text = TrimBlanks(row.end.text);
        row.line = row.end.number;
        row.comment = IsTableComment(row.end);
        const auto uncommented = text.substr(std::min(text.find_first_not_of("#%"), text.size()));
        row.broken = (row.comment ? SplitFields(TrimBlanks(uncommented), delimiter, row.fields)
                                  : SplitRow(file, delimiter, row)) != Split::DONE;
        if (delimiter == BLANKS)
        {
            JoinDateFields(row.fields);
        }
        if (!row.comment && row.fields.empty() && !text.empty()) // "#N/A" between blanks
        {
            row.fields.emplace_back(text);
        }
        if (row.comment || row.broken || row.GetFilledWidth() > 0)
        {
            return true;
        }
    }
    return false;
}

bool
NextRow(const TextFile& file, char delimiter, Row& row)
{
    while (NextRowOrComment(file, delimiter, row))
    {
        if (!row.comment)
        {
            return true;
        }
    }
    return false;
}

std::vector<Row>
SampleRows(const TextFile& file, char delimiter)
{
    std::vector<Row> rows;
    for (Row row; rows.size() < SAMPLED_ROWS && NextRow(file, delimiter, row);)
    {
        rows.push_back(row);
    }
    return rows;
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
