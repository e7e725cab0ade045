// SPDX-License-Identifier: GPL-2.0-only

#include "trust-quality-grid.h"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace ns3::trust::detail
{

namespace
{

constexpr Curve
QualitiesToThe(int power)
{
    Curve curve{};
    for (std::size_t i = 0; i < GRID_POINTS; ++i)
    {
        curve[i] = QualityAt(i) * (power == 2 ? QualityAt(i) : 1);
    }
    return curve;
}

Curve
MakeLikelihood(double mean, double count)
{
    constexpr double SLIP = 0.002; // Even the best provider might fail once.
    std::array<double, GRID_POINTS> exact{};
    double sum = 0;
    for (std::size_t i = 0; i < GRID_POINTS; ++i)
    {
        const double q = std::clamp(QualityAt(i), SLIP, 1 - SLIP);
        sum += exact[i] = std::exp(count * (mean * std::log(q) + (1 - mean) * std::log(1 - q)));
    }
    Curve likelihood;
    std::transform(exact.begin(), exact.end(), likelihood.begin(), [sum](double x) {
        return std::max(x * GRID_POINTS / sum, 1e-12);
    });
    return likelihood;
}

} // namespace

/** Unlike std::pow, this is done for several points at once. */
Curve
Power(Curve curve, float exponent)
{
    // A float's bits are ONE × (BIAS + its logarithm), less a bulge between two powers of 2.
    constexpr float ONE = 1 << 23;
    constexpr float BIAS = 127;
    constexpr float BULGE = 0.343F;
    for (float& point : curve)
    {
        int32_t bits = 0;
        std::memcpy(&bits, &point, sizeof(bits));
        float part = (bits & 0x7FFFFF) / ONE;
        const float biased = exponent * (bits / ONE - BIAS + BULGE * part * (1 - part)) + BIAS;
        part = biased - static_cast<int32_t>(biased);
        bits = static_cast<int32_t>((biased - BULGE * part * (1 - part)) * ONE);
        std::memcpy(&point, &bits, sizeof(bits));
    }
    return curve;
}

double
MeanOf(const Curve& belief)
{
    static constexpr Curve QUALITIES = QualitiesToThe(1);
    return Dot(belief, QUALITIES);
}

double
VarianceOf(const Curve& belief)
{
    static constexpr Curve SQUARES = QualitiesToThe(2);
    const double mean = MeanOf(belief);
    return std::max(0.0, Dot(belief, SQUARES) - mean * mean);
}

std::size_t
FindInTable(double mean, double count)
{
    const float step = std::clamp<float>(
        (std::log2(static_cast<float>(count) + 1e-9F) - LOWEST_DOUBLING) * STEPS_PER_DOUBLING,
        0,
        COUNT_STEPS);
    return std::lround(step) * (MEAN_STEPS + 1) +
           std::lround(std::clamp(mean, 0.0, 1.0) * MEAN_STEPS);
}

const Curve&
Likelihood(double mean, double count)
{
    static const auto table = Tabulate<Curve>(MakeLikelihood);
    return table[FindInTable(mean, count)];
}

} // namespace ns3::trust::detail
