// SPDX-License-Identifier: GPL-2.0-only

#include "trust-warnings.h"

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
WarnOfNoEffect(const std::string& setting, const std::string& reason)
{
    Warn(setting + " has no effect: " + reason);
}

} // namespace ns3::trust::detail

void
ns3::trust::toolkit::Warn(const std::string& text)
{
    if (detail::g_innermostSink == nullptr)
    {
        static detail::WarningSink outermost(std::clog);
    }
    detail::g_innermostSink->Write(text);
}
