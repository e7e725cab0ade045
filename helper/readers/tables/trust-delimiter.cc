// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delimiter.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"
#include "trust-survey.h"

#include <algorithm>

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
            return place < row.fields.size() &&
                   row.fields[place].find(delimiter) != std::string::npos;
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
        return std::any_of(survey.columns.begin(), survey.columns.end(), [](const auto& column) {
            return column.numeric;
        });
    };
    if (own.GetOverlap(0, 1) == 0 && !hasNumbers(own) && hasNumbers(blanks))
    {
        file.Fail(rows[0].line,
                  "two delimiters fit; give --delimiter=space or --delimiter=" +
                      DelimiterName(delimiter));
    }
    return false;
}

} // namespace

char
FindDelimiter(const TextFile& file, const ColumnFinder& finder, const ReadOptions& options)
{
    for (const auto& [delimiter, name] : DELIMITERS)
    {
        if (name == options.delimiter)
        {
            return delimiter;
        }
    }
    for (const auto& entry : DELIMITERS)
    {
        const char delimiter = entry.first;
        const auto rows = SampleRows(file, delimiter);
        const auto holds = [&](auto test) -> std::size_t {
            return std::count_if(rows.begin(), rows.end(), test);
        };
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
    const auto entry = std::find_if(std::begin(DELIMITERS),
                                    std::end(DELIMITERS),
                                    [&](const auto& known) { return known.first == delimiter; });
    return std::string(entry->second);
}

} // namespace ns3::trust::detail
