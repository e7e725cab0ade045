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
        m_rounds.push_back({round, now});
    }
    ++m_rounds.back().sent;
    m_rounds.back().youngSent.push_back(now);
    ForgetSentBefore(now - patience.GetTimeStep());
}

void
DeliveryLog::ForgetSentBefore(int64_t step)
{
    m_settled = std::max(m_settled, step);
    for (; m_oldestYoung + 1 < m_rounds.size() && m_rounds[m_oldestYoung].youngSent.back() < step;
         ++m_oldestYoung)
    {
        boost::container::deque<int64_t>().swap(m_rounds[m_oldestYoung].youngSent);
        boost::container::deque<int64_t>().swap(m_rounds[m_oldestYoung].youngArrived);
    }
    Round& oldest = m_rounds[m_oldestYoung];
    for (auto* packets : {&oldest.youngSent, &oldest.youngArrived})
    {
        while (!packets->empty() && packets->front() < step)
        {
            packets->pop_front();
        }
    }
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
        if (!round->youngSent.empty())
        {
            round->youngArrived.push_back(step);
        }
    }
}

double
DeliveryLog::GetRatio(std::optional<std::size_t> round, const Time& patience) const
{
    const int64_t since = std::max(m_settled, (Simulator::Now() - patience).GetTimeStep());
    const auto isYoung = [&](int64_t sentAt) {
        return patience.IsStrictlyPositive() && sentAt >= since;
    };
    double sent = 0;
    double arrived = 0;
    double young = 0;
    double youngArrived = 0;
    auto own = std::partition_point(m_rounds.begin(), m_rounds.end(), [&](const Round& r) {
        return r.number < round.value_or(0);
    });
    for (; own != m_rounds.end() && own->number == round.value_or(own->number); ++own)
    {
        sent += own->sent;
        arrived += own->arrived;
        young += std::count_if(own->youngSent.begin(), own->youngSent.end(), isYoung);
        youngArrived += std::count_if(own->youngArrived.begin(), own->youngArrived.end(), isYoung);
    }
    // To count only those of the young that have arrived would hide their losses.
    if (youngArrived < young)
    {
        sent -= young;
        arrived -= youngArrived;
    }
    return sent > 0 ? arrived / sent : NAN;
}

} // namespace ns3::trust::detail
