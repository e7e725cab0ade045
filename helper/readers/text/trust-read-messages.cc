// SPDX-License-Identifier: GPL-2.0-only

#include "trust-read-messages.h"

#include "ns3/trust-error.h"

#include <algorithm>

namespace ns3::trust::detail
{

std::string
Locate(const std::string& path, std::size_t line, const std::string& cause)
{
    std::string text = path + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause;
    std::replace_if(
        text.begin(),
        text.end(),
        [](unsigned char c) { return c < ' '; },
        '?');
    return text;
}

void
FailAt(const std::string& path, std::size_t line, const std::string& cause)
{
    throw InputError(Locate(path, line, cause));
}

std::string
CountOf(std::size_t count, const std::string& noun)
{
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

void
LineTally::Add(std::size_t line)
{
    m_first = m_count++ == 0 ? line : std::min(m_first, line);
}

bool
LineTally::IsEmpty() const
{
    return m_count == 0;
}

void
LineTally::Warn(ReadReport& report, const std::string& path, const std::string& what) const
{
    if (m_count > 0)
    {
        const auto total = m_count > 1 ? " (" + std::to_string(m_count) + " in all)" : "";
        report.warnings.push_back(Locate(path, m_first, what + total));
    }
}

} // namespace ns3::trust::detail
