// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FLOW_TAP_H
#define TRUST_FLOW_TAP_H

#include "ns3/ipv4-l3-protocol.h"
#include "ns3/tcp-header.h"
#include "ns3/trust-deal.h"

#include <boost/icl/interval_set.hpp>

#include <deque>

namespace ns3::trust::detail
{

/**
 * Follows the unicast UDP and TCP flows of a user's applications through IPv4. FlowMonitor does not
 * see a packet that has no route at its source, and counts routing messages, TCP's acknowledgements
 * and its repeats as packets.
 */
class FlowTap
{
  public:
    explicit FlowTap(std::function<void(const FlowEvent&)> tell)
        : m_tell(std::move(tell))
    {
    }

    /** The nodes with an IPv4 address that are not tapped yet. \throws InputError */
    void TapNodes();

    bool HasNodes() const
    {
        return !m_tapped.empty();
    }

    /** In words, each TCP flow that has long waited for its connection, or for a segment. */
    std::vector<std::string> ListStalls() const;

  private:
    struct Segment
    {
        int64_t end;
        uint32_t bytes;
        Time sent;
    };

    struct Flow
    {
        uint32_t number{0};
        /** When each on its way was sent, by IP identification. */
        std::map<uint16_t, Time> datagrams;

        std::optional<Time> asked; //!< For a connection, until that request arrives.
        // TCP's sequence numbers, which here do not wrap.
        std::optional<int64_t> sentUpTo;
        int64_t deliveredUpTo{0};
        std::deque<Segment> segments; //!< As first sent, until they are delivered.
        boost::icl::interval_set<int64_t> arrived;
    };

    /** Null unless the packet, which starts with its UDP or TCP header, is of a flow. */
    Flow* Find(const Ipv4Header& header, const Packet& packet, bool add);
    bool IsUnicast(Ipv4Address destination) const;
    void OnSend(const Ipv4Header& header, Ptr<const Packet> packet, uint32_t interface);
    void OnDeliver(const Ipv4Header& header, Ptr<const Packet> packet, uint32_t interface);
    void OnDrop(const Ipv4Header& header,
                Ptr<const Packet> packet,
                Ipv4L3Protocol::DropReason reason,
                Ptr<Ipv4> ip,
                uint32_t interface);
    void OnNoRoute(const Ipv4Header& header);
    /** \return whether it has bytes that were not sent before. */
    bool SendSegment(Flow& flow, const Packet& packet);
    void DeliverSegment(Flow& flow, const Packet& packet);

    std::function<void(const FlowEvent&)> m_tell;
    std::set<uint32_t> m_tapped;
    /** A packet that waits for a route may change its source to another of its node's. */
    std::map<Ipv4Address, uint32_t> m_nodeOf;
    std::set<Ipv4Address> m_broadcasts;
    /** By source node, destination, protocol and ports. */
    std::map<std::tuple<uint32_t, Ipv4Address, uint8_t, uint16_t, uint16_t>, Flow> m_flows;
};

} // namespace ns3::trust::detail

#endif // TRUST_FLOW_TAP_H
