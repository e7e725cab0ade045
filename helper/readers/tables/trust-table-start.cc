// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table-start.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

bool
IsNumberField(const std::string& field)
{
    return ParseDecimal(field).has_value();
}

bool
StartsWithNumber(const Row& row)
{
    return IsNumberField(row.fields[0]);
}

bool
HasNumberSecond(const Row& row)
{
    return row.fields.size() > 1 && IsNumberField(row.fields[1]);
}

bool
HasNumberField(const Row& row)
{
    return std::any_of(row.fields.begin(), row.fields.end(), IsNumberField);
}

/** As pandas names columns that have no names: "0,1,2", or ",0,1,2" above an index. */
bool
CountsColumns(const Row& row, std::size_t from)
{
    bool counts = row.fields.size() >= from + 2 && row.fields[0].empty() == (from == 1);
    for (std::size_t place = from; counts && place < row.fields.size(); ++place)
    {
        counts = row.fields[place] == std::to_string(place - from);
    }
    return counts;
}

/** The rows at the top of a file, and the questions that are asked of them. */
class TableTop
{
  public:
    TableTop(const TextFile& file, char delimiter)
        : m_file(file),
          m_delimiter(delimiter),
          m_rows(SampleRows(file, delimiter))
    {
        if (m_rows.empty())
        {
            file.Fail(0, "the file has no rows, only comments or empty fields");
        }
    }

    const std::vector<Row>& GetRows() const
    {
        return m_rows;
    }

    /** Rows above a known header are a title, unless they could be data that was sorted there. */
    void CheckTitle(std::size_t header) const
    {
        const Row& data = m_rows.back();
        for (std::size_t i = 0; i < header; ++i)
        {
            const Row& row = m_rows[i];
            const bool fits = row.GetFilledWidth() == data.GetFilledWidth();
            if ((StartsWithNumber(row) && HasNumberSecond(row)) ||
                (fits && (header + 1 == m_rows.size() || HasNumbersWhere(row, data))))
            {
                m_file.Fail(row.line,
                            "this looks like data, but line " +
                                std::to_string(m_rows[header].line) +
                                " looks like the header; give --header=yes to skip all above that "
                                "line, or --header=no");
            }
        }
    }

    /** Without a known header, a title is told only by words above a table of numbers. */
    std::size_t CountTitleRows() const
    {
        const Row& data = m_rows.back();
        std::size_t count = 0;
        // Among named ids, a lone text is a title only above rows too wide to have shrunk to it.
        constexpr std::size_t WIDE = 4;
        const auto standsOut = [&](const Row& row) {
            return StartsWithNumber(data) ||
                   (data.GetFilledWidth() >= WIDE && HasNumberField(data) &&
                    row.GetFilledWidth() == 1 &&
                    row.fields[0].find_first_of(",;|\t") == std::string::npos);
        };
        while (standsOut(m_rows[count]) && !StartsWithNumber(m_rows[count]) &&
               m_rows[count].GetFilledWidth() != data.GetFilledWidth() &&
               !HasNumberSecond(m_rows[count]))
        {
            ++count;
        }
        return count;
    }

    /** Whether a row of unknown names is a header. Throws if nothing tells. */
    bool IsUnknownHeader(std::size_t index) const
    {
        const Row& row = m_rows[index];
        if (HasNumberField(row) || index + 1 == m_rows.size() || row.broken ||
            HasPrefix(row.fields.back(), "{") || Recurs(row))
        {
            return false;
        }
        for (std::size_t place = 0; place < row.GetFilledWidth(); ++place)
        {
            const auto numeric = [&](const Row& below) {
                return place < below.fields.size() && IsNumberField(below.fields[place]);
            };
            if (std::all_of(m_rows.begin() + index + 1, m_rows.end(), numeric))
            {
                return true;
            }
        }
        DoubtHeader(row);
    }

