// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_MESSAGES_H
#define TRUST_MANAGER_MESSAGES_H

#include "trust-advice-messages.h"

#include "ns3/trust-score-keeper.h"

namespace ns3::trust::detail
{

using Score = ScoreKeeper::Score;
constexpr uint8_t SCORE_KINDS = 64;

/** For what a manager holds. */
struct ManagedQuery : Query
{
    static constexpr MessageKind KIND{"advice", 1, MessageKind::LOOKUP, &Reply::KIND, MANAGED};

    ManagedQuery()
        : Query(KIND)
    {
    }
};

struct Ack : Message
{
    static constexpr MessageKind KIND{"managers", 4};

    Ack()
        : Message(KIND)
    {
    }
};

/** Exactly one recommendation, for its target's manager. */
struct Publication : AdviceMessage
{
    static constexpr MessageKind KIND{"managers", 3, MessageKind::UPKEEP, &Ack::KIND};

    Publication()
        : AdviceMessage(KIND)
    {
    }

    uint32_t GetBodySize() const override
    {
        return GetRecommendationSize() * recommendations.size();
    }

    void WriteBody(Buffer::Iterator& out) const override
    {
        WriteRecommendations(out);
    }

    void ReadBody(ByteReader& in) override
    {
        ReadRecommendations(in, 1);
    }
};

/** From one manager to another. Its id is the step of the epoch. */
struct Scores : Message
{
    static constexpr MessageKind KIND{"managers", 5};

    Scores()
        : Message(KIND)
    {
    }

    static uint32_t GetScoreSize(const Score& score);
    uint32_t GetBodySize() const override;
    void WriteBody(Buffer::Iterator& out) const override;
    void ReadBody(ByteReader& in) override;

    std::vector<Score> scores;
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_MESSAGES_H
