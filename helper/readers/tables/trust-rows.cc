// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rows.h"

#include "../text/trust-date-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "../text/trust-read-limits.h"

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
    if (line.number == 1 && text.size() <= 5 && HasPrefix(text, "sep="))
    {
        return true;
    }
    return IsCommentLine(text) && !IsSpreadsheetError(text);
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

void
JoinSplitDates(char delimiter, Row& row)
{
    if (delimiter == BLANKS)
    {
        JoinDateFields(row.fields);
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
        const auto value = places[i] < fields.size() ? ParseDecimal(fields[places[i]]) : -1;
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
        auto text = TrimBlanks(row.end.text);
        row.line = row.end.number;
        row.comment = IsTableComment(row.end);
        if (row.comment)
        {
            text.remove_prefix(std::min(text.find_first_not_of("#%"), text.size()));
            row.broken = SplitFields(TrimBlanks(text), delimiter, row.fields) != Split::DONE;
            JoinSplitDates(delimiter, row);
            return true;
        }
        row.broken = SplitRow(file, delimiter, row) != Split::DONE;
        JoinSplitDates(delimiter, row);
        if (row.fields.empty() && !text.empty()) // "#N/A" between blanks
        {
            row.fields.emplace_back(text);
        }
        if (row.broken || row.GetFilledWidth() > 0)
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

} // namespace ns3::trust::detail
