// SPDX-License-Identifier: GPL-2.0-only

#include "trust-date-text.h"

#include "../../../model/support/trust-text.h"
#include "trust-fields.h"

#include <boost/date_time/gregorian/greg_calendar.hpp>

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

const std::vector<std::string> MONTH_NAMES = LowerCaseWords(
    "january february march april may june july august september october november december");
const std::vector<std::string> WEEKDAY_NAMES =
    LowerCaseWords("monday tuesday wednesday thursday friday saturday sunday");

/** Each Take moves past what it names, and says whether it was there. */
class DateParser
{
  public:
    /** The text is in lower case. */
    explicit DateParser(std::string_view text)
        : m_rest(text)
    {
    }

    std::optional<WrittenDate> Parse()
    {
        if (TakeName(WEEKDAY_NAMES) > 0)
        {
            TakeGap();
        }
        m_date.month = TakeName(MONTH_NAMES);
        const bool dated = m_date.month > 0    ? TakeAfterMonthName()
                           : CountDigits() > 2 ? TakeYearFirst()
                                               : TakeYearLast();
        if (!dated || (!m_rest.empty() && !m_timed && !TakeTime()) || !m_rest.empty())
        {
            return std::nullopt;
        }
        return m_date;
    }

  private:
    bool Take(std::string_view text)
    {
        const bool found = HasPrefix(m_rest, text);
        m_rest.remove_prefix(found ? text.size() : 0);
        return found;
    }

    bool TakeAny(std::initializer_list<std::string_view> spellings)
    {
        return std::any_of(spellings.begin(), spellings.end(), [&](auto word) {
            return Take(word);
        });
    }

    /** Moves past the first of the spellings that is there, and past blanks before it. */
    bool TakeWord(std::initializer_list<std::string_view> spellings)
    {
        const auto before = m_rest;
        TakeBlanks();
        const bool found = TakeAny(spellings);
        m_rest = found ? m_rest : before;
        return found;
    }

    bool TakeBlanks()
    {
        const auto size = m_rest.size();
        while (Take(" ") || Take("\xC2\xA0") || Take("\xE2\x80\xAF")) // no-break spaces
        {
        }
        return m_rest.size() < size;
    }

    /** What may stand beside a name. */
    void TakeGap()
    {
        TakeWord({".,", ".", ",", "-", "/"});
        TakeBlanks();
    }

    std::size_t CountDigits() const
    {
        return std::min(m_rest.find_first_not_of("0123456789"), m_rest.size());
    }

    bool TakeDigits(std::size_t count, int& value)
    {
        if (CountDigits() < count)
        {
            return false;
        }
        value = ParseInteger(m_rest.substr(0, count)).value_or(0);
        m_rest.remove_prefix(count);
        return true;
    }

    /** One or two digits, and no more. */
    bool TakeSmall(int& value)
    {
        const auto count = CountDigits();
        return (count == 1 || count == 2) && TakeDigits(count, value);
    }

