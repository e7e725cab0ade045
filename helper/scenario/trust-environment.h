// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENVIRONMENT_H
#define TRUST_ENVIRONMENT_H

#include <optional>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/**
 * ns-3's NS_ATTRIBUTE_DEFAULT, which overrides every default unseen. While this lives the variable
 * is hidden from ns-3, so that its settings can be checked and recorded as flags are.
 */
class EnvironmentDefaults
{
  public:
    static constexpr const char* VARIABLE = "NS_ATTRIBUTE_DEFAULT";

    EnvironmentDefaults();
    EnvironmentDefaults(const EnvironmentDefaults&) = delete;
    EnvironmentDefaults& operator=(const EnvironmentDefaults&) = delete;
    ~EnvironmentDefaults();

    /** Each attribute's path and value. */
    std::vector<std::pair<std::string, std::string>> List() const;

  private:
    std::optional<std::string> m_text;
};

} // namespace ns3::trust::detail

#endif // TRUST_ENVIRONMENT_H
