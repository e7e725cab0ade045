// SPDX-License-Identifier: GPL-2.0-only

#include "trust-ledger.h"

#include <utility>

namespace ns3::trust::detail
{

void
Ledger::CloseRound()
{
    onRoundEnd();
    m_closed.Append(ComputeRow(columns, m_current, facts));
    if (m_provisional)
    {
        m_provisional->closed.Append(ComputeRow(columns, GetCurrent(), facts));
        m_provisional->earlier.Merge(std::exchange(m_provisional->current, {}));
    }
    m_earlier.Merge(m_current);
    m_current = {};
}

Tally
Ledger::GetCurrent() const
{
    Tally current = m_current;
    if (m_provisional)
    {
        current.Merge(m_provisional->current);
    }
    return current;
}

void
Ledger::ForEachRound(std::size_t atLeast,
                     const Tally& unfinished,
                     const RowSpool::Visitor& visit) const
{
    (m_provisional ? m_provisional->closed : m_closed).ForEach(visit);
    const std::size_t count = std::max(atLeast, GetRoundCount());
    for (std::size_t round = GetRound(); round < count; ++round)
    {
        Tally tally = round == GetRound() && m_touched ? GetCurrent() : Tally();
        if (round + 1 == count)
        {
            tally.Merge(unfinished);
        }
        visit(ComputeRow(columns, tally, facts));
    }
}

Tally
Ledger::GetTotal() const
{
    Tally total = m_earlier;
    total.Merge(GetCurrent());
    if (m_provisional)
    {
        total.Merge(m_provisional->earlier);
    }
    return total;
}

} // namespace ns3::trust::detail
