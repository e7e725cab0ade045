// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SIM_MAIN_H
#define TRUST_SIM_MAIN_H

#include <ostream>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** All of trust-sim. \return its exit status: 2 for bad input, 1 for any other failure. */
int RunTrustSim(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors);

} // namespace ns3::trust::detail

#endif // TRUST_SIM_MAIN_H
