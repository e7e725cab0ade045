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
LineTally::Add(std::size_t line, std::string_view what)
{
    auto& [first, count] = m_seen[what];
    first = count++ == 0 ? line : std::min(first, line);
}

bool
LineTally::IsEmpty() const
{
    return m_seen.empty();
}

void
LineTally::Warn(ReadReport& report, const std::string& path) const
{
    for (const auto& [what, seen] : m_seen)
    {
        const auto total = seen.second > 1 ? " (" + std::to_string(seen.second) + " in all)" : "";
        report.warnings.push_back(Locate(path, seen.first, std::string(what) + total));
    }
}

} // namespace ns3::trust::detail
