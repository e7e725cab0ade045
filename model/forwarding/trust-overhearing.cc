// SPDX-License-Identifier: GPL-2.0-only

#include "trust-overhearing.h"

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

Overhearing::Handover*
Overhearing::Find(PeerId to, const IpHead& packet)
{
    const auto found =
        std::find_if(m_handovers.rbegin(), m_handovers.rend(), [&](const Handover& h) {
            return h.to == to && h.packet.id == packet.id && h.packet.source == packet.source &&
                   h.packet.destination == packet.destination;
        });
    return found != m_handovers.rend() ? &*found : nullptr;
}

void
Overhearing::OnSent(const WifiFrame& frame, Time now)
{
    if (!frame.isData)
    {
        return;
    }
    const auto to = m_directory->byMac.find(frame.receiver);
    // The destination is not expected to forward, nor anyone a packet whose TTL is spent.
    m_awaitingAck = to != m_directory->byMac.end() && frame.ip.isIpv4 &&
                    frame.ip.destination != m_directory->ips[to->second] && frame.ip.ttl > 1;
    if (m_awaitingAck && (m_handovers.empty() || Find(to->second, frame.ip) != &m_handovers.back()))
    {
        m_handovers.push_back({to->second, frame.ip, now});
    }
}

void
Overhearing::OnHeard(const WifiFrame& frame, Time now)
{
    if (frame.isAck && frame.receiver == m_ownMac && std::exchange(m_awaitingAck, false) &&
        !m_handovers.empty())
    {
        m_handovers.back().acknowledged = true;
    }
    const auto from = m_directory->byMac.find(frame.transmitter);
    if (!frame.isData || from == m_directory->byMac.end())
    {
        return;
    }
    m_lastHeard[from->second] = now;
    if (Handover* handover = Find(from->second, frame.ip))
    {
        handover->forwarded = true;
    }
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
        else if (handover.acknowledged)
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
