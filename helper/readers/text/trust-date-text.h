// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DATE_TEXT_H
#define TRUST_DATE_TEXT_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

/** A date and time of day as written; it may not exist. */
struct WrittenDate
{
    int year = 0;
    int month = 0;
    int day = 0;
    bool unordered = false; ///< as in 01/02/2024: `day` is the first number, `month` the second
    bool shortYear = false; ///< two digits, taken as 1969 to 2068 as POSIX does
    int hour = 0;
    int minute = 0;
    int second = 0;
    double fraction = 0;       ///< of a second
    std::optional<int> offset; ///< minutes east of UTC
};

/** The whole text as a date, with or without time and zone; nothing if it is anything else. */
std::optional<WrittenDate> ParseDate(std::string_view text);

/** Seconds since 1970 in UTC, the zone of a date without one; nothing if the date is impossible. */
std::optional<double> ToUnixTime(const WrittenDate& date);

/** Makes one field of each date that blanks have split, and of the names "date" and "time". */
void JoinDateFields(std::vector<std::string>& fields);

} // namespace ns3::trust::detail

#endif // TRUST_DATE_TEXT_H
