// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_QUALITY_GRID_H
#define TRUST_QUALITY_GRID_H

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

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

/** The belief that is uniform but for this likelihood, which may be null. */
inline Curve
BeliefFrom(const Curve* likelihood)
{
    return NormalisedProduct(likelihood != nullptr ? *likelihood : Constant(1), Constant(1));
}

/** The belief with one of its factors taken out again. */
inline Curve
NormalisedQuotient(Curve belief, const Curve factor)
{
    for (std::size_t i = 0; i < GRID_POINTS; ++i)
    {
        belief[i] /= factor[i];
    }
    return BeliefFrom(&belief);
}

/** Each point, which must be positive, to a power in [0, 1]; within 1%. */
Curve Power(Curve curve, float exponent);

double MeanOf(const Curve& belief);
double VarianceOf(const Curve& belief);

// A table's means are 1/128 apart, and its counts 26%, from 1/8 to 128.
constexpr int MEAN_STEPS = 128;
constexpr int STEPS_PER_DOUBLING = 3;
constexpr int LOWEST_DOUBLING = -3;
constexpr int COUNT_STEPS = 10 * STEPS_PER_DOUBLING;

/** The place of the nearest entry. */
std::size_t FindInTable(double mean, double count);

/** `make` is given each entry's mean and count. */
template <typename Entry, typename Make>
std::vector<Entry>
Tabulate(Make make)
{
    std::vector<Entry> table;
    for (int step = 0; step <= COUNT_STEPS; ++step)
    {
        const double count =
            std::exp2(LOWEST_DOUBLING + static_cast<double>(step) / STEPS_PER_DOUBLING);
        for (int m = 0; m <= MEAN_STEPS; ++m)
        {
            table.push_back(make(static_cast<double>(m) / MEAN_STEPS, count));
        }
    }
    return table;
}

/** The likelihood of each quality after `count` outcomes with this mean, scaled to average 1. */
const Curve& Likelihood(double mean, double count);

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_QUALITY_GRID_H
