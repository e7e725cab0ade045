// SPDX-License-Identifier: GPL-2.0-only

#include "trust-environment.h"

#include "../../model/support/trust-factory.h"

#include <cstdlib>
#include <unistd.h>

namespace ns3::trust::detail
{

static constexpr const char* HIDDEN_VARIABLE = "TRUST_ATTRIBUTE_DEFAULT";

bool
HideEnvironmentDefaults(char** argv)
{
    const char* text = std::getenv(DEFAULTS_VARIABLE);
    if (text == nullptr || *text == '\0')
    {
        return true;
    }
    setenv(HIDDEN_VARIABLE, text, 1);
    unsetenv(DEFAULTS_VARIABLE);
    execv("/proc/self/exe", argv);
    execvp(argv[0], argv);
    return false;
}

std::map<std::string, std::string>
ListEnvironmentDefaults()
{
    const char* text = std::getenv(HIDDEN_VARIABLE);
    std::map<std::string, std::string> settings;
    for (const std::string& setting : SplitOutsideBrackets(text != nullptr ? text : "", ";"))
    {
        if (!setting.empty())
        {
            // As in ns-3, the first of a repeated one counts.
            const std::size_t equals = setting.find('=');
            settings.emplace(setting.substr(0, equals),
                             equals == std::string::npos ? "" : setting.substr(equals + 1));
        }
    }
    return settings;
}

} // namespace ns3::trust::detail
