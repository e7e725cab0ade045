// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LEDGER_H
#define TRUST_LEDGER_H

#include "trust-columns.h"
#include "trust-row-spool.h"

namespace ns3::trust::detail
{

/** The books of a run. A round that is over is kept as one row of numbers. */
class Ledger
{
  public:
    /** The tally of the round that holds the model time `now`; earlier rounds are closed. */
    Tally& At(double now)
    {
        while (now >= static_cast<double>(m_closed.GetSize() + 1) &&
               m_closed.GetSize() + 1 != plannedRounds)
        {
            CloseRound();
        }
        m_touched = true;
        return m_current;
    }

    /** As At, for what counts only until DropProvisional is called. */
    Tally& ProvisionalAt(double now)
    {
        At(now);
        return m_provisional->current;
    }

    void DropProvisional()
    {
        m_provisional.reset();
    }

    /** The tally that is open, for what is no event: it starts no round and makes none count. */
    Tally& Open()
    {
        return m_current;
    }

    /** Counted from 0. */
    std::size_t GetRound() const
    {
        return m_closed.GetSize();
    }

    /** The rounds up to the last in which something happened. */
    std::size_t GetRoundCount() const
    {
        return m_closed.GetSize() + (m_touched ? 1 : 0);
    }

    /** Those rounds, and empty ones to make up `atLeast`. The last also has what is `unfinished`.
     */
    void ForEachRound(std::size_t atLeast,
                      const Tally& unfinished,
                      const RowSpool::Visitor& visit) const;
    Tally GetTotal() const;

    /** None may be added once a round has closed. */
    Columns columns{GetColumns()};
    /** What holds for every round. */
    Facts facts;
    /** What happens after the last planned round belongs to it; 0 if there is no plan. */
    std::size_t plannedRounds{0};
    /** Runs as each round closes. */
    std::function<void()> onRoundEnd;

  private:
    struct Provisional
    {
        Tally current;
        Tally earlier;
        RowSpool closed; //!< The rows, with it counted.
    };

    void CloseRound();
    Tally GetCurrent() const;

    Tally m_current;
    Tally m_earlier;
    bool m_touched{false};
    RowSpool m_closed;
    std::unique_ptr<Provisional> m_provisional{std::make_unique<Provisional>()};
};

} // namespace ns3::trust::detail

#endif // TRUST_LEDGER_H
