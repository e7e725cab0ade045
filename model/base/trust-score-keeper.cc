// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-score-keeper.h"

namespace ns3::trust
{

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

const std::map<PeerId, ScoreKeeper::Column>&
ScoreKeeper::GetPublished() const
{
    return m_columns;
}

Advice
ScoreKeeper::Answer(PeerId target, double)
{
    Advice advice;
    if (const auto column = m_columns.find(target); column != m_columns.end())
    {
        advice.reserve(column->second.size());
        for (const auto& entry : column->second)
        {
            advice.push_back(entry.second.said);
        }
    }
    return advice;
}

Advice
ScoreKeeper::AsScore(double score)
{
    return {{NO_PEER, NO_PEER, score}};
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

} // namespace ns3::trust
