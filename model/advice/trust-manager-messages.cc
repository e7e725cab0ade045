// SPDX-License-Identifier: GPL-2.0-only

#include "trust-manager-messages.h"

#include <algorithm>

namespace ns3::trust::detail
{

static constexpr uint8_t SCORE_HAS_OTHER = SCORE_KINDS;
static constexpr uint8_t SCORE_HAS_THIRD = 128;

uint32_t
Scores::GetScoreSize(const Score& score)
{
    return 13 + (score.other != NO_PEER ? 4 : 0) + (score.third != NO_PEER ? 4 : 0);
}

uint32_t
Scores::GetBodySize() const
{
    uint32_t size = 2;
    for (const Score& score : scores)
    {
        size += GetScoreSize(score);
    }
    return size;
}

void
Scores::WriteBody(Buffer::Iterator& out) const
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

void
Scores::ReadBody(ByteReader& in)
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

} // namespace ns3::trust::detail
