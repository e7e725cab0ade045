// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HISTOGRAM_H
#define TRUST_HISTOGRAM_H

#include <cstdint>
#include <unordered_map>
#include <vector>

namespace ns3::trust::detail
{

/**
 * A distribution of values that are not negative, in bounded memory. A bin is at most 0.1% wide and
 * stands for the mean of its values, so whole numbers to 2048, and any value alone in a bin, are
 * exact.
 */
class Histogram
{
  public:
    struct Bin
    {
        double value;
        double count;
    };

    void Add(double value);
    void Merge(const Histogram& other);

    /** In ascending order. */
    std::vector<Bin> GetBins() const;

    /** The least value that at least this share of all is not above; NaN if there is none. */
    double GetQuantile(double share) const;

    /** The probability that a value of `high` exceeds one of `low`, ties counting half; NaN if
     * either is empty. */
    static double GetAuc(const Histogram& high, const Histogram& low);

  private:
    struct Totals
    {
        double sum{0};
        double count{0};
    };

    std::unordered_map<uint32_t, Totals> m_bins;
};

} // namespace ns3::trust::detail

#endif // TRUST_HISTOGRAM_H
