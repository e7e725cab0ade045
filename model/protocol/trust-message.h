// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MESSAGE_H
#define TRUST_MESSAGE_H

#include "trust-purpose.h"

#include "ns3/packet.h"
#include "ns3/trust-discovery.h"
#include "ns3/trust-score-keeper.h"

namespace ns3::trust::detail
{

/** The largest count or amount: sums of many still fit a float's range. */
constexpr double MAX_QUANTITY = 1e30;

constexpr Fields KNOWN_FIELDS = 127;

using Referral = Discovery::Referral;
using Score = ScoreKeeper::Score;
constexpr uint8_t SCORE_KINDS = 64;

/** A whole trust packet; doc/protocol.rst gives its bytes. */
class Message : public Header
{
  public:
    static constexpr uint8_t VERSION = 1;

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

    enum Flag : uint8_t
    {
        OPEN = 1,      //!< A query to whoever hears it; only those with advice reply.
        BROADCAST = 2, //!< Sent to the broadcast address.
        MANAGED = 4,   //!< A query for what a manager holds.
        NAMED = 8,     //!< Each recommendation names its witness.
        ROUTED = 16,   //!< Relayed by Chord toward `destination`.
        DATED = 32,    //!< Each recommendation says when its witness said it.
    };

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /** Reads the whole packet, and leaves `type` INVALID unless every byte is as it should be. */
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    struct Preview
    {
        uint8_t type;
        bool broadcast;
        PeerId sender;
    };

    /** What a packet's first bytes claim, without decoding it. */
    static Preview Peek(const Packet& packet);

    /** Become an empty message, keeping the lists' memory. */
    void Reset(Type newType, PeerId newSender, Context newContext = 0, Fields newFields = 0);

    bool Has(Flag flag) const
    {
        return (flags & flag) != 0;
    }

    uint32_t GetRecommendationSize() const;
    static uint32_t GetScoreSize(const Score& score);

    Type type{INVALID};
    uint8_t flags{0};
    Fields fields{0};
    Context context{0};
    uint32_t id{0};
    PeerId sender{NO_PEER}; //!< Who first sent it; relays leave it alone.
    PeerId destination{NO_PEER};
    /** Of a QUERY and its REPLY. It is not on the wire, but in the PacketLabel. */
    Purpose purpose{Purpose::SERVICE};

    uint8_t hops{0};                //!< QUERY: times that it may still be forwarded.
    uint8_t referralsWanted{0};     //!< QUERY
    std::vector<PeerId> targets;    //!< QUERY
    std::vector<PeerId> references; //!< QUERY

    uint16_t part{0};                            //!< REPLY
    uint16_t parts{1};                           //!< REPLY
    std::vector<Recommendation> recommendations; //!< REPLY and TELL; exactly one in PUBLISH.
    std::vector<double> dates;                   //!< If DATED, one for each of those.
    std::vector<Referral> referrals;             //!< REPLY
    std::vector<Score> scores;                   //!< SCORES
};

} // namespace ns3::trust::detail

#endif // TRUST_MESSAGE_H
