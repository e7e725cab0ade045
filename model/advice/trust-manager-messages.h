// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_MESSAGES_H
#define TRUST_MANAGER_MESSAGES_H

#include "trust-advice-messages.h"

#include "ns3/trust-score-keeper.h"

#include <algorithm>

namespace ns3::trust::detail
{

using Score = ScoreKeeper::Score;
constexpr uint8_t SCORE_KINDS = 64;
constexpr uint8_t SCORE_HAS_OTHER = SCORE_KINDS;
constexpr uint8_t SCORE_HAS_THIRD = 128;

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

    static uint32_t GetScoreSize(const Score& score)
    {
        return 13 + (score.other != NO_PEER ? 4 : 0) + (score.third != NO_PEER ? 4 : 0);
    }

    uint32_t GetBodySize() const override
    {
        uint32_t size = 2;
        for (const Score& score : scores)
        {
            size += GetScoreSize(score);
        }
        return size;
    }

    void WriteBody(Buffer::Iterator& out) const override
    {
        out.WriteHtonU16(scores.size());
        for (const Score& score : scores)
        {
            out.WriteU8(score.kind | (score.other != NO_PEER ? SCORE_HAS_OTHER : 0) |
                        (score.third != NO_PEER ? SCORE_HAS_THIRD : 0));
            out.WriteHtonU32(score.subject);
            for (const PeerId peer : {score.other, score.third})
            {
                if (peer != NO_PEER)
                {
                    out.WriteHtonU32(peer);
                }
            }
            out.WriteHtonU64(BitCast<uint64_t>(std::min(score.value, MAX_QUANTITY)));
        }
    }

    void ReadBody(ByteReader& in) override
    {
        scores.resize(in.Fit(in.U16(), GetScoreSize({})));
        const auto readIdIf = [&in](bool present) {
            const PeerId peer = present ? in.U32() : NO_PEER;
            in.Require(!present || peer != NO_PEER);
            return peer;
        };
        for (Score& score : scores)
        {
            const uint8_t head = in.U8();
            score.kind = head % SCORE_HAS_OTHER;
            score.subject = in.U32();
            score.other = readIdIf((head & SCORE_HAS_OTHER) != 0);
            score.third = readIdIf((head & SCORE_HAS_THIRD) != 0);
            score.value = in.Double(MAX_QUANTITY);
        }
    }

    std::vector<Score> scores;
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_MESSAGES_H
