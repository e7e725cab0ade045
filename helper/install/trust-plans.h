// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PLANS_H
#define TRUST_PLANS_H

#include "../../model/world/trust-population.h"

namespace ns3::trust::detail
{

/** The discovery's plan, checked, with timeouts that allow for its managers. \throws InputError,
 * std::logic_error */
Discovery::Plan ReadPlan(const Discovery& discovery, uint32_t peers);

/** Set up what the peers' discoveries plan for: the managers above all. \throws InputError */
void CarryOutPlans(Population& population);

} // namespace ns3::trust::detail

#endif // TRUST_PLANS_H
