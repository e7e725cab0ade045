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
    m_closed.push_back(ComputeRow(m_current, facts));
    m_earlier.Merge(m_current);
    m_current = {};
}

std::vector<Row>
Ledger::GetRounds(std::size_t atLeast) const
{
    std::vector<Row> rows = m_closed;
    if (m_touched)
    {
        rows.push_back(ComputeRow(m_current, facts));
    }
    rows.resize(std::max(rows.size(), atLeast), ComputeRow({}, facts));
    return rows;
}

Tally
Ledger::GetTotal() const
{
    Tally total = m_earlier;
    total.Merge(m_current);
    return total;
}

} // namespace ns3::trust::detail
