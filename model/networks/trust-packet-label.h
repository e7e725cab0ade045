// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PACKET_LABEL_H
#define TRUST_PACKET_LABEL_H

#include "ns3/packet.h"

#include <functional>

namespace ns3::trust::detail
{

/** Why a lookup is made. The results of different purposes are never pooled. */
enum class Purpose : uint8_t
{
    SERVICE,       //!< To choose a provider: by a workload, or by Evaluate.
    RELAY,         //!< To judge relays: by a watchdog, or by Evaluate in a watchdog's context.
    OWN_REPUTATION //!< By a provider that watches its reputation, as `opportunist` does.
};

/**
 * What the monitor must know of a trust packet. It takes no room on the wire, and no peer acts on
 * it. A DirectChannel carries it beside the packet. Through a socket it goes as a byte tag, which
 * outlasts aggregation.
 */
struct PacketLabel
{
    bool IsEmpty() const
    {
        return sentAt < 0;
    }

    /** As a tag, unless it is empty. */
    void AttachTo(const Packet& packet) const;

    /** The packet's first tag; empty if it has none. */
    static PacketLabel Of(const Packet& packet);

    /** Visit each tag, with the number of bytes that it covers. */
    static void ForEach(const Packet& packet,
                        const std::function<void(const PacketLabel&, uint32_t)>& visit);

    int64_t sentAt{-1}; //!< Time step.
    Purpose purpose{Purpose::SERVICE};
    bool broadcast{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_PACKET_LABEL_H
