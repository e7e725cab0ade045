// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REQUEST_METER_H
#define TRUST_REQUEST_METER_H

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::trust::detail
{

/** Finds the neighbours that start more route requests than AODV allows a node. */
class RequestMeter
{
  public:
    /** `limit` is in requests a second. */
    explicit RequestMeter(double limit)
        : m_limit(limit)
    {
    }

    /**
     * Count a request of the neighbour's own.
     * \return true, at most once a second, if it is over the limit.
     */
    bool Count(PeerId neighbour, Time now)
    {
        // AODV counts by whole seconds, so two seconds' requests may come at once, and a queue may
        // add a third's.
        const double burst = 3 * m_limit;
        Bucket& bucket = m_buckets[neighbour];
        const double drained = m_limit * (now - std::exchange(bucket.filledAt, now)).GetSeconds();
        const double level = std::max(0.0, bucket.level - drained) + 1;
        bucket.level = std::min(level, burst);
        if (level <= burst || now < bucket.blamedUntil)
        {
            return false;
        }
        bucket.blamedUntil = now + Seconds(1);
        return true;
    }

    bool IsFlooding(PeerId neighbour, Time now) const
    {
        const auto bucket = m_buckets.find(neighbour);
        return bucket != m_buckets.end() && bucket->second.blamedUntil.IsStrictlyPositive() &&
               now < bucket->second.blamedUntil + Seconds(1);
    }

  private:
    struct Bucket
    {
        double level{0};
        Time filledAt;
        Time blamedUntil;
    };

    double m_limit;
    std::map<PeerId, Bucket> m_buckets;
};

} // namespace ns3::trust::detail

#endif // TRUST_REQUEST_METER_H
