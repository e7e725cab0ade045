// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ADVICE_MESSAGES_H
#define TRUST_ADVICE_MESSAGES_H

#include "../rpc/trust-switchboard.h"

#include "ns3/trust-discovery.h"

namespace ns3::trust::detail
{

using Referral = Discovery::Referral;

/** The base of messages that carry recommendations, each with the envelope's `fields`. */
struct AdviceMessage : Message
{
    using Message::Message;

    uint32_t GetRecommendationSize() const;
    bool NamesOnlyKnownPeers(const Identity& identities) const override;

    std::vector<Recommendation> recommendations;
    std::vector<double> dates; //!< If DATED, one for each of those.

  protected:
    void WriteRecommendations(Buffer::Iterator& out) const;
    void ReadRecommendations(ByteReader& in, std::size_t count);
};

struct Reply : AdviceMessage
{
    static constexpr MessageKind KIND{"advice", 2, MessageKind::LOOKUP};

    Reply()
        : AdviceMessage(KIND)
    {
    }

    bool NamesOnlyKnownPeers(const Identity& identities) const override;
    uint32_t GetBodySize() const override;
    void WriteBody(Buffer::Iterator& out) const override;
    void ReadBody(ByteReader& in) override;

    std::vector<Referral> referrals;
};

struct Query : Message
{
    static constexpr MessageKind KIND{"advice", 1, MessageKind::LOOKUP, &Reply::KIND};

    explicit Query(const MessageKind& ownKind = KIND)
        : Message(ownKind)
    {
    }

    uint32_t GetBodySize() const override;
    void WriteBody(Buffer::Iterator& out) const override;
    void ReadBody(ByteReader& in) override;

    uint8_t hops{0}; //!< Times that it may still be forwarded.
    uint8_t referralsWanted{0};
    std::vector<PeerId> targets;
    std::vector<PeerId> references;
};

/** Advice that nobody asked for. It is not acknowledged. */
struct Telling : AdviceMessage
{
    static constexpr MessageKind KIND{"gossip", 6};

    Telling()
        : AdviceMessage(KIND)
    {
    }

    uint32_t GetBodySize() const override;
    void WriteBody(Buffer::Iterator& out) const override;
    void ReadBody(ByteReader& in) override;
};

/** In as many parts as it needs. */
void SendReply(Switchboard& switchboard, const Reply& reply, const Address& to);

} // namespace ns3::trust::detail

#endif // TRUST_ADVICE_MESSAGES_H
