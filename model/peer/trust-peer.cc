// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer.h"

#include <utility>

namespace ns3::trust::detail
{

Peer::Peer(std::shared_ptr<Community> shared,
           uint32_t ownIndex,
           Ptr<Node> ownNode,
           PeerSettings& attributes,
           std::vector<PeerId> neighbours)
    : switchboard(ownNode,
                  shared->book.GetProtocol(),
                  identity,
                  shared->book,
                  overlay,
                  attributes,
                  shared->traffic),
      identity(shared->book, ownIndex),
      overlay(shared->overlay, ownIndex, std::move(neighbours)),
      settings(attributes),
      community(std::move(shared)),
      index(ownIndex),
      node(ownNode)
{
}

void
Peer::Start()
{
    switchboard.Open(MessageKind::LOOKUP, *this);
    Calendar& calendar = community->calendar;
    calendar.runningPeers += switchboard.IsStarted() ? 0 : 1;
    if (!std::exchange(m_everStarted, true))
    {
        ++calendar.startedPeers;
        if (--calendar.unstartedPeers == 0 && calendar.onAllStarted)
        {
            std::exchange(calendar.onAllStarted, nullptr)();
        }
    }
    switchboard.Start();
}

void
Peer::Stop()
{
    community->calendar.runningPeers -= switchboard.IsStarted() ? 1 : 0;
    switchboard.Stop();
}

void
Peer::SetPresent(bool present, bool withinACall)
{
    m_stayed = m_stayed || (switchboard.IsRunning() && Simulator::Now().IsStrictlyPositive());
    const bool changes = present != switchboard.IsPresent();
    switchboard.SetPresent(present, withinACall);
    if (changes)
    {
        (present ? settings.joinTrace : settings.leaveTrace)();
    }
}

void
Peer::Dispose()
{
    switchboard.Dispose();
    if (!std::exchange(community->disposed, true))
    {
        community->calendar.onAllStarted = nullptr;
        community->population->Dispose();
    }
    community->applications[index] = nullptr;
    node = nullptr;
}

PacketLabel
Peer::OnSending(const Ptr<Packet>& packet, const Envelope& envelope, const Address& to)
{
    const PacketLabel label{Simulator::Now().GetTimeStep(),
                            envelope.kind->account == MessageKind::LOOKUP
                                ? envelope.purpose
                                : community->GetPurposeOf(envelope.context),
                            envelope.Has(Envelope::BROADCAST)};
    community->packetTraces.tx(index, *packet, envelope, to, label);
    FireExempt(settings.txTrace, packet, to);
    return label;
}

bool
Peer::OnArrival(const Ptr<Packet>& packet, const Address& from, const PacketLabel& label)
{
    if (settings.receiveErrorModel && settings.receiveErrorModel->IsCorrupt(packet))
    {
        OnDropped(packet, DropReason::CORRUPTED);
        return false;
    }
    community->packetTraces.rx(index, *packet, label);
    settings.rxTrace(packet, from);
    return true;
}

void
Peer::OnDropped(const Ptr<Packet>& packet, DropReason reason)
{
    FireExempt(settings.dropTrace, packet, reason);
}

} // namespace ns3::trust::detail
