// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_READ_REPORT_H
#define TRUST_READ_REPORT_H

#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** What a reader tells the user. */
struct ReadReport
{
    std::string summary;               ///< one line: what was read
    std::vector<std::string> warnings; ///< one line each: legal, but probably unmeant
};

} // namespace ns3::trust::detail

#endif // TRUST_READ_REPORT_H
