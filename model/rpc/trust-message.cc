// SPDX-License-Identifier: GPL-2.0-only

#include "trust-message.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Message);

static constexpr MessageKind ANY_KIND{"", 0};

Message::Message()
    : Message(ANY_KIND)
{
}

Message::Message(const MessageKind& ownKind)
    : Envelope{&ownKind, ownKind.flag},
      m_type(ownKind.type)
{
}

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

uint32_t
Message::GetSerializedSize() const
{
    return 2 + GetEnvelopeSize() + GetBodySize();
}

void
Message::Serialize(Buffer::Iterator start) const
{
    start.WriteU8(VERSION);
    start.WriteU8(kind->type);
    WriteEnvelope(start);
    WriteBody(start);
}

uint32_t
Message::Deserialize(Buffer::Iterator start)
{
    ByteReader in(start);
    in.Require(in.U8() == VERSION);
    m_type = in.U8();
    ReadEnvelope(in);
    in.Require(m_type == kind->type);
    ReadBody(in);
    wellFormed = in.ReadAllAndWell();
    return start.GetRemainingSize();
}

void
Message::Print(std::ostream& os) const
{
    os << "type=" << int{m_type} << " id=" << id << " sender=" << sender << " context=" << context;
}

void
Message::SetAsAnswer(const Envelope& request, PeerId answerer)
{
    static_cast<Envelope&>(*this) = {kind,
                                     kind->flag,
                                     request.fields,
                                     request.context,
                                     request.id,
                                     answerer,
                                     NO_PEER,
                                     request.purpose};
}

bool
Message::NamesOnlyKnownPeers(const Identity& identities) const
{
    return identities.Exists(sender) && (!Has(ROUTED) || destination < identities.GetPeerCount());
}

uint32_t
Message::GetEnvelopeSize() const
{
    return Has(ROUTED) ? 16 : 12;
}

void
Message::WriteEnvelope(Buffer::Iterator& out) const
{
    out.WriteU8(flags);
    out.WriteU8(fields);
    out.WriteHtonU16(context);
    out.WriteHtonU32(id);
    out.WriteHtonU32(sender);
    if (Has(ROUTED))
    {
        out.WriteHtonU32(destination);
    }
}

void
Message::ReadEnvelope(ByteReader& in)
{
    flags = in.U8();
    fields = in.U8();
    context = in.U16();
    id = in.U32();
    sender = in.U32();
    destination = Has(ROUTED) ? in.U32() : NO_PEER;
    in.Require(flags < 2 * DATED && fields <= KNOWN_FIELDS);
}

uint32_t
Message::GetBodySize() const
{
    return 0;
}

void
Message::WriteBody(Buffer::Iterator&) const
{
}

void
Message::ReadBody(ByteReader&)
{
}

} // namespace ns3::trust::detail
