// SPDX-License-Identifier: GPL-2.0-only

#include "trust-agent.h"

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
Agent::Select(const std::vector<Candidate>& candidates) const
{
    const auto untrusted = [](const Candidate& candidate) { return candidate.trust == 0; };
    if (random.Chance(settings.exploration.Read(
            std::any_of(candidates.begin(), candidates.end(), untrusted))))
    {
        if (const PeerId tried = AnyBetween(candidates, 0, 0, random); tried != NO_PEER)
        {
            return tried;
        }
    }
    double best = 0;
    double total = 0;
    for (const Candidate& candidate : candidates)
    {
        best = std::max(best, candidate.trust);
        total += candidate.trust;
    }
    if (settings.selection.Read() == AdviceSettings::PROPORTIONAL && total > 0)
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
