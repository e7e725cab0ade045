// SPDX-License-Identifier: GPL-2.0-only

#include "trust-message.h"

#include "trust-bytes.h"

#include "ns3/trust-registry.h"

#include <boost/endian/conversion.hpp>

#include <array>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Message);

namespace
{

constexpr uint32_t COMMON_SIZE = 14;
constexpr uint8_t KNOWN_FLAGS = 63;
constexpr uint8_t SCORE_HAS_OTHER = SCORE_KINDS;
constexpr uint8_t SCORE_HAS_THIRD = 128;

uint32_t
ReferralSize(Fields fields)
{
    return (fields & field::CHAIN) != 0 ? 8 : 4;
}

void
WriteRecommendations(Buffer::Iterator& out, const Message& message)
{
    for (const Recommendation& said : message.recommendations)
    {
        out.WriteHtonU32(said.target);
        if (message.Has(Message::NAMED))
        {
            out.WriteHtonU32(said.witness);
        }
        WriteFloat(out, said.value);
        if ((message.fields & field::CONFIDENCE) != 0)
        {
            WriteFloat(out, said.confidence);
        }
        if ((message.fields & field::COUNT) != 0)
        {
            WriteFloat(out, std::min(said.count, MAX_QUANTITY));
        }
        if ((message.fields & field::AMOUNT) != 0)
        {
            WriteFloat(out, std::min(said.amount, MAX_QUANTITY));
        }
        if ((message.fields & field::RECENT) != 0)
        {
            WriteFloat(out, said.recentValue);
            WriteFloat(out, std::min(said.recentCount, MAX_QUANTITY));
        }
        if ((message.fields & field::TIME) != 0)
        {
            WriteFloat(out, said.time);
        }
        if (message.Has(Message::DATED))
        {
            WriteFloat(out, message.dates.at(&said - message.recommendations.data()));
        }
    }
}

void
ReadRecommendations(ByteReader& in, Message& message, std::size_t count)
{
    message.recommendations.resize(in.Fit(count, message.GetRecommendationSize()));
    for (Recommendation& said : message.recommendations)
    {
        said.target = in.U32();
        said.witness = message.Has(Message::NAMED) ? in.U32() : message.sender;
        said.value = in.Float(1);
        if ((message.fields & field::CONFIDENCE) != 0)
        {
            said.confidence = in.Float(1);
        }
        if ((message.fields & field::COUNT) != 0)
        {
            said.count = in.Float(MAX_QUANTITY);
        }
        if ((message.fields & field::AMOUNT) != 0)
        {
            said.amount = in.Float(MAX_QUANTITY);
        }
        if ((message.fields & field::RECENT) != 0)
        {
            said.recentValue = in.Float(1);
            said.recentCount = in.Float(MAX_QUANTITY);
        }
        if ((message.fields & field::TIME) != 0)
        {
            said.time = in.Float(MAX_QUANTITY);
        }
        if (message.Has(Message::DATED))
        {
            message.dates.push_back(in.Float(MAX_QUANTITY));
        }
    }
}

void
WriteQuery(Buffer::Iterator& out, const Message& query)
{
    out.WriteU8(query.hops);
    out.WriteU8(query.referralsWanted);
    out.WriteHtonU16(query.targets.size());
    out.WriteHtonU16(query.references.size());
    for (const auto* list : {&query.targets, &query.references})
    {
        for (const PeerId peer : *list)
        {
            out.WriteHtonU32(peer);
        }
    }
}

void
ReadQuery(ByteReader& in, Message& query)
{
    query.hops = in.U8();
    query.referralsWanted = in.U8();
    query.targets.resize(in.Fit(in.U16(), 4));
    query.references.resize(in.Fit(in.U16(), 4));
    for (auto* list : {&query.targets, &query.references})
    {
        for (PeerId& peer : *list)
        {
            peer = in.U32();
        }
    }
}

void
WriteReply(Buffer::Iterator& out, const Message& reply)
{
    out.WriteHtonU16(reply.part);
    out.WriteHtonU16(reply.parts);
    out.WriteHtonU16(reply.recommendations.size());
    out.WriteU8(reply.referrals.size());
    WriteRecommendations(out, reply);
    for (const Referral& referral : reply.referrals)
    {
        out.WriteHtonU32(referral.peer);
        if ((reply.fields & field::CHAIN) != 0)
        {
            WriteFloat(out, referral.trust);
        }
    }
}

void
ReadReply(ByteReader& in, Message& reply)
{
    reply.part = in.U16();
    reply.parts = in.U16();
    in.Require(reply.part < reply.parts);
    const uint16_t recommendations = in.U16();
    reply.referrals.resize(in.Fit(in.U8(), ReferralSize(reply.fields)));
    ReadRecommendations(in, reply, recommendations);
    for (Referral& referral : reply.referrals)
    {
        referral.peer = in.U32();
        if ((reply.fields & field::CHAIN) != 0)
        {
            referral.trust = in.Float(1);
        }
    }
}

void
WriteScores(Buffer::Iterator& out, const Message& message)
{
    out.WriteHtonU16(message.scores.size());
    for (const Score& score : message.scores)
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
ReadScores(ByteReader& in, Message& message)
{
    message.scores.resize(in.Fit(in.U16(), Message::GetScoreSize({})));
    const auto readIdIf = [&in](bool present) {
        const PeerId peer = present ? in.U32() : NO_PEER;
        in.Require(!present || peer != NO_PEER);
        return peer;
    };
    for (Score& score : message.scores)
    {
        const uint8_t kind = in.U8();
        score.kind = kind % SCORE_HAS_OTHER;
        score.subject = in.U32();
        score.other = readIdIf((kind & SCORE_HAS_OTHER) != 0);
        score.third = readIdIf((kind & SCORE_HAS_THIRD) != 0);
        score.value = in.Double(MAX_QUANTITY);
    }
}

} // namespace

TypeId
Message::GetTypeId()
{
    static TypeId tid = DeclareType<Message, Header>("Message");
    return tid;
}

TypeId
Message::GetInstanceTypeId() const
{
    return GetTypeId();
}

Message::Preview
Message::Peek(const Packet& packet)
{
    std::array<uint8_t, COMMON_SIZE> first{};
    packet.CopyData(first.data(), first.size());
    return {first[1],
            (first[2] & BROADCAST) != 0,
            boost::endian::load_big_u32(&first[COMMON_SIZE - 4])};
}

void
Message::Reset(Type newType, PeerId newSender, Context newContext, Fields newFields)
{
    type = newType;
    sender = newSender;
    context = newContext;
    fields = newFields;
    flags = hops = referralsWanted = 0;
    id = 0;
    destination = NO_PEER;
    purpose = Purpose::SERVICE;
    part = 0;
    parts = 1;
    targets.clear();
    references.clear();
    recommendations.clear();
    dates.clear();
    referrals.clear();
    scores.clear();
}

uint32_t
Message::GetRecommendationSize() const
{
    uint32_t size =
        (Has(NAMED) ? 12 : 8) + (Has(DATED) ? 4 : 0) + ((fields & field::RECENT) != 0 ? 8 : 0);
    for (const Fields optional : {field::CONFIDENCE, field::COUNT, field::AMOUNT, field::TIME})
    {
        size += (fields & optional) != 0 ? 4 : 0;
    }
    return size;
}

uint32_t
Message::GetScoreSize(const Score& score)
{
    return 13 + (score.other != NO_PEER ? 4 : 0) + (score.third != NO_PEER ? 4 : 0);
}

uint32_t
Message::GetSerializedSize() const
{
    uint32_t size = COMMON_SIZE + (Has(ROUTED) ? 4 : 0);
    switch (type)
    {
    case QUERY:
        return size + 6 + 4 * (targets.size() + references.size());
    case REPLY:
        return size + 7 + GetRecommendationSize() * recommendations.size() +
               ReferralSize(fields) * referrals.size();
    case PUBLISH:
        return size + GetRecommendationSize() * recommendations.size();
    case SCORES:
        for (const Score& score : scores)
        {
            size += GetScoreSize(score);
        }
        return size + 2;
    case TELL:
        return size + 2 + GetRecommendationSize() * recommendations.size();
    default:
        return size;
    }
}

void
Message::Serialize(Buffer::Iterator start) const
{
    start.WriteU8(VERSION);
    start.WriteU8(type);
    start.WriteU8(flags);
    start.WriteU8(fields);
    start.WriteHtonU16(context);
    start.WriteHtonU32(id);
    start.WriteHtonU32(sender);
    if (Has(ROUTED))
    {
        start.WriteHtonU32(destination);
    }
    switch (type)
    {
    case QUERY:
        WriteQuery(start, *this);
        break;
    case REPLY:
        WriteReply(start, *this);
        break;
    case PUBLISH:
        WriteRecommendations(start, *this);
        break;
    case SCORES:
        WriteScores(start, *this);
        break;
    case TELL:
        start.WriteHtonU16(recommendations.size());
        WriteRecommendations(start, *this);
        break;
    default:
        break;
    }
}

uint32_t
Message::Deserialize(Buffer::Iterator start)
{
    Reset(INVALID, NO_PEER);
    ByteReader in(start);
    in.Require(in.U8() == VERSION);
    const uint8_t claimedType = in.U8();
    flags = in.U8();
    fields = in.U8();
    in.Require(flags <= KNOWN_FLAGS && fields <= KNOWN_FIELDS);
    context = in.U16();
    id = in.U32();
    sender = in.U32();
    if (Has(ROUTED))
    {
        destination = in.U32();
    }
    switch (claimedType)
    {
    case QUERY:
        ReadQuery(in, *this);
        break;
    case REPLY:
        ReadReply(in, *this);
        break;
    case PUBLISH:
        ReadRecommendations(in, *this, 1);
        break;
    case SCORES:
        ReadScores(in, *this);
        break;
    case TELL:
        ReadRecommendations(in, *this, in.U16());
        break;
    default:
        in.Require(claimedType == ACK);
    }
    if (in.ReadAllAndWell())
    {
        type = static_cast<Type>(claimedType);
    }
    return start.GetRemainingSize();
}

void
Message::Print(std::ostream& os) const
{
    constexpr std::array NAMES{"invalid", "query", "reply", "publish", "ack", "scores", "tell"};
    os << NAMES[type] << " id=" << id << " sender=" << sender << " context=" << context
       << " targets=" << targets.size() << " recommendations=" << recommendations.size()
       << " referrals=" << referrals.size() << " scores=" << scores.size();
}

} // namespace ns3::trust::detail
