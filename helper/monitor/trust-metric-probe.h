// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_METRIC_PROBE_H
#define TRUST_METRIC_PROBE_H

#include "trust-probe.h"

namespace ns3::trust::detail
{

/** The metric's column, checked against those that there are. \throws std::logic_error */
Metric::Column ReadColumn(const Metric& metric, const Columns& others);

/** A user's metric. The first seen is the whole, and the rest are by model. \throws
 * InputError, std::logic_error */
std::unique_ptr<Probe> MakeMetricProbe(Ptr<Metric> metric,
                                       const std::vector<std::unique_ptr<Measurements>>& views);

} // namespace ns3::trust::detail

#endif // TRUST_METRIC_PROBE_H
