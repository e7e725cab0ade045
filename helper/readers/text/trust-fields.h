// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FIELDS_H
#define TRUST_FIELDS_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

constexpr std::string_view UTF8_MARK = "\xEF\xBB\xBF";

/** As a delimiter: any run of spaces and tabs. */
constexpr char BLANKS = ' ';
/** As a delimiter: two colons. */
constexpr char COLONS = ':';

bool HasPrefix(std::string_view text, std::string_view prefix);

/** Without surrounding spaces, tabs, no-break and zero-width spaces, and byte-order marks. */
std::string_view TrimBlanks(std::string_view text);

/** With A to Z in lower case. */
std::string LowerCase(std::string_view text);

/** Whether the text starts with what a failed formula leaves, such as "#N/A". */
bool IsSpreadsheetError(std::string_view text);

/** Whether a field is empty, such an error, or a mark such as R's "NA". */
bool IsMissingValue(std::string_view field);

enum class Split
{
    DONE,
    OPEN_QUOTE,
    TEXT_AFTER_QUOTE,
};

/**
 * Splits a row into trimmed fields, with quotes as in RFC 4180. Between BLANKS, a field that
 * starts with '#' begins a comment, and one that starts with '{' (networkx's attributes) takes the
 * rest of the row. With other delimiters a comment can only follow a number.
 */
Split SplitFields(std::string_view text, char delimiter, std::vector<std::string>& fields);

/** The words of a comment or banner, in lower case. */
std::vector<std::string> LowerCaseWords(std::string_view text);

} // namespace ns3::trust::detail

#endif // TRUST_FIELDS_H
