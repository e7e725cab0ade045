// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SWITCHBOARD_H
#define TRUST_SWITCHBOARD_H

#include "../networks/trust-endpoint.h"
#include "../support/trust-schedule.h"
#include "../support/trust-streams.h"
#include "../support/trust-unread-settings.h"
#include "trust-calls.h"
#include "trust-protocol.h"

#include <boost/container/small_vector.hpp>

#include <array>

namespace ns3::trust::detail
{

/** The attributes of TrustApplication that a Switchboard goes by, and the peer's random stream. */
struct SwitchboardSettings
{
    Time jitter;
    Setting<uint32_t> retries;
    uint16_t port{};
    uint16_t mtu{};
    Random random;
};

/** The bytes that the peers of one installation have sent, with IP and UDP headers, by kind. */
using Traffic = std::vector<std::pair<const MessageKind*, uint64_t>>;

/**
 * One peer's messages, calls and timers. It turns messages into packets and back, and hands each to
 * the protocol that registered its kind. A peer that is away sends and hears nothing.
 */
class Switchboard
{
  public:
    Switchboard(Ptr<Node> node,
                TypeId socketFactory,
                const Identity& self,
                const Directory& addresses,
                const Router& overlay,
                SwitchboardSettings& attributes,
                Traffic& traffic);

    /** Protocols hear of each start and departure in the order in which they were added. */
    void Add(Protocol& protocol);

    /**
     * Hand each well-formed `Body` to a method of `part`, in place of any earlier handler. The
     * method takes the message and the address that it came from, and gives a Refusal.
     */
    template <typename Body, auto HANDLER, typename Part>
    void Handle(Part& part)
    {
        // One buffer serves all peers, since no packet is delivered while another is being handled.
        static const Handler handler{
            Body::KIND,
            []() -> Message& {
                static thread_local Body buffer;
                return buffer;
            },
            [](void* object, const Message& message, const Address& from) -> Refusal {
                return (static_cast<Part*>(object)->*HANDLER)(static_cast<const Body&>(message),
                                                              from);
            }};
        AddRoute({&handler, &part});
    }

    /** Know these kinds, to relay them and to match them to calls. Any other is unmatched. */
    template <typename... Bodies>
    void Accept()
    {
        (Handle<Bodies, &Calls::Receive>(calls), ...);
    }

    /** Open the port of the messages with this account. \throws InputError if it is taken. */
    void Open(MessageKind::Account account, PortObserver& observer);

    /** Once the trust port is open. */
    void Start();
    void Stop();
    /** `withinACall` is for Protocol::OnLeave. */
    void SetPresent(bool present, bool withinACall = false);
    void Dispose();

    bool IsStarted() const
    {
        return m_started;
    }

    bool IsPresent() const
    {
        return m_present;
    }

    bool IsRunning() const
    {
        return m_started && m_present;
    }

    /** The most bytes that a message may have. */
    uint32_t GetPayloadLimit() const
    {
        return m_payloadLimit;
    }

    /** With IP and UDP headers. */
    uint32_t GetPacketBytes(const Message& message) const
    {
        return message.GetSerializedSize() + m_headerBytes;
    }

    /** Of all its protocols. */
    std::size_t GetStateBytes() const;

    /** From the directory, with the trust port. \throws std::logic_error if that has none. */
    const Address& GetAddress(PeerId peer) const;

    /** To an address from the directory; if it is ROUTED, to that of the overlay's next hop. */
    void Send(const Message& message, PeerId to);

    /**
     * To an address that a packet came from. A message to the peer's own never reaches the network,
     * and is not counted.
     */
    void Send(const Message& message, const Address& to);

    /** To the broadcast address if the message has that flag, or else to each neighbour. \return
     * the packets sent. */
    uint32_t SendNearby(const Message& message);

    /** The flag of a message for all who are nearby: BROADCAST, if the network has that. */
    uint8_t GetNearbyFlag() const
    {
        return directory.FindBroadcast() != nullptr ? Message::BROADCAST : 0;
    }

    /** A timer that is dropped if the peer leaves or stops first. */
    template <typename Function>
    EventId After(const Time& delay, Function function)
    {
        return detail::After(delay, [this, stay = m_departures, function = std::move(function)] {
            if (m_departures == stay)
            {
                function();
            }
        });
    }

    /** Take a packet, as if it had arrived at the trust port. */
    void Receive(Ptr<Packet> packet, const Address& from)
    {
        m_ports[0].Receive(packet, from, {});
    }

  private:
    struct Handler
    {
        const MessageKind& kind;
        Message& (*getBuffer)();
        Refusal (*call)(void* part, const Message& message, const Address& from);
    };

    struct Route
    {
        const Handler* handler;
        void* part;
    };

    struct Port final : Receiver
    {
        void Receive(Ptr<Packet> packet, const Address& from, const PacketLabel& label) override;

        Switchboard* owner{nullptr};
        PortObserver* observer{nullptr};
        boost::container::small_vector<Route, 7> routes; //!< As many as the trust port has.
        Endpoint endpoint;
    };

    Port& GetPort(MessageKind::Account account)
    {
        return m_ports[account == MessageKind::SERVICE ? 1 : 0];
    }

    void AddRoute(const Route& route);
    void SendToHost(const Message& message, const Address& host);
    void Transmit(const Ptr<Packet>& packet, const Envelope& envelope, const Address& to);
    Refusal Deliver(const Port& port, const Packet& packet, const Address& from, Purpose purpose);
    void Depart(bool withinACall);

    // What a packet's arrival needs comes first, since that much is fetched ahead.
    std::array<Port, 2> m_ports;
    bool m_started{false};
    bool m_present{true};
    uint8_t m_headerBytes{0};
    uint16_t m_servicePort;
    uint32_t m_departures{0};
    uint32_t m_payloadLimit{0};
    Traffic& m_traffic;

  public:
    const Identity& identity;
    const Directory& directory;
    const Router& router;
    SwitchboardSettings& settings;
    Calls calls{*this};
    const uint32_t nodeId;

  private:
    TypeId m_socketFactory;
    std::vector<Protocol*> m_protocols;
};

} // namespace ns3::trust::detail

#endif // TRUST_SWITCHBOARD_H
