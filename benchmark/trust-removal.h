// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REMOVAL_H
#define TRUST_REMOVAL_H

#include <benchmark/benchmark.h>

#include <string>

namespace ns3::trust::detail
{

/** Simulator::Remove of 100,000 waiting events, in random order, under the scheduler with this
 * TypeId. */
void TimeRemoval(benchmark::State& state, const std::string& scheduler);

} // namespace ns3::trust::detail

#endif // TRUST_REMOVAL_H
