// SPDX-License-Identifier: GPL-2.0-only

#include "trust-switchboard.h"

#include "ns3/node-list.h"

#include <algorithm>
#include <numeric>

namespace ns3::trust::detail
{

Switchboard::Switchboard(Ptr<Node> node,
                         TypeId socketFactory,
                         const Identity& self,
                         const Directory& addresses,
                         const Router& overlay,
                         SwitchboardSettings& attributes,
                         Traffic& traffic)
    : m_servicePort(attributes.port + 1),
      m_traffic(traffic),
      identity(self),
      directory(addresses),
      router(overlay),
      settings(attributes),
      nodeId(node->GetId()),
      m_socketFactory(socketFactory)
{
}

void
Switchboard::Add(Protocol& protocol)
{
    m_protocols.push_back(&protocol);
}

void
Switchboard::AddRoute(const Route& route)
{
    const MessageKind& kind = route.handler->kind;
    auto& routes = GetPort(kind.account).routes;
    for (Route& other : routes)
    {
        const MessageKind& known = other.handler->kind;
        if (&known == &kind)
        {
            other = route;
            return;
        }
        if (known.type == kind.type && known.flag == kind.flag)
        {
            throw std::logic_error(std::string("the protocols ") + known.protocol + " and " +
                                   kind.protocol + " both have the type " +
                                   std::to_string(kind.type));
        }
    }
    // One with a flag of its own must be tried before one that takes any.
    routes.insert(kind.flag != 0 ? routes.begin() : routes.end(), route);
}

void
Switchboard::Open(MessageKind::Account account, PortObserver& observer)
{
    const Ptr<Node> node = NodeList::GetNode(nodeId);
    constexpr uint32_t SMALLEST_MTU = 128; // Below it, IP fragments.
    uint32_t mtu = settings.mtu;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        mtu = std::min<uint32_t>(mtu, node->GetDevice(i)->GetMtu());
    }
    const Address& own = GetAddress(identity.index);
    m_headerBytes = GetHeaderBytes(own);
    m_payloadLimit = std::max(mtu, SMALLEST_MTU) - m_headerBytes;

    Port& port = GetPort(account);
    port.owner = this;
    port.observer = &observer;
    port.endpoint.Open(node,
                       m_socketFactory,
                       account == MessageKind::SERVICE ? WithPort(own, m_servicePort) : own,
                       port);
}

void
Switchboard::Start()
{
    m_started = true;
    for (Protocol* protocol : m_protocols)
    {
        protocol->OnStart();
    }
}

void
Switchboard::Stop()
{
    m_started = false;
    m_ports[0].endpoint.Close();
    Depart(false);
}

void
Switchboard::SetPresent(bool present, bool withinACall)
{
    m_present = present;
    if (!present)
    {
        Depart(withinACall);
    }
}

void
Switchboard::Depart(bool withinACall)
{
    ++m_departures;
    calls.ForgoRetries();
    for (Protocol* protocol : m_protocols)
    {
        protocol->OnLeave(withinACall);
    }
}

void
Switchboard::Dispose()
{
    m_started = false;
    for (Protocol* protocol : m_protocols)
    {
        protocol->OnDispose();
    }
}

std::size_t
Switchboard::GetStateBytes() const
{
    return std::accumulate(
        m_protocols.begin(),
        m_protocols.end(),
        std::size_t{0},
        [](std::size_t sum, const Protocol* protocol) { return sum + protocol->GetStateBytes(); });
}

const Address&
Switchboard::GetAddress(PeerId peer) const
{
    const Address* address = directory.Find(peer);
    if (address == nullptr)
    {
        throw std::logic_error("peer " + std::to_string(identity.index) + " has no address of " +
                               std::to_string(peer));
    }
    return *address;
}

void
Switchboard::Send(const Message& message, PeerId to)
{
    SendToHost(message, GetAddress(message.Has(Message::ROUTED) ? router.GetNextHop(to) : to));
}

uint32_t
Switchboard::SendNearby(const Message& message)
{
    if (message.Has(Message::BROADCAST))
    {
        SendToHost(message, *directory.FindBroadcast());
        return 1;
    }
    for (const PeerId neighbour : router.GetNeighbours())
    {
        Send(message, neighbour);
    }
    return router.GetNeighbours().size();
}

void
Switchboard::SendToHost(const Message& message, const Address& host)
{
    if (message.kind->account == MessageKind::SERVICE)
    {
        Send(message, WithPort(host, m_servicePort));
        return;
    }
    Send(message, host);
}

void
Switchboard::Send(const Message& message, const Address& to)
{
    const auto packet = Create<Packet>();
    packet->AddHeader(message);
    if (const Port& port = GetPort(message.kind->account); to == port.endpoint.GetAddress())
    {
        After(Time(), [this, &port, packet, purpose = message.purpose] {
            if (IsRunning())
            {
                Deliver(port, *packet, port.endpoint.GetAddress(), purpose);
            }
        });
    }
    else if (settings.jitter.IsZero())
    {
        Transmit(packet, message, to);
    }
    else
    {
        After(Scale(settings.jitter, settings.random.Uniform()),
              [this, packet, envelope = Envelope(message), to] { Transmit(packet, envelope, to); });
    }
}

void
Switchboard::Transmit(const Ptr<Packet>& packet, const Envelope& envelope, const Address& to)
{
    if (!IsRunning())
    {
        return;
    }
    Port& port = GetPort(envelope.kind->account);
    const auto isItsKind = [&](const auto& count) { return count.first == envelope.kind; };
    const auto count = std::find_if(m_traffic.begin(), m_traffic.end(), isItsKind);
    (count != m_traffic.end() ? *count : m_traffic.emplace_back(envelope.kind, 0)).second +=
        packet->GetSize() + m_headerBytes;
    if (!port.endpoint.Send(packet, to, port.observer->OnSending(packet, envelope, to)))
    {
        port.observer->OnDropped(packet, DropReason::UNSENT);
    }
}

void
Switchboard::Port::Receive(Ptr<Packet> packet, const Address& from, const PacketLabel& label)
{
    if (owner->IsRunning() && observer->OnArrival(packet, from, label))
    {
        if (const Refusal refusal = owner->Deliver(*this, *packet, from, label.purpose))
        {
            observer->OnDropped(packet, *refusal);
        }
    }
}

Refusal
Switchboard::Deliver(const Port& port, const Packet& packet, const Address& from, Purpose purpose)
{
    std::array<uint8_t, 3> head{}; // The version, the type and the flags.
    packet.CopyData(head.data(), head.size());
    const auto route =
        std::find_if(port.routes.begin(), port.routes.end(), [&](const Route& candidate) {
            const MessageKind& kind = candidate.handler->kind;
            return kind.type == head[1] && (head[2] & kind.flag) == kind.flag;
        });
    if (route == port.routes.end())
    {
        return DropReason::MALFORMED;
    }
    Message& message = route->handler->getBuffer();
    packet.PeekHeader(message);
    if (!message.wellFormed || !message.NamesOnlyKnownPeers(identity))
    {
        return DropReason::MALFORMED;
    }
    message.purpose = purpose;
    if (!message.Has(Message::ROUTED) || message.destination == identity.index)
    {
        return route->handler->call(route->part, message, from);
    }
    if (router.GetNextHop(message.destination) == NO_PEER)
    {
        return DropReason::UNMATCHED;
    }
    Send(message, message.destination);
    return std::nullopt;
}

} // namespace ns3::trust::detail
