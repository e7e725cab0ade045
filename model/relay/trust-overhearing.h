// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OVERHEARING_H
#define TRUST_OVERHEARING_H

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <functional>

namespace ns3::trust::detail
{

/** What a node's radio tells its watchdog of the packets that neighbours were given to forward. */
class Overhearing
{
  public:
    /** In packets. A miss may count for less than one. */
    struct Outcomes
    {
        double forwarded{0};
        double missed{0};
    };

    virtual ~Overhearing() = default;

    /**
     * Settle the packets whose time is up, which is after `patience` at the latest. `onSettled` is
     * given each one's relay and its part in the outcomes, which may be none.
     */
    virtual void Settle(Time now,
                        Time patience,
                        const std::function<void(PeerId, const Outcomes&)>& onSettled) = 0;

    /** Those heard since then. */
    virtual std::vector<PeerId> GetNeighbours(Time since) const = 0;
};

} // namespace ns3::trust::detail

#endif // TRUST_OVERHEARING_H
