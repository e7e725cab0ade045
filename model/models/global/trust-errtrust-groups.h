// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ERRTRUST_GROUPS_H
#define TRUST_ERRTRUST_GROUPS_H

#include <algorithm>
#include <vector>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** ERRTrust's split of recommenders by their global recommendation trust, Grd. */
struct RecommenderGroups
{
    /** B is empty if the highest and lowest Grd are less than `leastSpread` apart. */
    static RecommenderGroups Find(std::vector<double> grd,
                                  double leastSpread,
                                  double leastThreshold);

    /** In A or B, and so not taken for random. */
    bool Counts(double grd) const
    {
        return grd >= floorOfA || grd < ceilingOfB;
    }

    double threshold{0}; //!< th
    double floorOfA{0};
    double ceilingOfB{0};
};

inline RecommenderGroups
RecommenderGroups::Find(std::vector<double> grd, double leastSpread, double leastThreshold)
{
    RecommenderGroups groups;
    if (grd.size() < 2)
    {
        return groups;
    }
    // Once sorted, the value at i is above i others and below n - 1 - i.
    std::sort(grd.begin(), grd.end());
    const double n = grd.size();
    double distances = 0;
    for (std::size_t i = 0; i < grd.size(); ++i)
    {
        distances += 2 * (2.0 * i - (n - 1)) * grd[i];
    }
    groups.threshold = std::max(distances / (n * (n - 1)), leastThreshold);
    constexpr double ROUNDING =
        1e-9; // "Within th" includes th itself, and equal values stay together.
    groups.floorOfA = std::max(0.0, grd.back() - groups.threshold - ROUNDING);
    groups.ceilingOfB =
        grd.back() - grd.front() < leastSpread ? 0 : grd.front() + groups.threshold + ROUNDING;
    return groups;
}

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_ERRTRUST_GROUPS_H
