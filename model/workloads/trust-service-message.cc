// SPDX-License-Identifier: GPL-2.0-only

#include "trust-service-message.h"

#include "../protocol/trust-bytes.h"
#include "../protocol/trust-message.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(ServiceMessage);

TypeId
ServiceMessage::GetTypeId()
{
    static TypeId tid = DeclareType<ServiceMessage, Header>("ServiceMessage");
    return tid;
}

TypeId
ServiceMessage::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ServiceMessage::GetSerializedSize() const
{
    return type >= ORDER ? 28 : 12;
}

void
ServiceMessage::Serialize(Buffer::Iterator start) const
{
    start.WriteU8(Message::VERSION);
    start.WriteU8(type);
    start.WriteHtonU16(context);
    start.WriteHtonU32(deal);
    start.WriteHtonU32(sender);
    if (type >= ORDER)
    {
        start.WriteHtonU64(BitCast<uint64_t>(quality));
        start.WriteHtonU64(BitCast<uint64_t>(amount));
    }
}

uint32_t
ServiceMessage::Deserialize(Buffer::Iterator start)
{
    ByteReader in(start);
    in.Require(in.U8() == Message::VERSION);
    const uint8_t claimedType = in.U8();
    in.Require(claimedType <= SERVICE);
    context = in.U16();
    deal = in.U32();
    sender = in.U32();
    if (claimedType >= ORDER)
    {
        quality = in.Double(1);
        amount = in.Double(MAX_QUANTITY);
    }
    type = in.ReadAllAndWell() ? static_cast<Type>(claimedType) : INVALID;
    return start.GetRemainingSize();
}

void
ServiceMessage::Print(std::ostream& os) const
{
    os << "type=" << int{type} << " deal=" << deal << " sender=" << sender;
}

} // namespace ns3::trust::detail
