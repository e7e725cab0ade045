// SPDX-License-Identifier: GPL-2.0-only

#include "trust-warnings.h"

#include <array>
#include <iostream>
#include <utility>

namespace ns3::trust::detail
{

static WarningSink* g_innermostSink = nullptr;

WarningSink::WarningSink(std::ostream& out)
    : m_out(out),
      m_outer(std::exchange(g_innermostSink, this))
{
}

WarningSink::~WarningSink()
{
    g_innermostSink = m_outer;
}

void
WarningSink::Write(const std::string& text)
{
    if (m_written.insert(text).second)
    {
        m_out << "warning: " << text << '\n';
    }
}

void
Warn(Warning code, const std::string& text, const std::string& subject)
{
    constexpr std::array NAMES{"general",
                               "no-effect",
                               "input",
                               "congestion",
                               "silence",
                               "incomplete"};
    if (g_innermostSink == nullptr)
    {
        static WarningSink outermost(std::clog);
    }
    g_innermostSink->Write(text + " [" + NAMES.at(static_cast<std::size_t>(code)) +
                           (subject.empty() ? "" : ": " + subject) + "]");
}

void
WarnOfNoEffect(const std::string& setting, const std::string& reason)
{
    Warn(Warning::NO_EFFECT, setting + " has no effect: " + reason, setting);
}

} // namespace ns3::trust::detail

void
ns3::trust::toolkit::Warn(const std::string& text)
{
    detail::Warn(detail::Warning::GENERAL, text);
}
