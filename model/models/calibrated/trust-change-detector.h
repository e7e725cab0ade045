// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CHANGE_DETECTOR_H
#define TRUST_CHANGE_DETECTOR_H

#include "ns3/trust-counting-model.h"

#include <cmath>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** Page's cumulative sum, between "the provider is as it was" and "it changed when the surprises
 * began". */
struct ChangeDetector
{
    /** `before` is the provider's counts without this rating. True if it changed; `since` then
     * holds its new counts. */
    bool Add(double rating, const toolkit::Counts& before, double threshold)
    {
        if (logOdds <= 0)
        {
            since = {};
        }
        const auto logProbability = [rating](const toolkit::Counts& counts) {
            return rating * std::log(counts.Expected()) +
                   (1 - rating) * std::log(1 - counts.Expected());
        };
        logOdds = std::max(0.0, logOdds + logProbability(since) - logProbability(before));
        since.Add(rating, 1 - rating);
        const bool changed = logOdds > threshold;
        logOdds = changed ? 0 : logOdds;
        return changed;
    }

    double logOdds{0};
    toolkit::Counts since;
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_CHANGE_DETECTOR_H
