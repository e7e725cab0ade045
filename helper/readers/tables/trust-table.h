// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TABLE_H
#define TRUST_TABLE_H

#include "trust-table-layout.h"

namespace ns3::trust::detail
{

/** The wanted columns of a text table, row by row, whatever its delimiter, title and header. */
class TextTable
{
  public:
    /** Finds the layout. The file, which takes the warnings, must outlive this. */
    TextTable(TextFile& file, std::vector<ColumnSpec> columns);

    /** Moves to the following row of data; false at the end. Throws at a row that does not fit. */
    bool Next();

    /** Whether the file has this column, counted in the order of the specs. */
    bool Has(std::size_t column) const
    {
        return m_places[column].has_value();
    }

    /** The current row's value. Only that of an optional column can be empty. */
    std::string_view Get(std::size_t column) const
    {
        return m_row.Get(m_places[column].value_or(m_row.fields.size()));
    }

    /** The columns over which the rating is spread, if any. Get() then gives its level, from 1. */
    std::size_t CountLevels() const
    {
        return m_finder.GetLevels().size();
    }

    /** The line of the current row. */
    std::size_t GetLine() const
    {
        return m_row.line;
    }

    /** The number of columns in the file. */
    std::size_t GetWidth() const
    {
        return GetModel().GetFilledWidth();
    }

    /** Whether a row, rather than a comment, names the columns. */
    bool HasHeaderRow() const
    {
        return m_start.header && !m_start.header->comment;
    }

    /** Whether neither a header nor --columns says what the columns are. */
    bool IsPositional() const
    {
        return !m_start.header && !m_finder.IsListed();
    }

    /** The header's name for the column, as ColumnKey() spells it; empty if it has none. */
    std::string GetHeaderName(std::size_t column) const;

    /** The header's names that were not recognised; none if --columns chose. */
    std::vector<std::string> GetUnusedNames() const;

    /** For a summary: "comma-separated, source in column 1, target in column 2 of 3". */
    std::string Describe() const;

  private:
    /** The header, or else the first row. */
    const Row& GetModel() const
    {
        return m_start.header ? *m_start.header : m_start.first;
    }

    bool Fits(const Row& row) const;
    void CheckWidth(const Row& row) const;
    /** False if the row is to be skipped. */
    bool CheckRow();

    TextFile& m_file;
    ColumnFinder m_finder;
    char m_delimiter;
    TableStart m_start;
    ColumnPlaces m_places;
    Row m_row;
    LineTally m_oddities;
};

} // namespace ns3::trust::detail

#endif // TRUST_TABLE_H
