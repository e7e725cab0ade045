// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CSV_H
#define TRUST_CSV_H

#include <ostream>
#include <string>

namespace ns3::trust::detail
{

/** One line of a CSV file, which ends when the object does. */
class CsvLine
{
  public:
    explicit CsvLine(std::ostream& out)
        : m_out(out)
    {
    }

    CsvLine(const CsvLine&) = delete;
    CsvLine& operator=(const CsvLine&) = delete;
    ~CsvLine();

    /** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    CsvLine& operator<<(const std::string& text);
    /** NaN is an empty cell. */
    CsvLine& operator<<(double number);

  private:
    std::ostream& m_out;
    const char* m_separator{""}; //!< Before the next cell.
};

} // namespace ns3::trust::detail

#endif // TRUST_CSV_H
