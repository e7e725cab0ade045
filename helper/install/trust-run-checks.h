// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RUN_CHECKS_H
#define TRUST_RUN_CHECKS_H

#include "../../model/world/trust-population.h"

namespace ns3::trust::detail
{

/**
 * At Simulator::Destroy, warn if the run never got going. If it did, warn of settings that were
 * changed too late, and of those that nothing read.
 */
void CheckAfterTheRun(const ApplicationContainer& applications);

} // namespace ns3::trust::detail

#endif // TRUST_RUN_CHECKS_H
