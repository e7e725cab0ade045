// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BATTERY_H
#define TRUST_BATTERY_H

#include "ns3/wifi-net-device.h"

namespace ns3::trust::detail
{

constexpr double LEAST_JOULES = 1e-3;
constexpr double MOST_JOULES = 1e7;

/**
 * Feed the radio from a BasicEnergySource, by a WifiRadioEnergyModel. Its node leaves for good when
 * that is empty.
 */
void InstallBattery(const WifiNetDevice& radio, double joules);

} // namespace ns3::trust::detail

#endif // TRUST_BATTERY_H
