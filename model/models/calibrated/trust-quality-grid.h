// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_QUALITY_GRID_H
#define TRUST_QUALITY_GRID_H

#include <array>
#include <cstddef>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** A function of a provider's quality, at evenly spaced points from 0 to 1. */
constexpr std::size_t GRID_POINTS = 32;
using Curve = std::array<float, GRID_POINTS>;

constexpr double
QualityAt(std::size_t point)
{
    return static_cast<double>(point) / (GRID_POINTS - 1);
}

inline Curve
Constant(float value)
{
    Curve curve;
    curve.fill(value);
    return curve;
}

inline float
Dot(const Curve& a, const Curve& b)
{
    std::array<float, 8> sums{}; // Apart, so that the compiler may add them side by side.
    for (std::size_t i = 0; i < GRID_POINTS; i += sums.size())
    {
        for (std::size_t j = 0; j < sums.size(); ++j)
        {
            sums[j] += a[i + j] * b[i + j];
        }
    }
    return ((sums[0] + sums[1]) + (sums[2] + sums[3])) +
           ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

inline void
AddScaled(Curve& sum, const Curve term, float factor)
{
    for (std::size_t i = 0; i < GRID_POINTS; ++i)
    {
        sum[i] += factor * term[i];
    }
}

/** a times b, scaled to sum to 1. No point falls to 0, so later evidence can still revive it. */
inline Curve
NormalisedProduct(Curve a, const Curve b)
{
    for (std::size_t i = 0; i < GRID_POINTS; ++i)
    {
        a[i] = a[i] * b[i] + 1e-18F;
    }
    const float scale = 1 / Dot(a, Constant(1));
    for (float& point : a)
    {
        point *= scale;
    }
    return a;
}

/**
 * The likelihood of each quality after `count` outcomes with this mean, scaled to average 1. It
 * comes from a table, with the mean to 1/128 and the count to 12%, from 1/8 to 128.
 */
const Curve& Likelihood(double mean, double count);

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_QUALITY_GRID_H
