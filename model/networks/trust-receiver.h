// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RECEIVER_H
#define TRUST_RECEIVER_H

#include "trust-packet-label.h"

#include "ns3/address.h"

namespace ns3::trust::detail
{

/** What an Endpoint hands its packets to. */
class Receiver
{
  public:
    virtual ~Receiver() = default;
    virtual void Receive(Ptr<Packet> packet, const Address& from, const PacketLabel& label) = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_RECEIVER_H
