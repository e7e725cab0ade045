// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LINK_COST_H
#define TRUST_LINK_COST_H

#include "ns3/object.h"

namespace ns3::trust
{

/**
 * The rule from trust in a relay to the cost of a route through it, for a watchdog whose Defence is
 * `route`. Name yours in the watchdog's attribute LinkCost.
 */
class LinkCost : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /**
     * \param trust in the relay, in [0, 1]
     * \return what the hop to it costs, in hops: at least 1, which a relay of whom nothing is known
     * costs. From 2 on, the relay counts as shunned. With infinity it is never used.
     */
    virtual double GetCost(double trust) const = 0;
};

} // namespace ns3::trust

#endif // TRUST_LINK_COST_H
