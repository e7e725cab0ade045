// SPDX-License-Identifier: GPL-2.0-only

#include "trust-table-layout.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"

#include <boost/range/algorithm/count_if.hpp>
#include <boost/range/algorithm/find_if.hpp>

#include <algorithm>
#include <functional>

namespace ns3::trust::detail
{

namespace
{

/** Those least likely to be part of a value come first. */
constexpr std::pair<char, std::string_view> DELIMITERS[] = {{'\t', "tab"},
                                                            {';', "semicolon"},
                                                            {',', "comma"},
                                                            {'|', "pipe"},
                                                            {COLONS, "::"},
                                                            {BLANKS, "space"}};

/** Whether the row is rather separated by blanks, as are "1 2 0,5" and "a b {'x': 1, 'y': 2}". */
bool
StartsWithBlankFields(const Row& row, char delimiter)
{
    std::vector<std::string> words;
    SplitFields(row.fields[0], BLANKS, words);
    if (words.size() < 2 || HasPrefix(TrimBlanks(row.end.text), "\""))
    {
        return false;
    }
    if (ParseNumber(words[0]) && ParseNumber(words[1]))
    {
        return true;
    }
    const auto count = words.size();
    SplitFields(row.end.text, BLANKS, words);
    return count > 2 && words.size() >= count &&
           (HasPrefix(words[2], "{") || (delimiter == ',' && ParseDecimal(words[count - 1])));
}

bool
IsSeparatedBy(const Row& row, char delimiter)
{
    if (row.broken || row.GetFilledWidth() < 2)
    {
        return false;
    }
    const auto& first = row.fields[0];
    if (delimiter == COLONS && (first + row.fields[1]).find(' ') != std::string::npos)
    {
        return false; // IPv6 addresses
    }
    const bool padding = !first.empty() && (first.back() == ',' || first.back() == ';');
    return !padding && !StartsWithBlankFields(row, delimiter);
}

/** A tab is only one more blank in a file that mixes "1 2" with "3<tab>4". */
bool
MixesTabsAndSpaces(const TextFile& file)
{
    for (Row row; NextRow(file, '\t', row);)
    {
        if (row.GetFilledWidth() == 1 && StartsWithBlankFields(row, '\t'))
        {
            return true;
        }
    }
    return false;
}

/** For "Paris,+France1 Lyon,+France2", whose ids hold what seemed to be the delimiter. */
bool
RatherBlanks(const TextFile& file, char delimiter)
{
    const auto rows = SampleRows(file, BLANKS);
    const auto holdsIt = [&](std::size_t place) {
        return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
            return row.Get(place).find(delimiter) != std::string::npos;
        });
    };
    const auto fits = [&](const Row& row) {
        return !row.broken && row.fields.size() >= 2 &&
               row.fields.size() == rows.back().fields.size();
    };
    if (2 * std::count_if(rows.begin(), rows.end(), fits) <= static_cast<int64_t>(rows.size()) ||
        !holdsIt(0) || !holdsIt(1))
    {
        return false;
    }
    const Survey own(file, delimiter);
    const Survey blanks(file, BLANKS);
    if (blanks.GetOverlap(0, 1) > 2 * own.GetOverlap(0, 1))
    {
        return true;
    }
    const auto hasNumbers = [](const Survey& survey) {
        return boost::count_if(survey.columns, std::mem_fn(&Survey::Column::numeric)) > 0;
    };
    if (own.GetOverlap(0, 1) == 0 && !hasNumbers(own) && hasNumbers(blanks))
    {
        file.Fail(rows[0].line,
                  "two delimiters fit; give --delimiter=space or --delimiter=" +
                      DelimiterName(delimiter));
    }
    return false;
}

