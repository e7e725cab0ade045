// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TURN_FINDER_H
#define TRUST_TURN_FINDER_H

#include "ns3/trust-behaviour.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::trust::detail
{

/** Finds the moments at which one provider's expected rating jumps. */
class TurnFinder
{
  public:
    /** Takes the time in rounds, and the expected rating before and after. */
    using Listener = std::function<void(double time, double before, double after)>;

    /** Report the turns since the last call. The first call only notes where it stands. */
    void Advance(ServiceBehaviour& service, double now, const Listener& onTurn)
    {
        constexpr double STEP = 0.25; // Rounds. A shorter spell may be missed.
        const double again = service.GetExpectedRating(m_time);
        // A provider that goes by what it has heard now gives another answer for the same time.
        if (m_rating && IsTurn(*m_rating, again))
        {
            onTurn(now, *m_rating, again);
            m_time = now;
        }
        m_rating = service.GetExpectedRating(m_time);
        while (m_time < now)
        {
            Search(service, std::min(now, m_time + STEP), onTurn);
        }
    }

  private:
    static bool IsTurn(double before, double after)
    {
        return std::abs(after - before) > 0.1 - 1e-9;
    }

    /** By bisection, after which a gradual change is too small to count. */
    void Search(ServiceBehaviour& service, double until, const Listener& onTurn)
    {
        constexpr double PRECISION = 1e-6;
        double early = std::exchange(m_time, until);
        double late = until;
        double after = service.GetExpectedRating(late);
        double before = *std::exchange(m_rating, after);
        while (IsTurn(before, after) && late - early > PRECISION / 4)
        {
            const double middle = (early + late) / 2;
            const double between = service.GetExpectedRating(middle);
            const bool inFirstHalf = std::abs(between - before) > std::abs(after - between);
            (inFirstHalf ? late : early) = middle;
            (inFirstHalf ? after : before) = between;
        }
        if (IsTurn(before, after))
        {
            onTurn(std::round(late / PRECISION) * PRECISION, before, after);
        }
    }

    double m_time{0};
    std::optional<double> m_rating;
};

} // namespace ns3::trust::detail

#endif // TRUST_TURN_FINDER_H
