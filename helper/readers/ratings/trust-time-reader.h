// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TIME_READER_H
#define TRUST_TIME_READER_H

#include "../../../model/support/trust-text.h"
#include "../text/trust-date-text.h"
#include "../text/trust-number-reader.h"

#include <boost/range/algorithm/find_if.hpp>

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

constexpr double SECONDS_A_DAY = 86400;

/** Unix times of 1973 to 2286. The range is under a thousandfold, so it shows the unit. */
constexpr double EARLIEST_EPOCH = 1e8;
constexpr double LATEST_EPOCH = 1e10;

/** A ratio, since 0.001 is not exact and the same time must come out of every unit. */
struct TimeUnit
{
    std::string_view name;
    double seconds;
    double per;
};

constexpr TimeUnit TIME_UNITS[] = {{"s", 1, 1},
                                   {"ms", 1, 1e3},
                                   {"us", 1, 1e6},
                                   {"ns", 1, 1e9},
                                   {"min", 60, 1},
                                   {"h", 3600, 1},
                                   {"d", SECONDS_A_DAY, 1}};

/** A column of times. */
struct TimeColumn
{
    std::vector<double> seconds; ///< in the order of the rows; since 1970 in UTC for dates
    std::string form;            ///< for a summary: "times in ms", "day-first dates"
};

/** The values of --time-unit. */
inline std::vector<std::string>
TimeUnitNames()
{
    std::vector<std::string> names;
    for (const auto& unit : TIME_UNITS)
    {
        names.emplace_back(unit.name);
    }
    return names;
}

/** The unit is one of those. */
inline double
ToSeconds(double time, std::string_view unit)
{
    const auto found = boost::find_if(TIME_UNITS, [&](const auto& u) { return u.name == unit; });
    return time * found->seconds / found->per;
}

/** The time that 20240105 or 20240105103000 stands for, in the years 1900 to 2099. */
inline std::optional<double>
ParseCompactDate(std::string_view text)
{
    const auto century = text.substr(0, 2);
    if (text.size() < 8 || (century != "19" && century != "20"))
    {
        return std::nullopt;
    }
    const auto clock = text.size() == 8 ? "00" : text.substr(8);
    const auto date = ParseDate(std::string(text.substr(0, 8)).append("T").append(clock));
    return date ? ToUnixTime(*date) : std::nullopt;
}

/** Collects times, whose unit or date order only the whole column shows. */
class TimeReader
{
  public:
    /** The file and the reader of numbers must outlive this. */
    TimeReader(TextFile& file, NumberReader& numbers)
        : m_file(file),
          m_numbers(numbers)
    {
    }

    /** Throws unless the text is a number or a date, like the times before it. */
    void Add(std::string_view text, std::size_t line)
    {
        if (ParseDecimal(text))
        {
            AddNumber(text, line);
        }
        else if (const auto date = ParseDate(text))
        {
            AddDate(*date, text, line);
        }
        else
        {
            m_file.Fail(line,
                        "the time " + Quote(text) +
                            " is neither a number nor a date such as 2024-01-31 17:30:00+01:00");
        }
        if (m_number.line > 0 && m_date.line > 0)
        {
            m_file.Fail(line,
                        "the times mix numbers and dates: " + m_number.quoted + " and " +
                            m_date.quoted);
        }
    }

    /** Call once, after the last time. Throws if the unit or the order is in doubt. */
    TimeColumn Finish()
    {
        return m_date.line > 0 ? FinishDates() : FinishNumbers();
    }

  private:
    /** A time to show in a message; line 0 if there is none. */
    struct Example
    {
        std::size_t line = 0;
        std::string quoted;

        void KeepFirst(std::string_view text, std::size_t at)
        {
            if (line == 0)
            {
                line = at;
                quoted = Quote(text);
            }
        }
    };

    void AddNumber(std::string_view text, std::size_t line)
    {
        const double value = m_numbers.Read(text, line, "time");
        const auto compact = ParseCompactDate(text);
        m_number.KeepFirst(text, line);
        m_values.push_back(value);
        if (compact)
        {
            m_rivals.push_back(*compact);
        }
        else
        {
            m_noCompactDate.KeepFirst(text, line);
        }
        if (std::fabs(value) >= LATEST_EPOCH)
        {
            m_huge.KeepFirst(text, line);
        }
        if (value == 0)
        {
            m_zeros.Add(line, "a time of 0 among Unix times may mark a missing one");
        }
        constexpr std::size_t SPREADSHEET_WIDTH = 7; // 1.28924E+12
        if (value >= EARLIEST_EPOCH && text.find("E+") <= SPREADSHEET_WIDTH)
        {
            m_rounded.Add(line, "a time seems to have been rounded by a spreadsheet");
        }
    }

