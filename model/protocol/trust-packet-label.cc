// SPDX-License-Identifier: GPL-2.0-only

#include "trust-packet-label.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(PacketLabel);

TypeId
PacketLabel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::PacketLabel")
                            .SetParent<Tag>()
                            .SetGroupName("Trust")
                            .AddConstructor<PacketLabel>();
    return tid;
}

TypeId
PacketLabel::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
PacketLabel::GetSerializedSize() const
{
    return sizeof(sentAt) + sizeof(purpose);
}

void
PacketLabel::Serialize(TagBuffer out) const
{
    out.WriteU64(sentAt);
    out.WriteU8(static_cast<uint8_t>(purpose));
}

void
PacketLabel::Deserialize(TagBuffer in)
{
    sentAt = in.ReadU64();
    purpose = static_cast<Purpose>(in.ReadU8());
}

void
PacketLabel::Print(std::ostream& os) const
{
    os << "sent at " << TimeStep(sentAt) << " for purpose " << static_cast<int>(purpose);
}

PacketLabel
PacketLabel::Of(const Packet& packet)
{
    PacketLabel label;
    packet.FindFirstMatchingByteTag(label);
    return label;
}

} // namespace ns3::trust::detail
