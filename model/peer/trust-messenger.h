// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MESSENGER_H
#define TRUST_MESSENGER_H

#include "../networks/trust-endpoint.h"
#include "../protocol/trust-message.h"
#include "../protocol/trust-packet-label.h"

#include "ns3/traced-callback.h"
#include "ns3/trust-lookup-result.h"

#include <optional>

namespace ns3::trust::detail
{

struct Peer;

/** What all the peers of an installation send and receive, each with the peer's index. */
struct PacketTraces
{
    TracedCallback<uint32_t, const Packet&, const Address&, const PacketLabel&> tx;
    TracedCallback<uint32_t, const Packet&, const PacketLabel&> rx;
    /** It has had its say on a target, in so many recommendations. */
    TracedCallback<uint32_t, PeerId, std::size_t> advised;
};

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

    /** To the broadcast address if the message has that flag, or else to each contact. \return the
     * packets sent. */
    uint32_t SendNearby(const Message& message);

    /** Send a reply, in as many parts as it needs. */
    void SendReply(const Message& reply, const Address& to);

    void Receive(Ptr<Packet> packet, const Address& from) override;
    PacketTraces* traces{nullptr}; //!< Set before the peer starts.

  private:
    void Transmit(Ptr<Packet> packet, const Address& to, Purpose purpose);
    std::optional<DropReason> Deliver(const Packet& packet, const Address& from, Purpose purpose);
    bool NamesOnlyKnownPeers(const Message& message) const;

    Peer& m_peer;
    Endpoint m_endpoint;

    uint32_t m_payloadLimit{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_MESSENGER_H
