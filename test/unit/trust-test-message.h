// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_MESSAGE_H
#define TRUST_TEST_MESSAGE_H

#include "../../model/advice/trust-manager-messages.h"

namespace ns3::trust::detail
{

/** A trust packet of any type, to forge or to read with the protocols' own codecs. */
struct AnyMessage : Envelope
{
    enum Type : uint8_t
    {
        INVALID,
        QUERY,
        REPLY,
        PUBLISH,
        ACK,
        SCORES,
        TELL
    };

    AnyMessage()
        : Envelope{nullptr}
    {
    }

    void Reset(Type newType, PeerId newSender, Context newContext = 0, Fields newFields = 0)
    {
        *this = {};
        type = newType;
        sender = newSender;
        context = newContext;
        fields = newFields;
    }

    Ptr<Packet> ToPacket() const
    {
        const auto packet = Create<Packet>();
        AnyMessage copy = *this;
        copy.WithTypedMessage([&](auto& typed) {
            copy.kind = typed.kind;
            copy.SwapWith(typed);
            packet->AddHeader(typed);
        });
        return packet;
    }

    /** INVALID unless it is well formed. */
    static AnyMessage Of(const Packet& packet)
    {
        std::array<uint8_t, 2> head{};
        packet.CopyData(head.data(), head.size());
        AnyMessage message;
        message.type = static_cast<Type>(head[1]);
        message.WithTypedMessage([&](auto& typed) {
            packet.PeekHeader(typed);
            message.SwapWith(typed);
            message.type = typed.wellFormed ? message.type : INVALID;
        });
        return message;
    }

    Type type{INVALID};
    uint8_t hops{0};
    uint8_t referralsWanted{0};
    std::vector<PeerId> targets;
    std::vector<PeerId> references;
    std::vector<Recommendation> recommendations;
    std::vector<double> dates;
    std::vector<Referral> referrals;
    std::vector<Score> scores;

  private:
    template <typename Visit>
    void WithTypedMessage(Visit visit)
    {
        std::tuple<Query, Reply, Publication, Ack, Scores, Telling> all;
        type = type <= TELL ? type : INVALID;
        std::apply(
            [&](auto&... typed) { ((typed.kind->type == type ? visit(typed) : void()), ...); },
            all);
    }

    template <typename Typed>
    void SwapWith(Typed& typed)
    {
        std::swap<Envelope>(*this, typed);
        if constexpr (std::is_same_v<Typed, Query>)
        {
            std::swap(hops, typed.hops);
            std::swap(referralsWanted, typed.referralsWanted);
            targets.swap(typed.targets);
            references.swap(typed.references);
        }
        if constexpr (std::is_base_of_v<AdviceMessage, Typed>)
        {
            recommendations.swap(typed.recommendations);
            dates.swap(typed.dates);
        }
        if constexpr (std::is_same_v<Typed, Reply>)
        {
            referrals.swap(typed.referrals);
        }
        if constexpr (std::is_same_v<Typed, Scores>)
        {
            scores.swap(typed.scores);
        }
    }
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_MESSAGE_H
