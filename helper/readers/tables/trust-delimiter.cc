// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delimiter.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-number-reader.h"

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
                      "commas or semicolons may separate the fields; give --delimiter");
        }
        return delimiter == '\t' && MixesTabsAndSpaces(file) ? BLANKS : delimiter;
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
