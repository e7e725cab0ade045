// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TIME_READER_H
#define TRUST_TIME_READER_H

#include "../../../model/support/trust-text.h"
#include "../text/trust-date-text.h"
#include "../text/trust-number-reader.h"

namespace ns3::trust::detail
{

/** A column of times. */
struct TimeColumn
{
    std::vector<double> seconds; ///< in the order of the rows; since 1970 in UTC for dates
    std::string form;            ///< for a summary: "times in ms", "day-first dates"
};

/** The values of --time-unit. */
std::vector<std::string> TimeUnitNames();

/** The unit is one of those. */
double ToSeconds(double time, std::string_view unit);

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
    void Add(std::string_view text, std::size_t line);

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

    void AddNumber(std::string_view text, std::size_t line);
    void AddDate(WrittenDate date, std::string_view text, std::size_t line);
    TimeColumn FinishNumbers();
    TimeColumn FinishDates();
    std::string DetectUnit() const;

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
