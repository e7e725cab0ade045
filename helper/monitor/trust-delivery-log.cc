// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delivery-log.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

static int64_t
GetBatchSteps()
{
    static const int64_t steps = MilliSeconds(1).GetTimeStep();
    return steps;
}

bool
DeliveryLog::IsOverdue(const Batch& batch, const Time& patience)
{
    return batch.firstSent + GetBatchSteps() + patience.GetTimeStep() <=
           Simulator::Now().GetTimeStep();
}

void
DeliveryLog::NoteSent(std::size_t round, const Time& patience)
{
    const int64_t now = Simulator::Now().GetTimeStep();
    if (!m_recent.empty() && m_recent.back().round == round &&
        now < m_recent.back().firstSent + GetBatchSteps())
    {
        ++m_recent.back().sent;
        return;
    }
    for (; !m_recent.empty() && IsOverdue(m_recent.front(), patience); m_recent.pop_front())
    {
        const Batch& batch = m_recent.front();
        if (m_overdue.empty() || m_overdue.back().round != batch.round)
        {
            m_overdue.push_back({batch.round, batch.firstSent, 0, 0});
        }
        m_overdue.back().sent += batch.sent;
        m_overdue.back().arrived += batch.arrived;
    }
    m_recent.push_back({round, now, 1, 0});
}

void
DeliveryLog::NoteArrived(const Time& sentAt)
{
    const int64_t step = sentAt.GetTimeStep();
    const auto count = [step](auto& batches) {
        auto batch = std::partition_point(batches.begin(), batches.end(), [step](const Batch& b) {
            return b.firstSent <= step;
        });
        // A round may begin at the instant at which the one before sent its last.
        while (batch != batches.begin())
        {
            --batch;
            if (batch->arrived < batch->sent)
            {
                ++batch->arrived;
                return true;
            }
            if (batch->firstSent < step)
            {
                return true;
            }
        }
        return false;
    };
    if (!count(m_recent))
    {
        count(m_overdue);
    }
}

double
DeliveryLog::GetRatio(std::optional<std::size_t> round, const Time& patience) const
{
    struct Count
    {
        double sent{0};
        double arrived{0};
    } settled, young;

    const auto add = [&](const auto& batches, bool recent) {
        auto batch = std::partition_point(batches.begin(), batches.end(), [&](const Batch& b) {
            return b.round < round.value_or(0);
        });
        for (; batch != batches.end() && batch->round == round.value_or(batch->round); ++batch)
        {
            const bool isYoung =
                recent && patience.IsStrictlyPositive() && !IsOverdue(*batch, patience);
            Count& count = isYoung ? young : settled;
            count.sent += batch->sent;
            count.arrived += batch->arrived;
        }
    };
    add(m_overdue, false);
    add(m_recent, true);
    // To count only those of the young that have arrived would hide their losses.
    const double known = young.arrived == young.sent ? young.sent : 0;
    return settled.sent + known > 0 ? (settled.arrived + known) / (settled.sent + known) : NAN;
}

} // namespace ns3::trust::detail
