// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_BETA_DISTRIBUTION_H
#define TRUST_BETA_DISTRIBUTION_H

#include "trust-counting-model.h"

namespace ns3::trust::detail
{

/** The CDF of Beta(good + 1, bad + 1) at x, which is clamped to [0, 1]. */
double BetaCdf(const Counts& counts, double x);

} // namespace ns3::trust::detail

#endif // TRUST_BETA_DISTRIBUTION_H
