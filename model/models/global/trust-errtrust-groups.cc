// SPDX-License-Identifier: GPL-2.0-only

#include "trust-errtrust-groups.h"

#include <algorithm>

namespace ns3::trust::detail
{

RecommenderGroups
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
