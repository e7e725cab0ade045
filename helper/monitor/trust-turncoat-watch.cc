// SPDX-License-Identifier: GPL-2.0-only

#include "trust-turncoat-watch.h"

#include "trust-column-list.h"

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
    m_trustedTurns += turned && state.trusted ? 1 : 0;
    bool unnoticed = bad && (turned ? state.trusted : state.unnoticed);
    m_roundsUnnoticed += unnoticed ? 1 : 0;
    bool trusted = state.trusted;
    if (evaluations > state.evaluations)
    {
        const int leaning =
            Leaning((trustSum - state.trustSum) / (evaluations - state.evaluations));
        trusted = leaning > 0;
        if (unnoticed && leaning < 0)
        {
            ++m_noticed;
            unnoticed = false;
        }
    }
    state = {expectedRating > 0.5, trusted, unnoticed, trustSum, evaluations};
}

void
TurncoatWatch::ForgetTrust()
{
    for (Provider& state : m_providers)
    {
        state = {state.wasGood};
    }
    m_trustedTurns = m_noticed = m_roundsUnnoticed = 0;
}

void
TurncoatWatch::AddTo(Facts& facts) const
{
    if (m_turns > 0)
    {
        facts[column::TURNCOATS] = m_turns;
        facts[column::TURNCOATS_NOTICED] = m_noticed;
        facts[column::TURNCOATS_TRUSTED] = m_trustedTurns;
        facts[column::TURNCOAT_NOTICE_ROUNDS] = Divide(m_roundsUnnoticed, m_trustedTurns);
    }
}

} // namespace ns3::trust::detail