    /** The place, from 1, of a name of which three letters or more are written; else 0. */
    int TakeName(const std::vector<std::string>& names)
    {
        const auto word = m_rest.substr(0, m_rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        for (std::size_t i = 0; word.size() >= 3 && i < names.size(); ++i)
        {
            if (HasPrefix(names[i], word))
            {
                Take(word);
                return i + 1;
            }
        }
        return 0;
    }

    bool TakeDay()
    {
        const bool found = TakeSmall(m_date.day);
        TakeAny({"st", "nd", "rd", "th"});
        return found;
    }

    bool TakeYear(bool mayBeShort)
    {
        m_date.shortYear = mayBeShort && CountDigits() == 2;
        if (m_date.shortYear && TakeDigits(2, m_date.year))
        {
            m_date.year += m_date.year < 69 ? 2000 : 1900;
            return true;
        }
        return CountDigits() == 4 && TakeDigits(4, m_date.year);
    }

    /** The mark between the numbers of a date; empty if there is none. */
    std::string_view TakeMark()
    {
        const auto mark = m_rest.substr(0, 1);
        return Take("-") || Take("/") || Take(".") ? mark : std::string_view();
    }

    /** "Jan 5, 2024", or C's "Jan 5 10:30:00 2024". */
    bool TakeAfterMonthName()
    {
        TakeGap();
        if (!TakeDay())
        {
            return false;
        }
        const auto afterDay = m_rest;
        TakeGap();
        if (TakeYear(false))
        {
            return true;
        }
        m_rest = afterDay;
        return TakeTime() && TakeBlanks() && TakeYear(false);
    }

    /** "2024-01-05", "2024-Jan-05" or "20240105T". Without the T, that is a number. */
    bool TakeYearFirst()
    {
        if (CountDigits() == 8)
        {
            return TakeDigits(4, m_date.year) && TakeDigits(2, m_date.month) &&
                   TakeDigits(2, m_date.day) && HasPrefix(m_rest, "t");
        }
        if (!TakeYear(false))
        {
            return false;
        }
        const auto mark = TakeMark();
        m_date.month = TakeName(MONTH_NAMES);
        return !mark.empty() && (m_date.month > 0 || TakeSmall(m_date.month)) && Take(mark) &&
               TakeSmall(m_date.day);
    }

    /** "05/01/2024", "5 Jan 2024" or "05-Jan-24". */
    bool TakeYearLast()
    {
        if (!TakeDay())
        {
            return false;
        }
        const auto mark = TakeMark();
        const bool spaced = TakeBlanks();
        m_date.month = TakeName(MONTH_NAMES);
        if (m_date.month > 0)
        {
            TakeGap();
            return TakeYear(!spaced);
        }
        m_date.unordered = true;
        return !mark.empty() && !spaced && TakeSmall(m_date.month) && Take(mark) && TakeYear(true);
    }

    /** The time of day and its zone, with what parts them from the date. */
    bool TakeTime()
    {
        m_timed = true;
        const bool iso = Take("t");
        const bool word = !iso && TakeWord({",", "at"});
        if (!iso && !TakeBlanks() && !word)
        {
            return false;
        }
        const bool basic = iso && CountDigits() > 2; // 103000
        if (!(basic ? TakeDigits(2, m_date.hour) : TakeSmall(m_date.hour)))
        {
            return false;
        }
        const auto more = [&] { return basic ? CountDigits() > 0 : Take(":"); };
        const bool minutes = more();
        if ((minutes && !TakeDigits(2, m_date.minute)) || (minutes && more() && !TakeSeconds()))
        {
            return false;
        }
        const bool pm = TakeWord({"pm", "p.m."});
        if (pm || TakeWord({"am", "a.m."}))
        {
            if (m_date.hour > 12 || (pm && m_date.hour == 0))
            {
                return false;
            }
            m_date.hour = m_date.hour % 12 + (pm ? 12 : 0);
        }
        else if (!minutes && !iso)
        {
            return false;
        }
        return TakeZone();
    }

    bool TakeSeconds()
    {
        if (!TakeDigits(2, m_date.second))
        {
            return false;
        }
        if (!Take(".") && !Take(","))
        {
            return true;
        }
        const auto digits = m_rest.substr(0, CountDigits());
        m_date.fraction = ParseNumber("0." + std::string(digits)).value_or(0);
        return !digits.empty() && Take(digits);
    }

    /** False only at a malformed offset. Names such as CST and IST mean several zones. */
    bool TakeZone()
    {
        const bool named = TakeWord({"z", "utc", "gmt"});
        if (named)
        {
            m_date.offset = 0;
        }
        const bool spaced = HasPrefix(m_rest, " ");
        const bool west = TakeWord({"-"});
        if (!west && !TakeWord({"+"}))
        {
            return true;
        }
        int hours = 0;
        int minutes = 0;
        const bool basic = CountDigits() == 4;
        if (!(basic ? TakeDigits(2, hours) : TakeSmall(hours)))
        {
            return false;
        }
        // After a blank, "-10" is rather the next column.
        if ((basic || Take(":")) ? !TakeDigits(2, minutes) : spaced)
        {
            return false;
        }
        m_date.offset = (west ? -1 : 1) * (60 * hours + minutes);
        return hours <= 14 && minutes < 60;
    }

    std::string_view m_rest;
    WrittenDate m_date;
    bool m_timed = false;
};

} // namespace

std::optional<WrittenDate>
ParseDate(std::string_view text)
{
    const auto lower = LowerCase(text);
    return DateParser(lower).Parse();
}

std::optional<double>
ToUnixTime(const WrittenDate& date)
{
    using Calendar = boost::gregorian::gregorian_calendar;
    constexpr int FIRST_YEAR = 1400; // of Boost's calendar
    if (date.year < FIRST_YEAR || date.month < 1 || date.month > 12 || date.day < 1 ||
        date.day > Calendar::end_of_month_day(date.year, date.month))
    {
        return std::nullopt;
    }
    // ISO 8601 has 24:00:00, and a leap second.
    const bool endOfDay = date.hour == 24 && date.minute + date.second + date.fraction == 0;
    if ((date.hour > 23 && !endOfDay) || date.minute > 59 ||
        date.second > (date.minute == 59 ? 60 : 59))
    {
        return std::nullopt;
    }
    const auto dayNumber = [](int year, int month, int day) -> double {
        return Calendar::day_number(Calendar::ymd_type(year, month, day));
    };
    const double days = dayNumber(date.year, date.month, date.day) - dayNumber(1970, 1, 1);
    const double minutes = (days * 24 + date.hour) * 60 + date.minute - date.offset.value_or(0);
    return minutes * 60 + date.second + date.fraction;
}

void
JoinDateFields(std::vector<std::string>& fields)
{
    // Four fields leave no room for a split date, and "5 may 2024" may be a weighted edge.
    constexpr std::size_t NARROW = 4;
    constexpr std::size_t MOST_WORDS = 8; // Fri, 5 Jan 2024 at 10:30 AM +0100
    for (std::size_t start = 0; fields.size() > NARROW && start + 1 < fields.size(); ++start)
    {
        if (ParseNumber(fields[start]) && ParseNumber(fields[start + 1]))
        {
            continue;
        }
        std::string run = fields[start];
        std::size_t last = start;
        for (auto next = start + 1; next < std::min(start + MOST_WORDS, fields.size()); ++next)
        {
            run += " " + fields[next];
            if (ParseDate(run) || (next == start + 1 && LowerCase(run) == "date time"))
            {
                fields[start] = run;
                last = next;
            }
        }
        fields.erase(fields.begin() + start + 1, fields.begin() + last + 1);
    }
}

} // namespace ns3::trust::detail
