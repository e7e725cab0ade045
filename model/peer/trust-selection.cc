// SPDX-License-Identifier: GPL-2.0-only

#include "trust-selection.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** One of the candidates whose trust is in the range; NO_PEER if there is none. */
PeerId
AnyBetween(const std::vector<Candidate>& candidates, double lowest, double highest, Random& random)
{
    std::vector<PeerId> within;
    for (const Candidate& candidate : candidates)
    {
        if (candidate.trust >= lowest && candidate.trust <= highest)
        {
            within.push_back(candidate.peer);
        }
    }
    return within.empty() ? NO_PEER : within[random.Below(within.size())];
}

} // namespace

PeerId
Select(const std::vector<Candidate>& candidates, const PeerSettings& settings, Random& random)
{
    if (random.Chance(settings.exploration))
    {
        if (const PeerId untrusted = AnyBetween(candidates, 0, 0, random); untrusted != NO_PEER)
        {
            return untrusted;
        }
    }
    double best = 0;
    double total = 0;
    for (const Candidate& candidate : candidates)
    {
        best = std::max(best, candidate.trust);
        total += candidate.trust;
    }
    if (settings.selection == PeerSettings::PROPORTIONAL && total > 0)
    {
        double left = random.Uniform() * total;
        for (const Candidate& candidate : candidates)
        {
            left -= candidate.trust;
            if (left < 0)
            {
                return candidate.peer;
            }
        }
    }
    constexpr double ROUNDING = 1e-12; // Values that differ only by rounding are a tie.
    return AnyBetween(candidates, best * (1 - ROUNDING), best, random);
}

} // namespace ns3::trust::detail