bool
HasNumberField(const Row& row)
{
    return std::any_of(row.fields.begin(), row.fields.end(), ParseDecimal);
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

bool
HasNumbersWhere(const Row& row, const Row& data)
{
    for (std::size_t place = 0; place < data.GetFilledWidth(); ++place)
    {
        if (data.HasNumberAt(place) && row.HasNumberAt(place))
        {
            return true;
        }
    }
    return !HasNumberField(data);
}

/** Whether one of the row's values appears again below it, as a column's name would not. */
bool
Recurs(const TextFile& file, char delimiter, const Row& top)
{
    for (Row row = top; NextRow(file, delimiter, row);)
    {
        for (std::size_t place = 0; place < std::min(row.fields.size(), top.fields.size()); ++place)
        {
            // Ids usually come first, and may change sides.
            const auto& field = row.fields[place];
            const bool swapped = place < 2 && field == top.Get(1 - place);
            if (!field.empty() && (field == top.fields[place] || swapped))
            {
                return true;
            }
        }
    }
    return false;
}

[[noreturn]] void
DoubtHeader(const TextFile& file, const Row& row)
{
    file.Fail(row.line,
              Quote(row.end.text) + " may be a header or data; give --header=yes or --header=no");
}

/** Rows above a known header are a title, unless they could be data that was sorted there. */
void
CheckTitle(const TextFile& file, const std::vector<Row>& rows, std::size_t header)
{
    const Row& data = rows.back();
    for (std::size_t i = 0; i < header; ++i)
    {
        const Row& row = rows[i];
        const bool fits = row.GetFilledWidth() == data.GetFilledWidth();
        if ((row.HasNumberAt(0) && row.HasNumberAt(1)) ||
            (fits && (header + 1 == rows.size() || HasNumbersWhere(row, data))))
        {
            file.Fail(row.line,
                      "this looks like data, but line " + std::to_string(rows[header].line) +
                          " looks like the header; give --header=yes to skip all above that "
                          "line, or --header=no");
        }
    }
}

/** Without a known header, a title is told only by words above a table of numbers. */
std::size_t
CountTitleRows(const std::vector<Row>& rows)
{
    const Row& data = rows.back();
    std::size_t count = 0;
    // Among named ids, a lone text is a title only above rows too wide to have shrunk to it.
    constexpr std::size_t WIDE = 4;
    const auto standsOut = [&](const Row& row) {
        return data.HasNumberAt(0) || (data.GetFilledWidth() >= WIDE && HasNumberField(data) &&
                                       row.GetFilledWidth() == 1 &&
                                       row.fields[0].find_first_of(",;|\t") == std::string::npos);
    };
    while (standsOut(rows[count]) && !rows[count].HasNumberAt(0) &&
           rows[count].GetFilledWidth() != data.GetFilledWidth() && !rows[count].HasNumberAt(1))
    {
        ++count;
    }
    return count;
}

/** Whether a row of unknown names is a header. Throws if nothing tells. */
bool
IsUnknownHeader(const TextFile& file,
                char delimiter,
                const std::vector<Row>& rows,
                std::size_t index)
{
    const Row& row = rows[index];
    if (HasNumberField(row) || index + 1 == rows.size() || row.broken ||
        HasPrefix(row.fields.back(), "{") || Recurs(file, delimiter, row))
    {
        return false;
    }
    for (std::size_t place = 0; place < row.GetFilledWidth(); ++place)
    {
        const auto numeric = [&](const Row& below) { return below.HasNumberAt(place); };
        if (std::all_of(rows.begin() + index + 1, rows.end(), numeric))
        {
            return true;
        }
    }
    DoubtHeader(file, row);
}

/** A comment that names the columns, as SNAP's "# FromNodeId ToNodeId" does. */
std::optional<Row>
FindCommentedHeader(const TextFile& file,
                    char delimiter,
                    const ColumnFinder& finder,
                    const Row& first)
{
    std::optional<Row> header;
    for (Row row; NextRowOrComment(file, delimiter, row) && row.line < first.line;)
    {
        const bool prose = row.Get(0).find(':') != std::string::npos;
        if (row.comment && !prose && row.GetFilledWidth() == first.GetFilledWidth() &&
            finder.IsHeader(row) && finder.FindUnnamedTimes(row, first).empty())
        {
            header = row;
        }
    }
    return header;
}

} // namespace

char
FindDelimiter(const TextFile& file, const ColumnFinder& finder)
{
    for (const auto& [delimiter, name] : DELIMITERS)
    {
        if (name == file.options.delimiter)
        {
            return delimiter;
        }
    }
    for (const auto& entry : DELIMITERS)
    {
        const char delimiter = entry.first;
        const auto rows = SampleRows(file, delimiter);
        const auto holds = [&](auto test) -> std::size_t { return boost::count_if(rows, test); };
        const auto separated = holds([&](const Row& row) { return IsSeparatedBy(row, delimiter); });
        const bool headed = holds([&](const Row& row) { return finder.IsHeader(row); }) > 0;
        if (separated == 0 || (!headed && 2 * separated < rows.size()))
        {
            continue;
        }
        const auto hasComma = [](const Row& row) {
            return row.fields[0].find(',') != std::string::npos &&
                   row.end.text.find('"') == std::string_view::npos;
        };
        if (delimiter == ';' && holds(hasComma) == rows.size())
        {
            file.Fail(rows[0].line,
                      "two delimiters fit; give --delimiter=comma or --delimiter=semicolon");
        }
        const bool blanks =
            delimiter == '\t' ? MixesTabsAndSpaces(file) : !headed && RatherBlanks(file, delimiter);
        return blanks ? BLANKS : delimiter;
    }
    return BLANKS;
}

std::string
DelimiterName(char delimiter)
{
    const auto isIt = [&](const auto& known) { return known.first == delimiter; };
    return std::string(boost::find_if(DELIMITERS, isIt)->second);
}

TableStart
FindTableStart(TextFile& file, char delimiter, const ColumnFinder& finder)
{
    const auto rows = SampleRows(file, delimiter);
    if (rows.empty())
    {
        file.Fail(0, "the file has no rows, only comments or empty fields");
    }
    if (file.options.header == "no")
    {
        return {std::nullopt, rows[0]};
    }
    const auto known = boost::find_if(rows, [&](const Row& row) { return finder.IsHeader(row); });
    const std::size_t index = known == rows.end() ? CountTitleRows(rows) : known - rows.begin();
    const Row& row = rows[index];
    const bool headed = known != rows.end() || file.options.header == "yes";
    if (known != rows.end() && file.options.header.empty())
    {
        CheckTitle(file, rows, index);
        // "u v" is as good an edge as a header.
        if (row.fields[0].size() == 1 && Recurs(file, delimiter, row))
        {
            DoubtHeader(file, row);
        }
    }
    LineTally title;
    for (std::size_t i = 0; i < index; ++i)
    {
        title.Add(rows[i].line, "skipped a title line above the table");
    }
    file.Warn(title);
    if (!headed && (CountsColumns(row, 1) || IsUnknownHeader(file, delimiter, rows, index)))
    {
        file.Warn(row.line,
                  "took " + Quote(row.end.text) + " for a header; --header=no makes it data");
    }
    else if (!headed)
    {
        const auto namesZero = [](const Row& below) {
            return below.fields.size() > 1 && (below.fields[0] == "0" || below.fields[1] == "0");
        };
        if (delimiter == ',' && CountsColumns(row, 0) &&
            (row.fields.size() > 3 ||
             std::none_of(rows.begin() + index + 1, rows.end(), namesZero)))
        {
            file.Warn(row.line,
                      "took " + Quote(row.end.text) +
                          " for data; if it numbers the columns, give --header=yes");
        }
        return {FindCommentedHeader(file, delimiter, finder, row), row};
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
