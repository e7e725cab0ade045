// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IDLE_ROLES_H
#define TRUST_IDLE_ROLES_H

#include "../../model/workloads/trust-workload.h"
#include "trust-roles.h"

#include <set>

namespace ns3::trust::detail
{

/** Before the run: warn of providers that serve by a deal's amount, where the workload has only
 * one. \return their names. */
std::set<std::string> WarnOfBluntedRoles(const std::vector<Role>& providers,
                                         const Population& population);

/** After the run: warn of roles that never did what sets them apart. `ratersChosen` is false for
 * trust-sim's default ones. */
void WarnOfIdleRoles(const Population& population,
                     const std::set<std::string>& blunted,
                     bool ratersChosen);

} // namespace ns3::trust::detail

#endif // TRUST_IDLE_ROLES_H
