// SPDX-License-Identifier: GPL-2.0-only

#include "trust-ledger.h"

namespace ns3::trust::detail
{

void
Ledger::CloseRound()
{
    if (onRoundEnd)
    {
        onRoundEnd();
    }
    m_closed.Append(ComputeRow(columns, m_current, facts));
    m_earlier.Merge(m_current);
    m_current = {};
}

void
Ledger::ForEachRound(std::size_t atLeast, const RowSpool::Visitor& visit) const
{
    m_closed.ForEach(visit);
    if (m_touched)
    {
        visit(ComputeRow(columns, m_current, facts));
    }
    for (std::size_t round = GetRoundCount(); round < atLeast; ++round)
    {
        visit(ComputeRow(columns, {}, facts));
    }
}

Tally
Ledger::GetTotal() const
{
    Tally total = m_earlier;
    total.Merge(m_current);
    return total;
}

} // namespace ns3::trust::detail
