// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TURN_FINDER_H
#define TRUST_TURN_FINDER_H

#include "ns3/trust-behaviour.h"

#include <functional>

namespace ns3::trust::detail
{

/** Finds the moments at which one provider's expected rating jumps. */
class TurnFinder
{
  public:
    /** Takes the time in rounds, and the expected rating before and after. */
    using Listener = std::function<void(double time, double before, double after)>;

    /** Report the turns since the last call. The first call only notes where it stands. */
    void Advance(ServiceBehaviour& service, double now, const Listener& onTurn);

  private:
    void Search(ServiceBehaviour& service, double until, const Listener& onTurn);

    double m_time{0};
    std::optional<double> m_rating;
};

} // namespace ns3::trust::detail

#endif // TRUST_TURN_FINDER_H
