// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_WARNINGS_H
#define TRUST_TEST_WARNINGS_H

#include "../../model/support/trust-warnings.h"

#include <sstream>

namespace ns3::trust::detail
{

/** Keeps the module's warnings while it lives. */
class Warnings
{
  public:
    std::string Get() const
    {
        return m_text.str();
    }

  private:
    std::ostringstream m_text;
    WarningSink m_sink{m_text};
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_WARNINGS_H
