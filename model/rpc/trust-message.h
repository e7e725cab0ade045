// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MESSAGE_H
#define TRUST_MESSAGE_H

#include "../identity/trust-identity.h"
#include "../networks/trust-packet-label.h"
#include "trust-bytes.h"

namespace ns3::trust::detail
{

constexpr Fields KNOWN_FIELDS = 127;

/** What all the messages of one class share. The class declares it as `KIND`. */
struct MessageKind
{
    /** Its bytes count for the columns on lookups, on upkeep, or on services. */
    enum Account : uint8_t
    {
        LOOKUP,
        UPKEEP,
        SERVICE //!< These go by the port after the trust port, and have types of their own.
    };

    const char* protocol; //!< The name under which its bytes are counted.
    uint8_t type;         //!< The packet's second byte.
    Account account{UPKEEP};
    const MessageKind* reply{nullptr}; //!< What answers it, if it is sent as a call.
    uint8_t flag{0};                   //!< Sets it apart from another kind with its type.
};

/** The common header of a message; doc/protocol.rst gives its bytes. */
struct Envelope
{
    enum Flag : uint8_t
    {
        OPEN = 1,      //!< A request to whoever hears it; not all reply.
        BROADCAST = 2, //!< Sent to the broadcast address.
        MANAGED = 4,   //!< A query for what a manager holds.
        NAMED = 8,     //!< Each recommendation names its witness.
        ROUTED = 16,   //!< Relayed by the overlay toward `destination`.
        DATED = 32,    //!< Each recommendation says when its witness said it.
    };

    bool Has(Flag flag) const
    {
        return (flags & flag) != 0;
    }

    const MessageKind* kind;
    uint8_t flags{0};
    Fields fields{0};
    Context context{0};
    uint32_t id{0};
    PeerId sender{NO_PEER}; //!< Who first sent it; relays leave it alone.
    PeerId destination{NO_PEER};
    /** Of a lookup's request and its reply. It is not on the wire, but in the PacketLabel. */
    Purpose purpose{Purpose::SERVICE};
    /** Of a reply that is split. Its own body carries them. */
    uint16_t part{0};
    uint16_t parts{1};
};

/**
 * A whole packet. Each message of a protocol derives from it, and gives its KIND and its body. On
 * its own it reads the envelope of any, for ns-3 to print.
 */
class Message : public Header, public Envelope
{
  public:
    static constexpr uint8_t VERSION = 1;

    Message();
    explicit Message(const MessageKind& ownKind);

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /** Reads the whole packet, and sets `wellFormed`. */
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    /** Take the envelope of an answer to the request. */
    void SetAsAnswer(const Envelope& request, PeerId answerer);

    /** This is what bounds per-witness state: made-up identities get no entry. */
    virtual bool NamesOnlyKnownPeers(const Identity& identities) const;

    bool wellFormed{false}; //!< Every byte that was read is as it should be.

  protected:
    /** What follows the version and the type, up to the body. */
    virtual uint32_t GetEnvelopeSize() const;
    virtual void WriteEnvelope(Buffer::Iterator& out) const;
    virtual void ReadEnvelope(ByteReader& in);

    virtual uint32_t GetBodySize() const;
    virtual void WriteBody(Buffer::Iterator& out) const;
    /** One object reads many packets, so it must set all its members. */
    virtual void ReadBody(ByteReader& in);

  private:
    uint8_t m_type;
};

} // namespace ns3::trust::detail

#endif // TRUST_MESSAGE_H
