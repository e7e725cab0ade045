// SPDX-License-Identifier: GPL-2.0-only

#include "trust-environment.h"

#include "../../model/support/trust-factory.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::trust::detail
{

EnvironmentDefaults::EnvironmentDefaults()
{
    if (const char* text = std::getenv(VARIABLE))
    {
        m_text = text;
        unsetenv(VARIABLE);
    }
}

EnvironmentDefaults::~EnvironmentDefaults()
{
    if (m_text)
    {
        setenv(VARIABLE, m_text->c_str(), 1);
    }
}

std::vector<std::pair<std::string, std::string>>
EnvironmentDefaults::List() const
{
    std::vector<std::pair<std::string, std::string>> settings;
    for (const std::string& setting : SplitOutsideBrackets(m_text.value_or(""), ";"))
    {
        const std::size_t equals = setting.find('=');
        const std::string path = setting.substr(0, equals);
        // As in ns-3, the first of a repeated one counts.
        const bool repeated = std::any_of(settings.begin(), settings.end(), [&](const auto& other) {
            return other.first == path;
        });
        if (!setting.empty() && !repeated)
        {
            settings.emplace_back(path,
                                  equals == std::string::npos ? "" : setting.substr(equals + 1));
        }
    }
    return settings;
}

} // namespace ns3::trust::detail
