// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROGRESS_H
#define TRUST_PROGRESS_H

#include "../../model/world/trust-workload-runner.h"

namespace ns3::trust::detail
{

/**
 * Run the simulation until the workload has finished. While standard error is a terminal, show how
 * far it is. \return the wall time, in seconds. \throws std::runtime_error if it stops early.
 */
double RunToTheEnd(WorkloadRunner& runner);

} // namespace ns3::trust::detail

#endif // TRUST_PROGRESS_H
