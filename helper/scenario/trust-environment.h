// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENVIRONMENT_H
#define TRUST_ENVIRONMENT_H

#include <map>
#include <string>

namespace ns3::trust::detail
{

/** ns-3's variable that overrides every default unseen. */
constexpr const char* DEFAULTS_VARIABLE = "NS_ATTRIBUTE_DEFAULT";

/**
 * If that variable is set, start the program again with it under another name, so that its
 * settings can be checked and recorded as flags are. ns-3 has read it before main() begins.
 * \return false if the program could not be started again.
 */
bool HideEnvironmentDefaults(char** argv);

/** The path and value of each attribute that was hidden. */
std::map<std::string, std::string> ListEnvironmentDefaults();

} // namespace ns3::trust::detail

#endif // TRUST_ENVIRONMENT_H
