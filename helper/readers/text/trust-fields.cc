// SPDX-License-Identifier: GPL-2.0-only

#include "trust-fields.h"

#include "../../../model/support/trust-text.h"

#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

constexpr std::string_view BLANK_SPELLINGS[] = {" ", "\t", "\xC2\xA0", "\xE2\x80\x8B", UTF8_MARK};

/** Bytes in the blank that starts the text; 0 if there is none. */
std::size_t
LeadingBlank(std::string_view text)
{
    if (text.empty() || (text[0] > ' ' && text[0] <= '~'))
    {
        return 0;
    }
    for (const auto blank : BLANK_SPELLINGS)
    {
        if (HasPrefix(text, blank))
        {
            return blank.size();
        }
    }
    return 0;
}

std::size_t
TrailingBlank(std::string_view text)
{
    for (const auto blank : BLANK_SPELLINGS)
    {
        if (boost::ends_with(text, blank))
        {
            return blank.size();
        }
    }
    return 0;
}

void
SkipPadding(std::string_view& text, char delimiter)
{
    while (LeadingBlank(text) > 0 && (delimiter == BLANKS || text[0] != delimiter))
    {
        text.remove_prefix(LeadingBlank(text));
    }
}

bool
AtFieldEnd(std::string_view text, char delimiter)
{
    return text.empty() || (delimiter == BLANKS   ? LeadingBlank(text) > 0
                            : delimiter == COLONS ? HasPrefix(text, "::")
                                                  : text[0] == delimiter);
}

Split
TakeQuotedField(std::string_view& text, char delimiter, std::string& field)
{
    while (true)
    {
        const auto close = text.find('"', 1);
        if (close == std::string_view::npos)
        {
            return Split::OPEN_QUOTE;
        }
        field += text.substr(1, close - 1);
        text.remove_prefix(close + 1);
        if (!HasPrefix(text, "\""))
        {
            break;
        }
        field += '"';
    }
    field = std::string(TrimBlanks(field));
    if (delimiter != BLANKS)
    {
        SkipPadding(text, delimiter);
    }
    return AtFieldEnd(text, delimiter) ? Split::DONE : Split::TEXT_AFTER_QUOTE;
}

std::string_view
TakePlainField(std::string_view& text, char delimiter)
{
    if (delimiter == BLANKS && HasPrefix(text, "{"))
    {
        return TrimBlanks(std::exchange(text, {}));
    }
    std::size_t end = 0;
    for (; !AtFieldEnd(text.substr(end), delimiter); ++end)
    {
        if (text[end] == '#' && TrailingBlank(text.substr(0, end)) > 0 &&
            ParseNumber(TrimBlanks(text.substr(0, end))))
        {
            return TrimBlanks(std::exchange(text, {}).substr(0, end));
        }
    }
    return TrimBlanks(std::exchange(text, text.substr(end)).substr(0, end));
}

} // namespace

bool
HasPrefix(std::string_view text, std::string_view prefix)
{
    return text.substr(0, prefix.size()) == prefix;
}

std::string_view
TrimBlanks(std::string_view text)
{
    SkipPadding(text, BLANKS);
    while (const auto size = TrailingBlank(text))
    {
        text.remove_suffix(size);
    }
    return text;
}

std::string
LowerCase(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
    }
    return lower;
}

bool
IsSpreadsheetError(std::string_view text)
{
    const auto errors = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"};
    return std::any_of(errors.begin(), errors.end(), [&](const char* error) {
        return HasPrefix(text, error);
    });
}

bool
IsMissingValue(std::string_view field)
{
    const auto marks = {"", "NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "\\N"};
    return IsSpreadsheetError(field) || std::find(marks.begin(), marks.end(), field) != marks.end();
}

Split
SplitFields(std::string_view text, char delimiter, std::vector<std::string>& fields)
{
    fields.clear();
    while (true)
    {
        SkipPadding(text, delimiter);
        if (delimiter == BLANKS && (text.empty() || text[0] == '#'))
        {
            return Split::DONE;
        }
        if (!HasPrefix(text, "\""))
        {
            fields.emplace_back(TakePlainField(text, delimiter));
        }
        else if (const auto result = TakeQuotedField(text, delimiter, fields.emplace_back());
                 result != Split::DONE)
        {
            return result;
        }
        if (text.empty())
        {
            return Split::DONE;
        }
        text.remove_prefix(delimiter == BLANKS ? 0 : delimiter == COLONS ? 2 : 1);
    }
}

std::vector<std::string>
LowerCaseWords(std::string_view text)
{
    std::vector<std::string> words;
    const std::string lower = LowerCase(text);
    boost::split(words, lower, boost::is_any_of(" \t#%:,;()"));
    words.erase(std::remove(words.begin(), words.end(), ""), words.end());
    return words;
}

} // namespace ns3::trust::detail
