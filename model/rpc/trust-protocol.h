// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PROTOCOL_H
#define TRUST_PROTOCOL_H

#include "../networks/trust-packet-label.h"
#include "trust-message.h"

#include "ns3/trust-lookup-result.h"

#include <optional>

namespace ns3::trust::detail
{

/** What a handler makes of a message: nothing if it takes it, and otherwise why it is dropped. */
using Refusal = std::optional<DropReason>;

/** One job of a peer, such as advice or deals. It gives its handlers to the peer's Switchboard. */
class Protocol
{
  public:
    Protocol() = default;
    Protocol(const Protocol&) = delete;
    Protocol& operator=(const Protocol&) = delete;
    virtual ~Protocol() = default;

    /** The application has started. */
    virtual void OnStart()
    {
    }

    /**
     * The peer has left or stopped. Its timers are dropped, and its calls will time out. With
     * `withinACall`, any of its own code may be on the stack.
     */
    virtual void OnLeave(bool /*withinACall*/)
    {
    }

    /** The simulation is over: drop every callback. */
    virtual void OnDispose()
    {
    }

    /** Of what it keeps on others, for the state columns. */
    virtual std::size_t GetStateBytes() const
    {
        return 0;
    }
};

/** The overlay, as a Switchboard sees it. */
class Router
{
  public:
    virtual ~Router() = default;

    /** The peers that this one is linked to, in random order. */
    virtual const std::vector<PeerId>& GetNeighbours() const = 0;

    /** For a message that is ROUTED; NO_PEER if the overlay routes nothing. */
    virtual PeerId GetNextHop(PeerId destination) const = 0;
};

/** Traces the packets of one of a peer's ports, and may lose those that arrive. */
class PortObserver
{
  public:
    virtual ~PortObserver() = default;

    /** \return the label that the packet is to carry. */
    virtual PacketLabel OnSending(const Ptr<Packet>& packet,
                                  const Envelope& envelope,
                                  const Address& to) = 0;

    /** \return false if it is lost. */
    virtual bool OnArrival(const Ptr<Packet>& packet,
                           const Address& from,
                           const PacketLabel& label) = 0;

    virtual void OnDropped(const Ptr<Packet>& packet, DropReason reason) = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_PROTOCOL_H
