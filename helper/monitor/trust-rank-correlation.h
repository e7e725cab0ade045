// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RANK_CORRELATION_H
#define TRUST_RANK_CORRELATION_H

#include <optional>
#include <vector>

namespace ns3::trust::detail
{

/** Spearman's coefficient, with ties given their mean rank. Nothing if `truth` is constant; 0 if
 * `estimate` is. */
std::optional<double> RankCorrelation(const std::vector<double>& estimate,
                                      const std::vector<double>& truth);

} // namespace ns3::trust::detail

#endif // TRUST_RANK_CORRELATION_H
