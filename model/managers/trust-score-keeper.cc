// SPDX-License-Identifier: GPL-2.0-only

#include "trust-score-keeper.h"

#include <algorithm>

namespace ns3::trust::detail
{

bool
ScoreKeeper::Holds(const Recommendation& said) const
{
    const auto column = m_columns.find(said.target);
    return column != m_columns.end() && column->second.count(said.witness) > 0;
}

bool
ScoreKeeper::Accept(const Recommendation& said, uint32_t serial, double now)
{
    const auto [latest, first] = m_columns[said.target].try_emplace(said.witness);
    if (!first && serial <= latest->second.serial)
    {
        return false;
    }
    latest->second = {said, serial};
    OnAccepted(said, now);
    return true;
}

void
ScoreKeeper::Answer(PeerId target, double, Message& reply)
{
    reply.flags |= Message::NAMED;
    if (const auto column = m_columns.find(target); column != m_columns.end())
    {
        for (const auto& entry : column->second)
        {
            reply.recommendations.push_back(entry.second.said);
        }
    }
}

void
ScoreKeeper::AnswerWithScore(PeerId target, double score, Message& reply)
{
    reply.recommendations.push_back({reply.sender, target, std::clamp(score, 0.0, 1.0)});
}

uint32_t
ScoreKeeper::GetSteps() const
{
    return 0;
}

void
ScoreKeeper::Step(uint32_t, Post&)
{
}

void
ScoreKeeper::Receive(const Score&, PeerId)
{
}

void
ScoreKeeper::OnAccepted(const Recommendation&, double)
{
}

std::size_t
ScoreKeeper::GetStateBytes() const
{
    constexpr std::size_t RECORD_BYTES = 32; // Witness, serial, value, count and amount.
    std::size_t records = 0;
    for (const auto& column : m_columns)
    {
        records += column.second.size();
    }
    return records * RECORD_BYTES;
}

} // namespace ns3::trust::detail
