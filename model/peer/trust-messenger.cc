// SPDX-License-Identifier: GPL-2.0-only

#include "trust-messenger.h"

#include "../support/trust-schedule.h"
#include "trust-peer.h"

#include <algorithm>

namespace ns3::trust::detail
{

void
Messenger::Open()
{
    const AddressBook& book = m_peer.community->book;
    const Address& own = book.GetAddress(m_peer.index);
    constexpr uint32_t SMALLEST_MTU = 128; // Below it, IP fragments.
    uint32_t mtu = m_peer.settings.mtu;
    for (uint32_t i = 0; i < m_peer.node->GetNDevices(); ++i)
    {
        mtu = std::min<uint32_t>(mtu, m_peer.node->GetDevice(i)->GetMtu());
    }
    m_payloadLimit = std::max(mtu, SMALLEST_MTU) - GetHeaderBytes(own);
    m_endpoint.Open(m_peer.node, book.GetProtocol(), own, *this);
}

void
Messenger::Close()
{
    m_endpoint.Close();
}

void
Messenger::Send(const Message& message, const Address& to)
{
    const auto packet = Create<Packet>();
    packet->AddHeader(message);
    const bool ofALookup = message.type == Message::QUERY || message.type == Message::REPLY;
    const auto purpose =
        ofALookup ? message.purpose : m_peer.community->GetPurposeOf(message.context);
    if (to == m_endpoint.GetAddress())
    {
        After(Time(), [this, packet, purpose] {
            if (m_peer.IsRunning())
            {
                Deliver(*packet, m_endpoint.GetAddress(), purpose);
            }
        });
    }
    else if (m_peer.settings.jitter.IsZero())
    {
        Transmit(packet, to, purpose);
    }
    else
    {
        After(Scale(m_peer.settings.jitter, m_peer.random.Uniform()),
              [this, packet, to, purpose, departures = m_peer.departures] {
                  if (m_peer.departures == departures)
                  {
                      Transmit(packet, to, purpose);
                  }
              });
    }
}

uint32_t
Messenger::SendNearby(const Message& message)
{
    Community& community = *m_peer.community;
    if (message.Has(Message::BROADCAST))
    {
        Send(message, community.book.GetBroadcast());
        return 1;
    }
    community.use.readContacts = true;
    for (const PeerId contact : m_peer.contacts)
    {
        Send(message, community.book.GetAddress(contact));
    }
    return m_peer.contacts.size();
}

void
Messenger::SendReply(const Message& reply, const Address& to)
{
    if (reply.GetSerializedSize() <= m_payloadLimit)
    {
        Send(reply, to);
        return;
    }
    // Referrals go in the first part alone, but room is left for them in all.
    Message piece = reply;
    piece.recommendations.clear();
    while (piece.GetSerializedSize() + piece.GetRecommendationSize() > m_payloadLimit)
    {
        piece.referrals.pop_back();
    }
    const std::size_t perPart =
        (m_payloadLimit - piece.GetSerializedSize()) / piece.GetRecommendationSize();
    const std::size_t total = reply.recommendations.size();
    piece.parts = std::clamp<std::size_t>((total + perPart - 1) / perPart, 1, UINT16_MAX);
    for (piece.part = 0; piece.part < piece.parts; ++piece.part)
    {
        const std::size_t first = piece.part * perPart;
        piece.recommendations.assign(reply.recommendations.begin() + first,
                                     reply.recommendations.begin() +
                                         std::min(total, first + perPart));
        Send(piece, to);
        piece.referrals.clear();
    }
}

void
Messenger::Transmit(Ptr<Packet> packet, const Address& to, Purpose purpose)
{
    if (!m_peer.IsRunning())
    {
        return;
    }
    PacketLabel label;
    label.sentAt = Simulator::Now().GetTimeStep();
    label.purpose = purpose;
    packet->AddByteTag(label);
    traces->tx(m_peer.index, *packet, to, label);
    FireExempt(m_peer.settings.txTrace, packet, to);
    if (!m_endpoint.Send(packet, to))
    {
        FireExempt(m_peer.settings.dropTrace, packet, DropReason::UNSENT);
    }
}

void
Messenger::Receive(Ptr<Packet> packet, const Address& from)
{
    const PeerSettings& settings = m_peer.settings;
    if (!m_peer.IsRunning())
    {
        return;
    }
    if (settings.receiveErrorModel && settings.receiveErrorModel->IsCorrupt(packet))
    {
        settings.dropTrace(packet, DropReason::CORRUPTED);
        return;
    }
    const PacketLabel label = PacketLabel::Of(*packet);
    traces->rx(m_peer.index, *packet, label);
    settings.rxTrace(packet, from);
    if (const auto reason = Deliver(*packet, from, label.purpose))
    {
        settings.dropTrace(packet, *reason);
    }
}

std::optional<DropReason>
Messenger::Deliver(const Packet& packet, const Address& from, Purpose purpose)
{
    // One buffer serves all peers, since no packet is delivered while another is being handled.
    static thread_local Message message;
    packet.PeekHeader(message);
    if (message.type == Message::INVALID || !NamesOnlyKnownPeers(message))
    {
        return DropReason::MALFORMED;
    }
    message.purpose = purpose;
    return m_peer.Dispatch(message, from);
}

/** This is what bounds per-witness state: made-up identities get no entry. */
bool
Messenger::NamesOnlyKnownPeers(const Message& message) const
{
    const AddressBook& book = m_peer.community->book;
    const auto& said = message.recommendations;
    return book.Knows(message.sender) &&
           (!message.Has(Message::ROUTED) || message.destination < book.GetPeerCount()) &&
           std::all_of(said.begin(),
                       said.end(),
                       [&](const Recommendation& r) { return book.Knows(r.witness); }) &&
           std::all_of(message.referrals.begin(), message.referrals.end(), [&](const Referral& r) {
               return book.Knows(r.peer);
           });
}

} // namespace ns3::trust::detail
