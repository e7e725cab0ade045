// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HIT_FORMULAS_H
#define TRUST_HIT_FORMULAS_H

#include "ns3/trust-counts.h"
#include "ns3/trust-types.h"

#include <cmath>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** HIT weights a deal by its time since the start, which must be positive. */
inline double
HitWeight(double time)
{
    return std::max(time, 1e-9);
}

/** The deals of one rater with one target, as running sums. */
struct HitHistory
{
    void Add(double time, double amount, double rating)
    {
        last = HitWeight(time);
        times += last;
        ratings.Add(rating, last * amount);
        totalAmount += amount;
        ++deals;
    }

    /** Mk */
    double ExpectedAmount() const
    {
        return ratings.weight / times;
    }

    /** L_ij; `tau` is in rounds. */
    double LocalReputation(double now, double tau) const
    {
        if (deals == 0)
        {
            return 0.5;
        }
        const double fresh =
            ratings.HasWeight() ? std::exp(-1 / ExpectedAmount()) * ratings.Get() : 0;
        return now - last > tau ? fresh * (1 - now / (now + times)) : fresh;
    }

    double times{0};
    toolkit::Mean ratings;
    double last{0};
    double totalAmount{0};
    double deals{0};
};

/** C_j, from the mean C_ij of its judges. */
inline double
HitCredibility(const toolkit::Mean& judgements)
{
    return judgements.HasWeight() ? std::exp(-1 / judgements.weight) * judgements.Get() : 0.5;
}

/** R_j. Each rater has L as its value, C as its confidence and M as its amount. */
inline double
HitGlobalReputation(const Advice& raters)
{
    toolkit::Mean reputation;
    double amount = 0;
    for (const Recommendation& rater : raters)
    {
        reputation.Add(rater.value, rater.confidence * rater.amount);
        amount += rater.amount;
    }
    return reputation.HasWeight() ? std::exp(-1 / (raters.size() * amount)) * reputation.Get()
                                  : 0.5;
}

/** T_ij, from the local and global reputations and the confidence in each. */
inline double
HitTrust(double local, double a, double global, double b)
{
    toolkit::Mean trust;
    trust.Add(0.5 + a * (local - 0.5), a);
    trust.Add(0.5 + b * (global - 0.5), b);
    return trust.Get();
}

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HIT_FORMULAS_H
