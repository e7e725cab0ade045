// SPDX-License-Identifier: GPL-2.0-only

#include "trust-number-reader.h"

#include "../../../model/support/trust-text.h"
#include "trust-fields.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** U+2212, which some locales and word processors write. */
constexpr std::string_view TYPESET_MINUS = "\xE2\x88\x92";

std::optional<double>
ParseDecimal(std::string_view text)
{
    if (HasPrefix(text, TYPESET_MINUS))
    {
        return ParseDecimal("-" + std::string(text.substr(TYPESET_MINUS.size())));
    }
    const auto comma = text.find(',');
    if (comma == std::string_view::npos)
    {
        return ParseNumber(text);
    }
    if (comma == 0 || comma + 1 == text.size()) // a stray delimiter
    {
        return std::nullopt;
    }
    std::string pointed(text);
    pointed[comma] = '.';
    return ParseNumber(pointed);
}

bool
MayGroupThousands(std::string_view number)
{
    number.remove_prefix(HasPrefix(number, TYPESET_MINUS) ? TYPESET_MINUS.size() : 0);
    number.remove_prefix(std::min(number.find_first_not_of("+-"), number.size()));
    const auto mark = number.find_first_of(".,");
    return mark >= 1 && mark <= 3 && number[0] != '0' && number.size() == mark + 4 &&
           number.find_first_of("eE") == std::string_view::npos;
}

double
NumberReader::Read(std::string_view text, std::size_t line, std::string_view what)
{
    const auto value = ParseDecimal(text);
    if (!value)
    {
        m_file.Fail(line, "the " + std::string(what) + " " + Quote(text) + " is not a number");
    }
    const auto mark = text.find_first_of(".,");
    if (mark == std::string_view::npos)
    {
        return *value;
    }
    const bool comma = text[mark] == ',';
    const std::string& decimal = m_file.options.decimal;
    if (!decimal.empty() && comma != (decimal == "comma"))
    {
        m_file.Fail(line,
                    "the " + std::string(what) + " " + Quote(text) +
                        " contradicts --decimal=" + decimal);
    }
    MarkUse& use = comma ? m_comma : m_point;
    if (!decimal.empty() || !MayGroupThousands(text))
    {
        use.decimal = true;
    }
    else if (use.doubtful.empty())
    {
        use.doubtful = text;
        use.doubtfulLine = line;
    }
    return *value;
}

void
NumberReader::Finish() const
{
    if (!m_comma.doubtful.empty() && !m_comma.decimal)
    {
        m_file.Fail(m_comma.doubtfulLine,
                    "the comma in " + Quote(m_comma.doubtful) +
                        " may separate thousands; remove it, or give --decimal=comma");
    }
    if (!m_point.doubtful.empty() && !m_point.decimal && m_comma.decimal)
    {
        m_file.Fail(m_point.doubtfulLine,
                    "among decimal commas, the point in " + Quote(m_point.doubtful) +
                        " may separate thousands; remove it, or make it a comma");
    }
}

} // namespace ns3::trust::detail
