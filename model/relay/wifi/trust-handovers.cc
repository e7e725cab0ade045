// SPDX-License-Identifier: GPL-2.0-only

#include "trust-handovers.h"

#include "../../support/trust-schedule.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::trust::detail
{

Handovers::Handover*
Handovers::Find(PeerId to, const IpHead& packet)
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
Handovers::MustBeHeardOnward(PeerId to, const IpHead& packet) const
{
    // The destination is not expected to forward, nor anyone a packet whose TTL is spent. A gateway
    // may send it where no radio hears.
    if (m_scrutiny && packet.source == m_directory->ips[to])
    {
        return false; // Stock routing discards a node's own packet that comes back.
    }
    return packet.isIpv4 && packet.destination != m_directory->ips[to] && packet.ttl > 1 &&
           (!m_directory->hasOtherLinks[to] || m_directory->byIp.count(packet.destination) > 0);
}

void
Handovers::OnSent(const WifiFrame& frame, Time now)
{
    m_reordering.OnFrame(frame);
    if (frame.kind != WifiFrame::DATA)
    {
        m_lastSent = frame.IsManagement() ? std::nullopt : m_lastSent;
        return;
    }
    m_lastSent = frame;
    NoteHandovers(frame, now);
}

void
Handovers::NoteHandovers(const WifiFrame& frame, Time now)
{
    const auto to = m_directory->byMac.find(frame.receiver);
    if (to == m_directory->byMac.end())
    {
        return;
    }
    m_audibility.NoteFrameTo(to->second, now);
    // If the first try went unheard, then so may the packet's way onward have.
    const bool late = frame.retry && frame.transmitter != m_ownMac;
    for (const IpHead& packet : frame.packets)
    {
        const Handover* earlier = frame.retry ? Find(to->second, packet) : nullptr;
        if (!late && MustBeHeardOnward(to->second, packet) &&
            (earlier == nullptr || earlier->sequence != frame.sequence))
        {
            m_handovers.push_back({{frame.transmitter, frame.receiver, frame.trafficId},
                                   to->second,
                                   packet,
                                   now,
                                   frame.sequence});
        }
    }
}

void
Handovers::OnAcknowledged(const WifiFrame& ack, const std::optional<WifiFrame>& sent, double snrDb)
{
    const bool block = ack.kind == WifiFrame::BLOCK_ACK;
    const auto from = m_directory->byMac.find(block ? ack.transmitter : sent ? sent->receiver : 0);
    if (from == m_directory->byMac.end())
    {
        return;
    }
    m_audibility.NoteAckFrom(from->second);
    const Reordering::Link link{ack.receiver, from->first, block ? ack.trafficId : sent->trafficId};
    if (!block)
    {
        m_reordering.OnAcknowledged(link, sent->sequence);
    }
    for (Handover& handover : m_handovers)
    {
        if (handover.link == link &&
            (block ? ack.Acknowledges(handover.sequence) : handover.sequence == sent->sequence))
        {
            handover.acknowledged = true;
            handover.snrDb = snrDb;
        }
    }
}

void
Handovers::OnGarbled(uint32_t bytes, double snrDb)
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
Handovers::OnCollision(Time now)
{
    for (auto handover = m_handovers.rbegin();
         handover != m_handovers.rend() && now - handover->time < MilliSeconds(5);
         ++handover)
    {
        handover->excused = handover->excused || handover->acknowledged;
    }
}

void
Handovers::OnHeard(const WifiFrame& frame, double signalDbm, double snrDb, Time now)
{
    const bool ack = frame.kind == WifiFrame::ACK || frame.kind == WifiFrame::BLOCK_ACK;
    const std::optional<WifiFrame> overheard = std::exchange(m_lastOverheard, std::nullopt);
    m_reordering.OnFrame(frame);
    if (ack && frame.receiver == m_ownMac)
    {
        OnAcknowledged(frame, std::exchange(m_lastSent, std::nullopt), snrDb);
    }
    else if (ack && m_scrutiny)
    {
        // An ACK names no sender. It is for the frame just before it, and ends within 314 us of
        // that.
        const bool follows = overheard && overheard->transmitter == frame.receiver &&
                             now - m_overheardAt < MicroSeconds(400);
        OnAcknowledged(frame, follows ? overheard : std::nullopt, snrDb);
    }
    const auto from = m_directory->byMac.find(frame.transmitter);
    if (frame.kind != WifiFrame::DATA || from == m_directory->byMac.end())
    {
        return;
    }
    m_lastHeard[from->second] = now;
    m_audibility.NoteSignal(from->second, signalDbm);
    if (frame.isArpRequest)
    {
        m_lastArpRequest[from->second] = now;
    }
    for (std::size_t i = 0; m_scrutiny && i < frame.unreachable.size(); ++i)
    {
        NoteRouteError(from->second, frame.unreachable[i]);
    }
    for (const IpHead& packet : frame.packets)
    {
        if (Handover* handover = Find(from->second, packet))
        {
            if (!std::exchange(handover->forwarded, true))
            {
                m_reordering.OnPassed(handover->link, handover->sequence);
                m_slowestSeconds =
                    std::max(0.99 * m_slowestSeconds, (now - handover->time).GetSeconds());
            }
        }
    }
    if (m_scrutiny && frame.receiver != m_ownMac)
    {
        m_lastOverheard = frame;
        m_overheardAt = now;
        NoteHandovers(frame, now);
    }
}

/** The relay has lost its route, and says so. */
void
Handovers::NoteRouteError(PeerId relay, uint32_t unreachable)
{
    for (Handover& handover : m_handovers)
    {
        handover.excused = handover.excused ||
                           (handover.to == relay && handover.packet.destination == unreachable);
    }
}

/** A relay whose ARP request goes unanswered holds its packets a second, and asks again. */
bool
Handovers::WaitedForArp(const Handover& handover) const
{
    const auto asked = m_lastArpRequest.find(handover.to);
    return asked != m_lastArpRequest.end() && asked->second >= handover.time - Seconds(1);
}

void
Handovers::Settle(Time now,
                  Time patience,
                  const std::function<void(PeerId, const Outcomes&)>& onSettled)
{
    const Time wait =
        m_scrutiny ? std::clamp(Seconds(2 * m_slowestSeconds), Scale(patience, 0.2), patience)
                   : patience;
    for (Handover& handover : m_handovers)
    {
        if (handover.time > now - wait || std::exchange(handover.settled, true))
        {
            continue;
        }
        Outcomes part;
        if (handover.forwarded)
        {
            part.forwarded = 1;
        }
        // Without its ACK, the neighbour may never have had the packet.
        else if (handover.acknowledged && !handover.excused && !WaitedForArp(handover) &&
                 !m_reordering.MayHold(handover.link, handover.sequence))
        {
            part.missed = m_scrutiny ? m_audibility.GetWeightOfMiss(handover.to) : 1;
        }
        onSettled(handover.to, part);
    }
    while (!m_handovers.empty() && m_handovers.front().time <= now - patience)
    {
        m_handovers.pop_front();
    }
}

std::vector<PeerId>
Handovers::GetNeighbours(Time since) const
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