    void AddDate(WrittenDate date, std::string_view text, std::size_t line)
    {
        m_date.KeepFirst(text, line);
        const auto& order = m_file.options.dateOrder;
        if (date.unordered && date.shortYear && order.empty())
        {
            m_file.Fail(line,
                        "any part of " + Quote(text) +
                            " may be the year; if it is the last, give --date-order=dmy or "
                            "--date-order=mdy");
        }
        const auto dayFirst = date.unordered && order == "mdy" ? std::nullopt : ToUnixTime(date);
        if (date.unordered)
        {
            std::swap(date.day, date.month);
        }
        const auto monthFirst = date.unordered && order == "dmy" ? std::nullopt : ToUnixTime(date);
        if (!dayFirst && !monthFirst)
        {
            m_file.Fail(
                line,
                "the date " + Quote(text) + " is impossible" +
                    (date.unordered && !order.empty() ? " with --date-order=" + order : ""));
        }
        if (dayFirst != monthFirst)
        {
            (!monthFirst ? m_dayFirst
             : !dayFirst ? m_monthFirst
                         : m_eitherOrder)
                .KeepFirst(text, line);
        }
        if (m_dayFirst.line > 0 && m_monthFirst.line > 0)
        {
            m_file.Fail(line,
                        "the day comes first in " + m_dayFirst.quoted + ", but the month in " +
                            m_monthFirst.quoted);
        }
        // An impossible reading rules its order out, so its 0 is never used.
        m_values.push_back(dayFirst.value_or(0));
        m_rivals.push_back(monthFirst.value_or(0));
        m_zoned = m_zoned || date.offset.has_value();
        if (!date.offset)
        {
            m_unzoned.Add(line, "took a date without a zone for UTC, though others have one");
        }
        if (date.shortYear)
        {
            m_shortYears.Add(line, "took a two-digit year for one of 1969 to 2068");
        }
    }

    TimeColumn FinishNumbers()
    {
        const bool detect = m_file.options.timeUnit.empty();
        if (detect && 2 * m_rivals.size() >= m_values.size())
        {
            if (m_noCompactDate.line > 0)
            {
                m_file.Fail(m_noCompactDate.line,
                            "other times look like dates, but " + m_noCompactDate.quoted +
                                " is impossible as one; if they are numbers, give --time-unit");
            }
            m_file.Warn(m_number.line,
                        "took times like " + m_number.quoted +
                            " for dates; --time-unit makes them numbers");
            return {std::move(m_rivals), "dates"};
        }
        const auto name = detect ? DetectUnit() : m_file.options.timeUnit;
        for (double& value : m_values)
        {
            value = ToSeconds(value, name);
        }
        const auto [first, last] = std::minmax_element(m_values.begin(), m_values.end());
        const double span = *last - *first;
        if (detect && name != "s")
        {
            m_file.Warn(0,
                        "took the times for " + name + " since 1970; --time-unit overrides this");
        }
        else if (detect && span > 0 && span < SECONDS_A_DAY && *last < EARLIEST_EPOCH)
        {
            m_file.Warn(0,
                        "read as seconds, the times span under a day; if they are "
                        "not seconds, give --time-unit");
        }
        const auto isEarly = [](double time) { return time > 0 && time < EARLIEST_EPOCH; };
        if (std::none_of(m_values.begin(), m_values.end(), isEarly) && *last > 0)
        {
            m_file.Warn(m_zeros);
        }
        m_file.Warn(m_rounded);
        return {std::move(m_values), "times in " + name};
    }

    TimeColumn FinishDates()
    {
        if (m_eitherOrder.line > 0 && m_dayFirst.line == 0 && m_monthFirst.line == 0)
        {
            m_file.Fail(m_eitherOrder.line,
                        "the day or the month may come first in " + m_eitherOrder.quoted +
                            "; give --date-order=dmy or --date-order=mdy");
        }
        if (m_zoned)
        {
            m_file.Warn(m_unzoned);
        }
        m_file.Warn(m_shortYears);
        if (!m_file.options.timeUnit.empty())
        {
            m_file.Warn(0, "--time-unit has no effect on dates");
        }
        if (m_monthFirst.line > 0)
        {
            return {std::move(m_rivals), "month-first dates"};
        }
        return {std::move(m_values), m_dayFirst.line > 0 ? "day-first dates" : "dates"};
    }

    std::string DetectUnit() const
    {
        const auto [first, last] = std::minmax_element(m_values.begin(), m_values.end());
        constexpr double SHEET_1970 = 25569; // a spreadsheet stores a date as days since 1900
        constexpr double SHEET_2100 = 73051;
        if (*first >= SHEET_1970 && *last < SHEET_2100)
        {
            m_file.Fail(m_number.line,
                        "times like " + m_number.quoted +
                            " may be a spreadsheet's dates; give --time-unit=d or --time-unit=s");
        }
        if (m_huge.line == 0)
        {
            return "s";
        }
        for (const auto& unit : TIME_UNITS)
        {
            if (unit.per > 1 && *first >= EARLIEST_EPOCH * unit.per &&
                *last < LATEST_EPOCH * unit.per)
            {
                return std::string(unit.name);
            }
        }
        m_file.Fail(m_huge.line,
                    "the time " + m_huge.quoted +
                        " is too large for seconds, and no one unit makes Unix times of " +
                        FormatNumber(*first) + " to " + FormatNumber(*last) +
                        "; if they all have one unit, give --time-unit");
    }

    TextFile& m_file;
    NumberReader& m_numbers;
    std::vector<double> m_values; ///< numbers as written, or dates read day first
    std::vector<double> m_rivals; ///< numbers read as 20240105, or dates read month first
    Example m_number;
    Example m_noCompactDate;
    Example m_huge;
    Example m_date;
    Example m_dayFirst;
    Example m_monthFirst;
    Example m_eitherOrder;
    bool m_zoned = false;
    LineTally m_unzoned;
    LineTally m_shortYears;
    LineTally m_rounded;
    LineTally m_zeros;
};

} // namespace ns3::trust::detail

#endif // TRUST_TIME_READER_H
