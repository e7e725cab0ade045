// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IDLE_SETTINGS_H
#define TRUST_IDLE_SETTINGS_H

#include "trust-recipe.h"

namespace ns3::trust::detail
{

/**
 * Warn of the settings of a new installation that have no effect. Those of which only the run can
 * tell are warned of at Simulator::Destroy. The factories are in the order of the population's
 * models.
 */
void WatchForIdleSettings(const Recipe& recipe,
                          const std::vector<ObjectFactory>& models,
                          const std::vector<ObjectFactory>& discoveries,
                          const ApplicationContainer& applications);

} // namespace ns3::trust::detail

#endif // TRUST_IDLE_SETTINGS_H
