// SPDX-License-Identifier: GPL-2.0-only

#include "trust-csv.h"

#include "../../model/support/trust-text.h"

#include <boost/algorithm/string/replace.hpp>

#include <cmath>
#include <utility>

namespace ns3::trust::detail
{

CsvLine::~CsvLine()
{
    m_out << '\n';
}

CsvLine&
CsvLine::operator<<(const std::string& text)
{
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    const bool formula = first != std::string::npos &&
                         std::string_view("=+-@").find(text[first]) != std::string_view::npos &&
                         !ParseNumber(text);
    const std::string cell = formula ? "'" + text : text;
    const bool plain = cell.find_first_of(",;\"\t\r\n") == std::string::npos;
    m_out << std::exchange(m_separator, ",")
          << (plain ? cell : '"' + boost::algorithm::replace_all_copy(cell, "\"", "\"\"") + '"');
    return *this;
}

CsvLine&
CsvLine::operator<<(double number)
{
    const int digits = number == std::floor(number) ? 16 : 10;
    m_out << std::exchange(m_separator, ",")
          << (std::isnan(number) ? "" : FormatNumber(number, digits));
    return *this;
}

} // namespace ns3::trust::detail
