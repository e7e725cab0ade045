// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SERVICE_MESSAGE_H
#define TRUST_SERVICE_MESSAGE_H

#include "ns3/header.h"
#include "ns3/trust-types.h"

namespace ns3::trust::detail
{

/** A packet of a deal; doc/protocol.rst gives its bytes. */
class ServiceMessage : public Header
{
  public:
    enum Type : uint8_t
    {
        INVALID,
        REQUEST,
        OFFER,
        ORDER,
        SERVICE
    };

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    /** Leaves `type` INVALID for a malformed packet. */
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& os) const override;

    Type type{INVALID};
    Context context{0};
    uint32_t deal{0};
    PeerId sender{NO_PEER};
    /** The rating that the sender's side of the deal deserves: ORDER and SERVICE. */
    double quality{0};
    double amount{0}; //!< ORDER
};

} // namespace ns3::trust::detail

#endif // TRUST_SERVICE_MESSAGE_H
