// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hit-keeper.h"

namespace ns3::trust::detail
{

void
HitKeeper::OnAccepted(const Recommendation& said, double now)
{
    auto& histories = m_histories[said.target];
    if (m_standings[said.witness].mayJudge)
    {
        Agreements& agreements = m_agreements[{said.target, said.witness}];
        for (const auto& [other, history] : histories)
        {
            if (other != said.witness)
            {
                agreements[other].Add(
                    1 - std::abs(said.value - history.LocalReputation(now, m_settings.tau)),
                    HitWeight(now));
            }
        }
        m_changed.emplace(said.target, said.witness);
    }
    histories[said.witness].Add(now, said.amount, said.value);
}

void
HitKeeper::Answer(PeerId target, double now, Message& reply)
{
    reply.flags |= Message::NAMED;
    const auto histories = m_histories.find(target);
    if (histories == m_histories.end())
    {
        return;
    }
    for (const auto& [rater, history] : histories->second)
    {
        reply.recommendations.push_back({rater,
                                         target,
                                         history.LocalReputation(now, m_settings.tau),
                                         m_standings[rater].credibility,
                                         1,
                                         history.totalAmount});
    }
}

void
HitKeeper::Step(uint32_t step, Post& post)
{
    if (step == 0)
    {
        SendJudgements(post);
    }
    else
    {
        SendCredibility(post);
    }
}

void
HitKeeper::SendJudgements(Post& post)
{
    for (const auto& entry : m_standings)
    {
        post.Send(post.GetManagerOf(entry.first), {RATES_HERE, entry.first});
    }
    for (const auto& key : m_changed)
    {
        for (const auto& [judged, agreement] : m_agreements.at(key))
        {
            post.Send(post.GetManagerOf(judged),
                      {JUDGEMENT, judged, agreement.Get(), key.second, key.first});
        }
    }
    m_changed.clear();
}

void
HitKeeper::SendCredibility(Post& post) const
{
    for (const auto& [rater, judged] : m_judged)
    {
        Mean byJudge;
        for (auto next = judged.judgements.begin(); next != judged.judgements.end();)
        {
            Mean byTarget; // C_ij
            for (const PeerId judge = next->first.first;
                 next != judged.judgements.end() && next->first.first == judge;
                 ++next)
            {
                byTarget.Add(next->second);
            }
            byJudge.Add(byTarget.Get());
        }
        const double credibility = HitCredibility(byJudge);
        const bool mayJudge = credibility >= m_settings.credibilityToJudge ||
                              byJudge.weight < m_settings.judgesToLoseRight;
        for (const PeerId manager : judged.audience)
        {
            post.Send(manager, {mayJudge ? CREDIBILITY : CREDIBILITY_NO_RIGHT, rater, credibility});
        }
        post.TellCredibility(rater, credibility, !mayJudge);
    }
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
        m_judged[score.subject].judgements[{score.other, score.third}] = value;
    }
    else
    {
        m_standings[score.subject] = {value, score.kind == CREDIBILITY};
    }
}

std::size_t
HitKeeper::GetStateBytes() const
{
    std::size_t bytes = BytesWithin(m_histories) + BytesWithin(m_agreements) + BytesOf(m_standings);
    for (const auto& entry : m_judged)
    {
        bytes += BytesOf(entry.second.judgements) + BytesOf(entry.second.audience);
    }
    return bytes;
}

} // namespace ns3::trust::detail
