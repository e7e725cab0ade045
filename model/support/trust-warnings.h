// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WARNINGS_H
#define TRUST_WARNINGS_H

#include "ns3/trust-registry.h"

#include <ostream>
#include <set>
#include <string>

namespace ns3::trust::detail
{

/** trust-study knows this form, and passes over it where only a baseline ignores the setting. */
void WarnOfNoEffect(const std::string& setting, const std::string& reason);

/** While it lives, warnings go to its stream, and those given earlier are forgotten. */
class WarningSink
{
  public:
    explicit WarningSink(std::ostream& out);
    WarningSink(const WarningSink&) = delete;
    WarningSink& operator=(const WarningSink&) = delete;
    ~WarningSink();

    void Write(const std::string& text);

  private:
    std::ostream& m_out;
    WarningSink* m_outer;
    std::set<std::string> m_written;
};

} // namespace ns3::trust::detail

#endif // TRUST_WARNINGS_H
