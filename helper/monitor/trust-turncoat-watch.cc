// SPDX-License-Identifier: GPL-2.0-only

#include "trust-turncoat-watch.h"

namespace ns3::trust::detail
{

void
TurncoatWatch::Update(std::size_t provider,
                      double expectedRating,
                      double trustSum,
                      uint64_t evaluations)
{
    Provider& state = m_providers[provider];
    const bool bad = expectedRating < 0.5;
    const bool turned = bad && state.wasGood;
    m_turns += turned ? 1 : 0;
    bool unnoticed = turned || (bad && state.unnoticed);
    if (unnoticed)
    {
        ++m_roundsUnnoticed;
        // The margin keeps the rounding of the sums from passing for distrust.
        if (evaluations > state.evaluations &&
            (trustSum - state.trustSum) / (evaluations - state.evaluations) < 0.5 - 1e-9)
        {
            ++m_noticed;
            unnoticed = false;
        }
    }
    state = {expectedRating > 0.5, unnoticed, trustSum, evaluations};
}

void
TurncoatWatch::AddTo(Facts& facts) const
{
    if (m_turns > 0)
    {
        facts["turncoats"] = m_turns;
        facts["turncoats_noticed"] = m_noticed;
        facts["turncoat_notice_rounds"] = m_roundsUnnoticed / m_turns;
    }
}

} // namespace ns3::trust::detail
