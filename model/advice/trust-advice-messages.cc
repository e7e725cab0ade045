// SPDX-License-Identifier: GPL-2.0-only

#include "trust-advice-messages.h"

#include <algorithm>
#include <array>

namespace ns3::trust::detail
{

namespace
{

/** A number of a recommendation that travels, as a float, if the envelope has its field. */
struct OptionalNumber
{
    Fields field;
    double Recommendation::*member;
    double highest;
};

/** In the order of the wire. */
constexpr std::array<OptionalNumber, 6> OPTIONAL_NUMBERS{{
    {field::CONFIDENCE, &Recommendation::confidence, 1},
    {field::COUNT, &Recommendation::count, MAX_QUANTITY},
    {field::AMOUNT, &Recommendation::amount, MAX_QUANTITY},
    {field::RECENT, &Recommendation::recentValue, 1},
    {field::RECENT, &Recommendation::recentCount, MAX_QUANTITY},
    {field::TIME, &Recommendation::time, MAX_QUANTITY},
}};

uint32_t
ReferralSize(Fields fields)
{
    return (fields & field::CHAIN) != 0 ? 8 : 4;
}

} // namespace

uint32_t
AdviceMessage::GetRecommendationSize() const
{
    uint32_t size = (Has(NAMED) ? 12 : 8) + (Has(DATED) ? 4 : 0);
    for (const OptionalNumber& number : OPTIONAL_NUMBERS)
    {
        size += (fields & number.field) != 0 ? 4 : 0;
    }
    return size;
}

bool
AdviceMessage::NamesOnlyKnownPeers(const Identity& identities) const
{
    return Message::NamesOnlyKnownPeers(identities) &&
           std::all_of(recommendations.begin(), recommendations.end(), [&](const auto& said) {
               return identities.Exists(said.witness);
           });
}

void
AdviceMessage::WriteRecommendations(Buffer::Iterator& out) const
{
    for (const Recommendation& said : recommendations)
    {
        out.WriteHtonU32(said.target);
        if (Has(NAMED))
        {
            out.WriteHtonU32(said.witness);
        }
        WriteFloat(out, said.value);
        for (const OptionalNumber& number : OPTIONAL_NUMBERS)
        {
            if ((fields & number.field) != 0)
            {
                WriteFloat(out, std::min(said.*number.member, MAX_QUANTITY));
            }
        }
        if (Has(DATED))
        {
            WriteFloat(out, dates.at(&said - recommendations.data()));
        }
    }
}

void
AdviceMessage::ReadRecommendations(ByteReader& in, std::size_t count)
{
    recommendations.assign(in.Fit(count, GetRecommendationSize()), {});
    dates.clear();
    for (Recommendation& said : recommendations)
    {
        said.target = in.U32();
        said.witness = Has(NAMED) ? in.U32() : sender;
        said.value = in.Float(1);
        for (const OptionalNumber& number : OPTIONAL_NUMBERS)
        {
            if ((fields & number.field) != 0)
            {
                said.*number.member = in.Float(number.highest);
            }
        }
        if (Has(DATED))
        {
            dates.push_back(in.Float(MAX_QUANTITY));
        }
    }
}

bool
Reply::NamesOnlyKnownPeers(const Identity& identities) const
{
    return AdviceMessage::NamesOnlyKnownPeers(identities) &&
           std::all_of(referrals.begin(), referrals.end(), [&](const Referral& referral) {
               return identities.Exists(referral.peer);
           });
}

uint32_t
Reply::GetBodySize() const
{
    return 7 + GetRecommendationSize() * recommendations.size() +
           ReferralSize(fields) * referrals.size();
}

void
Reply::WriteBody(Buffer::Iterator& out) const
{
    out.WriteHtonU16(part);
    out.WriteHtonU16(parts);
    out.WriteHtonU16(recommendations.size());
    out.WriteU8(referrals.size());
    WriteRecommendations(out);
    for (const Referral& referral : referrals)
    {
        out.WriteHtonU32(referral.peer);
        if ((fields & field::CHAIN) != 0)
        {
            WriteFloat(out, referral.trust);
        }
    }
}

void
Reply::ReadBody(ByteReader& in)
{
    part = in.U16();
    parts = in.U16();
    in.Require(part < parts);
    const uint16_t count = in.U16();
    referrals.assign(in.Fit(in.U8(), ReferralSize(fields)), {});
    ReadRecommendations(in, count);
    for (Referral& referral : referrals)
    {
        referral.peer = in.U32();
        if ((fields & field::CHAIN) != 0)
        {
            referral.trust = in.Float(1);
        }
    }
}

void
SendReply(Switchboard& switchboard, const Reply& reply, const Address& to)
{
    const uint32_t limit = switchboard.GetPayloadLimit();
    if (reply.GetSerializedSize() <= limit)
    {
        switchboard.Send(reply, to);
        return;
    }
    // Referrals go in the first part alone, but room is left for them in all.
    Reply piece = reply;
    piece.recommendations.clear();
    while (piece.GetSerializedSize() + piece.GetRecommendationSize() > limit)
    {
        piece.referrals.pop_back();
    }
    const std::size_t perPart = (limit - piece.GetSerializedSize()) / piece.GetRecommendationSize();
    const std::size_t total = reply.recommendations.size();
    piece.parts = std::clamp<std::size_t>((total + perPart - 1) / perPart, 1, UINT16_MAX);
    for (piece.part = 0; piece.part < piece.parts; ++piece.part)
    {
        const std::size_t first = piece.part * perPart;
        piece.recommendations.assign(reply.recommendations.begin() + first,
                                     reply.recommendations.begin() +
                                         std::min(total, first + perPart));
        switchboard.Send(piece, to);
        piece.referrals.clear();
    }
}

uint32_t
Query::GetBodySize() const
{
    return 6 + 4 * (targets.size() + references.size());
}

void
Query::WriteBody(Buffer::Iterator& out) const
{
    out.WriteU8(hops);
    out.WriteU8(referralsWanted);
    out.WriteHtonU16(targets.size());
    out.WriteHtonU16(references.size());
    for (const auto* list : {&targets, &references})
    {
        for (const PeerId peer : *list)
        {
            out.WriteHtonU32(peer);
        }
    }
}

void
Query::ReadBody(ByteReader& in)
{
    hops = in.U8();
    referralsWanted = in.U8();
    targets.resize(in.Fit(in.U16(), 4));
    references.resize(in.Fit(in.U16(), 4));
    for (auto* list : {&targets, &references})
    {
        for (PeerId& peer : *list)
        {
            peer = in.U32();
        }
    }
}

uint32_t
Telling::GetBodySize() const
{
    return 2 + GetRecommendationSize() * recommendations.size();
}

void
Telling::WriteBody(Buffer::Iterator& out) const
{
    out.WriteHtonU16(recommendations.size());
    WriteRecommendations(out);
}

void
Telling::ReadBody(ByteReader& in)
{
    ReadRecommendations(in, in.U16());
}

} // namespace ns3::trust::detail
