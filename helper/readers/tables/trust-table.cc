// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "trust-table-doubts.h"

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

TextTable::TextTable(TextFile& file, std::vector<ColumnSpec> columns)
    : m_file(file),
      m_finder(std::move(columns), file.options),
      m_delimiter(FindDelimiter(file, m_finder))
{
    if (!m_finder.IsListed())
    {
        RefuseOtherShapes(file, m_delimiter, m_finder);
    }
    m_start = FindTableStart(file, m_delimiter, m_finder);
    CheckWidth(GetModel());
    m_places = m_finder.Place(file, m_start.header ? &*m_start.header : nullptr, m_start.first);
    if (!m_finder.IsListed() && !(m_start.header && m_finder.IsHeader(*m_start.header)))
    {
        // Advice on the columns would mislead where the rows are no table.
        for (Row row = m_start.first;
             row.line < m_start.first.line + SAMPLED_ROWS && NextRow(file, m_delimiter, row);)
        {
            CheckWidth(row);
        }
        CheckUsualOrder(file, m_delimiter, m_finder, m_start.first);
    }

    // Prose such as "from users to items" must not move the columns.
    const bool mayBeProse = GetModel().comment && m_delimiter == BLANKS &&
                            file.options.header.empty() && !m_finder.IsListed();
    for (std::size_t column = 0; mayBeProse && column < m_finder.CountRequired(); ++column)
    {
        if (m_places[column] != column)
        {
            file.Fail(GetModel().line,
                      "this comment may name the columns; if so, give " +
                          SpellColumnsFlag(m_places) + "; if not, give --header=no");
        }
    }
}

bool
TextTable::Next()
{
    while (NextRowOrComment(m_file, m_delimiter, m_row))
    {
        if (!m_row.comment && m_row.line >= m_start.first.line && CheckRow())
        {
            return true;
        }
        // "#tag,bob" may be a row whose first id starts with '#'.
        if (m_row.comment && m_row.line != GetModel().line && Fits(m_row) &&
            TrimBlanks(m_row.end.text).find_first_of(" \t#%", 1) > 1)
        {
            m_oddities.Add(
                m_row.line,
                "skipped a comment that looks like a row; quote an id that starts with # or %");
        }
        if (m_row.comment && m_row.line > m_start.first.line && m_row.fields.size() == 1 &&
            IsPositional())
        {
            m_oddities.Add(m_row.line,
                           "skipped a comment of one word; if it is the source of the rows "
                           "below it, as in LGL, the file is misread");
        }
    }
    m_file.Warn(std::exchange(m_oddities, {}));
    return false;
}

std::string
TextTable::GetHeaderName(std::size_t column) const
{
    return m_start.header && Has(column) ? ColumnKey(GetModel().fields[*m_places[column]]) : "";
}

std::vector<std::string>
TextTable::GetUnusedNames() const
{
    std::vector<std::string> names;
    for (std::size_t place = 0; m_start.header && !m_finder.IsListed() && place < GetWidth();
         ++place)
    {
        const auto& name = GetModel().fields[place];
        if (!name.empty() && std::find(m_places.begin(), m_places.end(), place) == m_places.end())
        {
            names.push_back(name);
        }
    }
    return names;
}

std::string
TextTable::Describe() const
{
    std::string text = DelimiterName(m_delimiter) + "-separated";
    std::size_t width = GetWidth();
    for (std::size_t column = 0; column < m_places.size(); ++column)
    {
        if (const auto place = m_places[column])
        {
            const bool spread = CountLevels() > 0 && column == m_finder.Find(ColumnSpec::NUMBER);
            text += ", " + m_finder.GetName(column) + " in column" +
                    (spread ? "s " + std::to_string(*place + 2 - CountLevels()) + " to " : " ") +
                    std::to_string(*place + 1);
            width = std::max(width, *place + 1);
        }
    }
    return text + " of " + std::to_string(width);
}

bool
TextTable::Fits(const Row& row) const
{
    return row.GetFilledWidth() <= GetModel().fields.size() && row.fields.size() >= GetWidth();
}

void
TextTable::CheckWidth(const Row& row) const
{
    if (row.broken)
    {
        m_file.Fail(row.line, "the quotes do not pair up");
    }
    if (!Fits(row) && (m_start.header || !m_finder.IsListed()))
    {
        m_file.Fail(
            row.line,
            Quote(row.end.text) + " has " +
                CountOf(row.fields.size(), DelimiterName(m_delimiter) + "-separated field") +
                ", but line " + std::to_string(GetModel().line) + " has " +
                std::to_string(GetWidth()));
    }
}

bool
TextTable::CheckRow()
{
    CheckWidth(m_row);
    if (!Fits(m_row))
    {
        m_oddities.Add(m_row.line,
                       "rows differ in length, and only the fields of --columns are read");
    }
    if (const auto& levels = m_finder.GetLevels(); !levels.empty())
    {
        const std::size_t level = m_row.FindLevel(levels);
        if (level == 0)
        {
            m_file.Fail(m_row.line, "the rating's columns should hold one 1, and otherwise 0s");
        }
        m_row.fields[std::max(levels[0], levels.back())] = std::to_string(level);
    }
    bool repeatsHeader = m_start.header.has_value();
    const std::size_t filled = m_finder.Find(ColumnSpec::EXTRA).value_or(m_places.size());
    for (std::size_t column = 0; column < filled && Has(column); ++column)
    {
        if (column == m_finder.Find(ColumnSpec::NUMBER) && IsMissingValue(Get(column)))
        {
            m_oddities.Add(m_row.line, "skipped a row without a rating");
            return false;
        }
        if (Get(column).empty())
        {
            m_file.Fail(m_row.line, "the " + m_finder.GetName(column) + " is missing");
        }
        repeatsHeader =
            repeatsHeader && Get(column) == GetModel().fields[m_places[column].value_or(0)];
    }
    if (repeatsHeader && !ParseNumber(Get(0)))
    {
        m_file.Fail(m_row.line,
                    "the header is repeated here; remove it, or give --header=no if it is data");
    }
    return true;
}

} // namespace ns3::trust::detail
