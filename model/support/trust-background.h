// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BACKGROUND_H
#define TRUST_BACKGROUND_H

// Timers that never end, such as churn's, must not keep Simulator::Run from returning.

#include "ns3/nstime.h"

#include <functional>

namespace ns3::trust::detail
{

/** Run it after the delay, unless by then the simulator has nothing else left to do. */
void InBackground(const Time& delay, std::function<void()> run);

/** There is work again: go on with the timers that were left when the simulator ran dry. */
void ResumeBackground();

} // namespace ns3::trust::detail

#endif // TRUST_BACKGROUND_H
