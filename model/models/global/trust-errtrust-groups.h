// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ERRTRUST_GROUPS_H
#define TRUST_ERRTRUST_GROUPS_H

#include <vector>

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

} // namespace ns3::trust::detail

#endif // TRUST_ERRTRUST_GROUPS_H
