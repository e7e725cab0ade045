// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LIMITS_H
#define TRUST_LIMITS_H

#include "../../model/support/trust-require.h"

namespace ns3::trust::detail
{

constexpr double MAX_METRES = 1e7;
constexpr double MAX_SPEED = 1e4; // m/s
constexpr uint32_t MAX_WIFI_PEERS = 1000;

} // namespace ns3::trust::detail

#endif // TRUST_LIMITS_H
