// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PACKET_LABEL_H
#define TRUST_PACKET_LABEL_H

#include "trust-purpose.h"

#include "ns3/packet.h"

namespace ns3::trust::detail
{

/**
 * What the monitor must know of a trust packet. It is a byte tag, and so takes no room on the wire
 * and outlasts aggregation. No peer acts on it.
 */
class PacketLabel : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer out) const override;
    void Deserialize(TagBuffer in) override;
    void Print(std::ostream& os) const override;

    /** The packet's first; the default if it has none. */
    static PacketLabel Of(const Packet& packet);

    int64_t sentAt{-1}; //!< Time step.
    Purpose purpose{Purpose::SERVICE};
};

} // namespace ns3::trust::detail

#endif // TRUST_PACKET_LABEL_H
