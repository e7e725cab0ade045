// SPDX-License-Identifier: GPL-2.0-only

#include "trust-histogram.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace ns3::trust::detail
{

void
Histogram::Add(double value)
{
    // The exponent and the first ten bits of the fraction, rounded to the nearest.
    uint64_t bits = 0;
    value = std::abs(value);
    std::memcpy(&bits, &value, sizeof(bits));
    Totals& bin = m_bins[((bits >> 41) + 1) >> 1];
    bin.sum += value;
    ++bin.count;
}

void
Histogram::Merge(const Histogram& other)
{
    for (const auto& [key, totals] : other.m_bins)
    {
        Totals& bin = m_bins[key];
        bin.sum += totals.sum;
        bin.count += totals.count;
    }
}

std::vector<Histogram::Bin>
Histogram::GetBins() const
{
    std::vector<Bin> bins;
    bins.reserve(m_bins.size());
    for (const auto& [key, totals] : m_bins)
    {
        bins.push_back({totals.sum / totals.count, totals.count});
    }
    std::sort(bins.begin(), bins.end(), [](auto& a, auto& b) { return a.value < b.value; });
    return bins;
}

double
Histogram::GetQuantile(double share) const
{
    const std::vector<Bin> bins = GetBins();
    double total = 0;
    for (const Bin& bin : bins)
    {
        total += bin.count;
    }
    double seen = 0;
    for (const Bin& bin : bins)
    {
        seen += bin.count;
        if (seen >= share * total)
        {
            return bin.value;
        }
    }
    return NAN;
}

double
Histogram::GetAuc(const Histogram& high, const Histogram& low)
{
    std::map<uint32_t, std::pair<double, double>> both;
    for (const auto& [key, totals] : high.m_bins)
    {
        both[key].first = totals.count;
    }
    for (const auto& [key, totals] : low.m_bins)
    {
        both[key].second = totals.count;
    }
    double highs = 0;
    double lows = 0;
    double wins = 0;
    for (const auto& [key, counts] : both)
    {
        wins += counts.first * (lows + counts.second / 2);
        highs += counts.first;
        lows += counts.second;
    }
    return highs * lows > 0 ? wins / (highs * lows) : NAN;
}

} // namespace ns3::trust::detail