    /** Whether one of the row's values appears again below it, as a column's name would not. */
    bool Recurs(const Row& top) const
    {
        for (Row row = top; NextRow(m_file, m_delimiter, row);)
        {
            for (std::size_t place = 0; place < std::min(row.fields.size(), top.fields.size());
                 ++place)
            {
                // Ids usually come first, and may change sides.
                const auto& field = row.fields[place];
                const bool swapped =
                    place < 2 && top.fields.size() > 1 && field == top.fields[1 - place];
                if (!field.empty() && (field == top.fields[place] || swapped))
                {
                    return true;
                }
            }
        }
        return false;
    }

    [[noreturn]] void DoubtHeader(const Row& row) const
    {
        m_file.Fail(row.line,
                    Quote(row.end.text) +
                        " may be a header or data; give --header=yes or --header=no");
    }

    /** A comment that names the columns, as SNAP's "# FromNodeId ToNodeId" does. */
    std::optional<Row> FindCommentedHeader(const ColumnFinder& finder, const Row& first) const
    {
        std::optional<Row> header;
        for (Row row; NextRowOrComment(m_file, m_delimiter, row) && row.line < first.line;)
        {
            const bool prose = !row.fields.empty() && row.fields[0].find(':') != std::string::npos;
            if (row.comment && !prose && row.GetFilledWidth() == first.GetFilledWidth() &&
                finder.IsHeader(row) && finder.FindUnnamedTimes(row, first).empty())
            {
                header = row;
            }
        }
        return header;
    }

  private:
    static bool HasNumbersWhere(const Row& row, const Row& data)
    {
        for (std::size_t place = 0; place < data.GetFilledWidth(); ++place)
        {
            if (IsNumberField(data.fields[place]) && IsNumberField(row.fields[place]))
            {
                return true;
            }
        }
        return !HasNumberField(data);
    }

    const TextFile& m_file;
    char m_delimiter;
    std::vector<Row> m_rows;
};

} // namespace

TableStart
FindTableStart(const TextFile& file,
               char delimiter,
               const ColumnFinder& finder,
               const ReadOptions& options,
               ReadReport& report)
{
    const TableTop top(file, delimiter);
    const auto& rows = top.GetRows();
    if (options.header == "no")
    {
        return {std::nullopt, rows[0]};
    }
    const auto known = std::find_if(rows.begin(), rows.end(), [&](const Row& row) {
        return finder.IsHeader(row);
    });
    const std::size_t index = known == rows.end() ? top.CountTitleRows() : known - rows.begin();
    const Row& row = rows[index];
    bool headed = known != rows.end() || options.header == "yes";
    if (known != rows.end() && options.header.empty())
    {
        top.CheckTitle(index);
        // "u v" is as good an edge as a header.
        if (row.fields[0].size() == 1 && top.Recurs(row))
        {
            top.DoubtHeader(row);
        }
    }
    LineTally title;
    for (std::size_t i = 0; i < index; ++i)
    {
        title.Add(rows[i].line, "skipped a title line above the table");
    }
    title.Warn(report, file.GetPath());
    if (!headed && (CountsColumns(row, 1) || top.IsUnknownHeader(index)))
    {
        headed = true;
        file.Warn(report,
                  row.line,
                  "took " + Quote(row.end.text) + " for a header; --header=no makes it data");
    }
    if (!headed)
    {
        const auto namesZero = [](const Row& below) {
            return below.fields.size() > 1 && (below.fields[0] == "0" || below.fields[1] == "0");
        };
        if (delimiter == ',' && CountsColumns(row, 0) &&
            (row.fields.size() > 3 ||
             std::none_of(rows.begin() + index + 1, rows.end(), namesZero)))
        {
            file.Warn(report,
                      row.line,
                      "took " + Quote(row.end.text) +
                          " for data; if it numbers the columns, give --header=yes");
        }
        return {top.FindCommentedHeader(finder, row), row};
    }
    Row first = row;
    if (!NextRow(file, delimiter, first))
    {
        file.Fail(row.line, "the file has a header but no rows");
    }
    Row header = row;
    // R puts no name above its quoted row names.
    if (known != rows.end() && first.fields.size() == row.fields.size() + 1 &&
        HasPrefix(first.end.text, "\""))
    {
        header.fields.insert(header.fields.begin(), "");
    }
    return {header, first};
}

} // namespace ns3::trust::detail
