// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TALLY_H
#define TRUST_TALLY_H

#include "trust-histogram.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace ns3::trust::detail
{

/**
 * 1 for a trust above 0.5, -1 for one below, and 0 for one that differs from it only by rounding.
 */
inline int
Leaning(double trust)
{
    constexpr double ROUNDING = 1e-6; // Of a float.
    return trust > 0.5 + ROUNDING ? 1 : trust < 0.5 - ROUNDING ? -1 : 0;
}

/** The numbers that a Metric recorded, in sum. */
struct Recorded
{
    void Merge(const Recorded& other)
    {
        count += other.count;
        sum += other.sum;
        least = std::fmin(least, other.least);
        greatest = std::fmax(greatest, other.greatest);
    }

    double count{0};
    double sum{0};
    double least{NAN};
    double greatest{NAN};
};

/** What was counted in a stretch of time: one round, or a whole run. */
struct Tally
{
    // clang-format off
  enum Sum
  {
      LOOKUPS, LOOKUPS_ENOUGH, LOOKUPS_EXHAUSTED, LOOKUPS_TIMED_OUT, LOOKUPS_STOPPED,
      LOOKUPS_CENSORED, LOOKUPS_NO_ADVICE, LOOKUPS_CACHED, LOOKUPS_COMPLETED,
      RELAY_LOOKUPS, SELF_LOOKUPS, LOOKUP_MESSAGES, LOOKUP_BYTES, LOOKUP_TRANSMISSION_BYTES,
      LOOKUPS_SEEKING, LOOKUPS_UNHEARD,
      CANDIDATES, CACHE_HITS, RECOMMENDATIONS, ADVICE_AGE, MANAGED_ADVICE, ASKED, ASKED_SQUARED,
      ASKED_SINGLY, UNANSWERED,
      TIMED_LOOKUPS, LATENCY_MS,
      DEALS, DEALS_WON, GOOD_DEALS, GOOD_DEALS_WON, GOOD_DEALS_NO_OFFER, GOOD_DEALS_LOST,
      PREDICTIONS, PREDICTIONS_RIGHT, ESTIMATES, ERROR_ABSOLUTE, ERROR_SQUARED,
      RANKINGS, RANK_CORRELATION, CHOICES, BEST_RATING,
      TRUST_IN_GOOD, GOOD_EVALUATED, TRUST_IN_BAD, BAD_EVALUATED, TRUST_IN_OTHERS, OTHERS_EVALUATED,
      VALUE_IN_GOOD, GOOD_VALUES, VALUE_IN_BAD, BAD_VALUES, VALUE_IN_OTHERS, OTHER_VALUES,
        LAW_LOOKUPS, LAW_UNKNOWN, LAW_ASKED, LAW_ASKED_SQUARED,
        HONEST_ROLE_WEIGHED, HONEST_ROLE_CREDIBILITY, LIAR_ROLE_WEIGHED, LIAR_ROLE_CREDIBILITY,
      HONEST_WEIGHED, HONEST_DISTRUSTED, HONEST_ISOLATED,
      LIARS_WEIGHED, LIARS_DISTRUSTED, LIARS_ISOLATED,
      MESSAGES, BYTES, UPKEEP_MESSAGES, UPKEEP_BYTES,
      MESSAGES_UNSENT, DROPPED_MALFORMED, DROPPED_DUPLICATE, DROPPED_UNMATCHED, DROPPED_OVERLOAD,
      SERVICE_MESSAGES, SERVICE_BYTES, AIR_FRAMES, AIR_BYTES,
      TRANSMISSIONS, TRANSMISSION_BYTES, PATHS, HOPS, RADIO_LOOKUPS, PARTITIONED_LOOKUPS, DEGREE,
      ROUTING_FRAMES, ROUTING_BYTES, BUSY_SECONDS, RADIO_SECONDS,
      FLOW_PACKETS, FLOW_DELIVERED, FLOW_DELAY_MS, FLOW_NO_ROUTE, FLOW_BYTES, FLOW_SECONDS,
      FLOW_PAIRS, FLOW_JITTER_MS, ROUTING_PACKETS,
      MALICIOUS_DROPS, RIGHT_SHUNS, WRONG_SHUNS,
      SUM_COUNT
  };

  enum Distribution
  {
      LATENCIES_MS, ASKED_COUNTS, TRUST_BEFORE_GOOD, TRUST_BEFORE_BAD,
      HONEST_CREDIBILITIES, LIAR_CREDIBILITIES,
      DISTRIBUTION_COUNT
  };

    // clang-format on

    double& operator[](Sum sum)
    {
        return sums[sum];
    }

    double operator[](Sum sum) const
    {
        return sums[sum];
    }

    Histogram& operator[](Distribution distribution)
    {
        return distributions[distribution];
    }

    const Histogram& operator[](Distribution distribution) const
    {
        return distributions[distribution];
    }

    /** NaN where the divisor is 0. */
    double Ratio(Sum dividend, Sum divisor) const
    {
        return sums[divisor] > 0 ? sums[dividend] / sums[divisor] : NAN;
    }

    void AddError(double error)
    {
        ++sums[ESTIMATES];
        sums[ERROR_ABSOLUTE] += std::abs(error);
        sums[ERROR_SQUARED] += error * error;
    }

    void Record(std::size_t metric, const Recorded& more)
    {
        recorded.resize(std::max(recorded.size(), metric + 1));
        recorded[metric].Merge(more);
    }

    void Merge(const Tally& other)
    {
        for (std::size_t i = 0; i < other.recorded.size(); ++i)
        {
            Record(i, other.recorded[i]);
        }
        for (std::size_t i = 0; i < sums.size(); ++i)
        {
            sums[i] += other.sums[i];
        }
        for (std::size_t i = 0; i < distributions.size(); ++i)
        {
            distributions[i].Merge(other.distributions[i]);
        }
    }

    std::array<double, SUM_COUNT> sums{};
    std::array<Histogram, DISTRIBUTION_COUNT> distributions;
    std::vector<Recorded> recorded; //!< By metric, up to the last that has any.
};

} // namespace ns3::trust::detail

#endif // TRUST_TALLY_H
