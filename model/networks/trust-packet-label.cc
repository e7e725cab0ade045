// SPDX-License-Identifier: GPL-2.0-only

#include "trust-packet-label.h"

#include "ns3/nstime.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

class PacketLabelTag : public Tag, public PacketLabel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<PacketLabelTag, Tag>("PacketLabelTag");
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(sentAt) + sizeof(purpose) + sizeof(broadcast);
    }

    void Serialize(TagBuffer out) const override
    {
        out.WriteU64(sentAt);
        out.WriteU8(static_cast<uint8_t>(purpose));
        out.WriteU8(broadcast ? 1 : 0);
    }

    void Deserialize(TagBuffer in) override
    {
        sentAt = in.ReadU64();
        purpose = static_cast<Purpose>(in.ReadU8());
        broadcast = in.ReadU8() != 0;
    }

    void Print(std::ostream& os) const override
    {
        os << "sent at " << TimeStep(sentAt) << " for purpose " << static_cast<int>(purpose);
    }
};

NS_OBJECT_ENSURE_REGISTERED(PacketLabelTag);

void
PacketLabel::AttachTo(const Packet& packet) const
{
    if (!IsEmpty())
    {
        PacketLabelTag tag;
        static_cast<PacketLabel&>(tag) = *this;
        packet.AddByteTag(tag);
    }
}

PacketLabel
PacketLabel::Of(const Packet& packet)
{
    PacketLabelTag tag;
    packet.FindFirstMatchingByteTag(tag);
    return static_cast<const PacketLabel&>(tag);
}

void
PacketLabel::ForEach(const Packet& packet,
                     const std::function<void(const PacketLabel&, uint32_t)>& visit)
{
    for (ByteTagIterator tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        if (const auto item = tags.Next(); item.GetTypeId() == PacketLabelTag::GetTypeId())
        {
            PacketLabelTag tag;
            item.GetTag(tag);
            visit(tag, item.GetEnd() - item.GetStart());
        }
    }
}

} // namespace ns3::trust::detail
