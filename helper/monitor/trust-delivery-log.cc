// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delivery-log.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

void
DeliveryLog::NoteSent(std::size_t round, int64_t now, const Time& patience)
{
    if (m_rounds.empty() || m_rounds.back().number != round)
    {
        m_rounds.push_back({round, now, 0, 0});
    }
    ++m_rounds.back().sent;
    for (std::deque<Packet>* packets : {&m_sent, &m_arrived})
    {
        while (!packets->empty() && packets->front().sentAt + patience.GetTimeStep() < now)
        {
            packets->pop_front();
        }
    }
    m_sent.push_back({now, round});
}

void
DeliveryLog::NoteArrived(const Time& sentAt)
{
    const int64_t step = sentAt.GetTimeStep();
    // A round may begin at the instant at which the one before sent its last.
    const auto round = std::find_if(m_rounds.rbegin(), m_rounds.rend(), [step](const Round& r) {
        return r.firstSent < step || (r.firstSent == step && r.arrived < r.sent);
    });
    if (round != m_rounds.rend() && round->arrived < round->sent)
    {
        ++round->arrived;
        m_arrived.push_back({step, round->number});
    }
}

double
DeliveryLog::GetRatio(std::optional<std::size_t> round, const Time& patience) const
{
    double sent = 0;
    double arrived = 0;
    auto own = std::partition_point(m_rounds.begin(), m_rounds.end(), [&](const Round& r) {
        return r.number < round.value_or(0);
    });
    for (; own != m_rounds.end() && own->number == round.value_or(own->number); ++own)
    {
        sent += own->sent;
        arrived += own->arrived;
    }
    if (sent > 0 && patience.IsStrictlyPositive() && (!round || *round >= m_sent.front().round))
    {
        const int64_t since = (Simulator::Now() - patience).GetTimeStep();
        const auto isYoung = [&](const Packet& packet) {
            return packet.sentAt >= since && packet.round == round.value_or(packet.round);
        };
        const auto young = std::count_if(m_sent.begin(), m_sent.end(), isYoung);
        const auto youngArrived = std::count_if(m_arrived.begin(), m_arrived.end(), isYoung);
        // To count only those of the young that have arrived would hide their losses.
        if (youngArrived < young)
        {
            sent -= young;
            arrived -= youngArrived;
        }
    }
    return sent > 0 ? arrived / sent : NAN;
}

} // namespace ns3::trust::detail
