// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MESSENGER_H
#define TRUST_MESSENGER_H

#include "../protocol/trust-endpoint.h"
#include "../protocol/trust-message.h"

#include "ns3/trust-lookup-result.h"

#include <optional>

namespace ns3::trust::detail
{

struct Peer;

/** Turns a peer's messages into packets and back: splitting, jitter, checks and traces. */
class Messenger : public Receiver
{
  public:
    explicit Messenger(Peer& peer)
        : m_peer(peer)
    {
    }

    void Open();
    void Close();

    /** The most bytes that a message may have. */
    uint32_t GetPayloadLimit() const
    {
        return m_payloadLimit;
    }

    /** A message to the peer's own address never reaches the network, and is not counted. */
    void Send(const Message& message, const Address& to);

    /** Send a reply, in as many parts as it needs. */
    void SendReply(const Message& reply, const Address& to);

    void Receive(Ptr<Packet> packet, const Address& from) override;
    void FetchAhead(Fetch what, uint32_t hint) const override;

  private:
    void Transmit(Ptr<Packet> packet, const Address& to, uint32_t hint);
    std::optional<DropReason> Deliver(const Packet& packet, const Address& from);
    bool NamesOnlyKnownPeers(const Message& message) const;

    Peer& m_peer;
    Endpoint m_endpoint;

    uint32_t m_payloadLimit{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_MESSENGER_H
