// SPDX-License-Identifier: GPL-2.0-only

#include "trust-overhearing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::trust::detail
{

Overhearing::Handover*
Overhearing::Find(PeerId to, const IpHead& packet)
{
    const auto found =
        std::find_if(m_handovers.rbegin(), m_handovers.rend(), [&](const Handover& h) {
            return h.to == to && h.packet.id == packet.id &&
                   h.packet.fragmentOffset == packet.fragmentOffset &&
                   h.packet.source == packet.source && h.packet.destination == packet.destination;
        });
    return found != m_handovers.rend() ? &*found : nullptr;
}

bool
Overhearing::MustBeHeardOnward(PeerId to, const IpHead& packet) const
{
    // The destination is not expected to forward, nor anyone a packet whose TTL is spent. A gateway
    // may send it where no radio hears.
    return packet.isIpv4 && packet.destination != m_directory->ips[to] && packet.ttl > 1 &&
           (!m_directory->hasOtherLinks[to] || m_directory->byIp.count(packet.destination) > 0);
}

void
Overhearing::OnSent(const WifiFrame& frame, Time now)
{
    if (frame.kind != WifiFrame::DATA)
    {
        m_lastSent = frame.kind == WifiFrame::MANAGEMENT ? std::nullopt : m_lastSent;
        return;
    }
    m_lastSent = frame;
    const auto to = m_directory->byMac.find(frame.receiver);
    for (const IpHead& packet : frame.packets)
    {
        if (to == m_directory->byMac.end() || !MustBeHeardOnward(to->second, packet))
        {
            continue;
        }
        const Handover* earlier = frame.retry ? Find(to->second, packet) : nullptr;
        if (earlier == nullptr || earlier->sequence != frame.sequence)
        {
            m_handovers.push_back({to->second, packet, now, frame.sequence, frame.trafficId});
        }
    }
}

void
Overhearing::OnAcknowledged(const WifiFrame& ack, double snrDb)
{
    const bool block = ack.kind == WifiFrame::BLOCK_ACK;
    const std::optional<WifiFrame> sent = std::exchange(m_lastSent, std::nullopt);
    const auto from = m_directory->byMac.find(block ? ack.transmitter : sent ? sent->receiver : 0);
    if (from == m_directory->byMac.end())
    {
        return;
    }
    for (Handover& handover : m_handovers)
    {
        if (handover.to == from->second &&
            handover.trafficId == (block ? ack.trafficId : sent->trafficId) &&
            (block ? ack.Acknowledges(handover.sequence) : handover.sequence == sent->sequence))
        {
            handover.acknowledged = true;
            handover.snrDb = snrDb;
        }
    }
}

void
Overhearing::OnGarbled(uint32_t bytes, double snrDb)
{
    constexpr double SAME_SENDER_DB = 3;
    constexpr uint32_t LEAST_OVERHEAD = 22; // Bytes: the headers of an A-MSDU's subframe.
    for (Handover& handover : m_handovers)
    {
        const uint32_t size = handover.packet.length + LEAST_OVERHEAD;
        if (handover.acknowledged && !handover.forwarded && !handover.excused && size <= bytes &&
            std::abs(handover.snrDb - snrDb) <= SAME_SENDER_DB)
        {
            handover.excused = true;
            bytes -= size;
        }
    }
}

void
Overhearing::OnHeard(const WifiFrame& frame, double snrDb, Time now)
{
    if ((frame.kind == WifiFrame::ACK || frame.kind == WifiFrame::BLOCK_ACK) &&
        frame.receiver == m_ownMac)
    {
        OnAcknowledged(frame, snrDb);
    }
    const auto from = m_directory->byMac.find(frame.transmitter);
    if (frame.kind != WifiFrame::DATA || from == m_directory->byMac.end())
    {
        return;
    }
    m_lastHeard[from->second] = now;
    if (frame.isArpRequest)
    {
        m_lastArpRequest[from->second] = now;
    }
    for (const IpHead& packet : frame.packets)
    {
        if (Handover* handover = Find(from->second, packet))
        {
            handover->forwarded = true;
        }
    }
}

/** A relay whose ARP request goes unanswered holds its packets for a second, and then asks again.
 */
bool
Overhearing::WaitedForArp(const Handover& handover) const
{
    const auto asked = m_lastArpRequest.find(handover.to);
    return asked != m_lastArpRequest.end() && asked->second >= handover.time - Seconds(1);
}

void
Overhearing::Settle(Time cutoff, std::map<PeerId, Outcomes>& outcomes)
{
    for (; !m_handovers.empty() && m_handovers.front().time <= cutoff; m_handovers.pop_front())
    {
        const Handover& handover = m_handovers.front();
        // Without its ACK, the neighbour may never have had the packet.
        if (handover.forwarded)
        {
            ++outcomes[handover.to].forwarded;
        }
        else if (handover.acknowledged && !handover.excused && !WaitedForArp(handover))
        {
            ++outcomes[handover.to].missed;
        }
    }
}

std::vector<PeerId>
Overhearing::GetNeighbours(Time since) const
{
    std::vector<PeerId> neighbours;
    for (const auto& [peer, heard] : m_lastHeard)
    {
        if (heard >= since)
        {
            neighbours.push_back(peer);
        }
    }
    return neighbours;
}

} // namespace ns3::trust::detail
