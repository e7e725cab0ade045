// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hit-keeper.h"

#include <set>
#include <utility>

namespace ns3::trust::detail
{

void
HitKeeper::OnAccepted(const Recommendation& said, double now)
{
    if (m_settings.live)
    {
        TakeIn(said, now);
    }
    else
    {
        m_arrivals.emplace_back(said, now);
    }
}

void
HitKeeper::TakeIn(const Recommendation& said, double arrivedAt)
{
    auto& histories = m_histories[said.target];
    m_standings.try_emplace(said.witness);
    Verdict& verdict =
        m_newVerdicts.emplace_back(Verdict{said.target, said.witness, HitWeight(arrivedAt), {}});
    for (const auto& [other, history] : histories)
    {
        if (other != said.witness)
        {
            verdict.agreements.emplace_back(
                other,
                1 - std::abs(said.value - history.LocalReputation(arrivedAt, m_settings.tau)));
        }
    }
    histories[said.witness].Add(arrivedAt, said.amount, said.value);
}

Advice
HitKeeper::Answer(PeerId target, double now)
{
    Advice raters;
    if (const auto histories = m_histories.find(target); histories != m_histories.end())
    {
        raters.reserve(histories->second.size());
        for (const auto& [rater, history] : histories->second)
        {
            raters.push_back({rater,
                              target,
                              history.LocalReputation(now, m_settings.tau),
                              m_standings[rater].credibility,
                              1,
                              history.totalAmount});
        }
    }
    return raters;
}

void
HitKeeper::Step(uint32_t step, Post& post)
{
    if (step == 0)
    {
        for (const auto& [said, arrivedAt] : std::exchange(m_arrivals, {}))
        {
            TakeIn(said, arrivedAt);
        }
        m_dueVerdicts = std::exchange(m_newVerdicts, {});
        for (const auto& entry : m_standings)
        {
            post.Send(post.GetManagerOf(entry.first), {RATES_HERE, entry.first});
        }
    }
    else if (step == 2)
    {
        SendJudgements(post);
    }
    else
    {
        SendCredibility(post, step == 3);
    }
}

void
HitKeeper::SendJudgements(Post& post)
{
    std::set<std::pair<PeerId, PeerId>> changed;
    for (const Verdict& verdict : std::exchange(m_dueVerdicts, {}))
    {
        if (!m_standings[verdict.judge].mayJudge)
        {
            continue;
        }
        Agreements& agreements =
            m_agreements[*changed.emplace(verdict.target, verdict.judge).first];
        for (const auto& [judged, agreement] : verdict.agreements)
        {
            agreements[judged].Add(agreement, verdict.weight);
        }
    }
    for (const auto& key : changed)
    {
        for (const auto& [judged, agreement] : m_agreements.at(key))
        {
            post.Send(post.GetManagerOf(judged),
                      {JUDGEMENT, judged, agreement.Get(), key.second, key.first});
        }
    }
}

void
HitKeeper::SendCredibility(Post& post, bool final)
{
    for (auto& [rater, judged] : m_judged)
    {
        if (std::exchange(judged.changed, false))
        {
            judged.byJudge = MeanByJudge(judged);
        }
        const toolkit::Mean& byJudge = judged.byJudge;
        const double credibility = HitCredibility(byJudge);
        const bool mayJudge = credibility >= m_settings.credibilityToJudge ||
                              byJudge.weight < m_settings.judgesToLoseRight;
        for (const PeerId manager : judged.audience)
        {
            post.Send(manager, {mayJudge ? CREDIBILITY : CREDIBILITY_NO_RIGHT, rater, credibility});
        }
        if (final)
        {
            post.TellCredibility(rater, credibility, !mayJudge);
        }
    }
}

toolkit::Mean
HitKeeper::MeanByJudge(const Judged& judged)
{
    toolkit::Mean byJudge;
    for (auto next = judged.judgements.begin(); next != judged.judgements.end();)
    {
        toolkit::Mean byTarget; // C_ij
        for (const PeerId judge = next->first.first;
             next != judged.judgements.end() && next->first.first == judge;
             ++next)
        {
            byTarget.Add(next->second);
        }
        byJudge.Add(byTarget.Get());
    }
    return byJudge;
}

void
HitKeeper::Receive(const Score& score, PeerId fromManager)
{
    const double value = std::min(score.value, 1.0);
    if (score.kind == RATES_HERE)
    {
        m_judged[score.subject].audience.insert(fromManager);
    }
    else if (score.kind == JUDGEMENT)
    {
        Judged& judged = m_judged[score.subject];
        judged.judgements[{score.other, score.third}] = value;
        judged.changed = true;
    }
    else
    {
        m_standings[score.subject] = {value, score.kind == CREDIBILITY};
    }
}

std::size_t
HitKeeper::GetStateBytes() const
{
    constexpr std::size_t ARRIVAL_BYTES = 32; // Rater, target, rating, amount and time.
    std::size_t bytes = m_arrivals.size() * ARRIVAL_BYTES + BytesWithin(m_histories) +
                        BytesWithin(m_agreements) + BytesOf(m_standings);
    for (const auto& entry : m_judged)
    {
        bytes += BytesOf(entry.second.judgements) + BytesOf(entry.second.audience);
    }
    return bytes;
}

} // namespace ns3::trust::detail
