// SPDX-License-Identifier: GPL-2.0-only

#include "trust-quality-grid.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ns3::trust::detail
{

namespace
{

constexpr int MEAN_STEPS = 128;
constexpr int STEPS_PER_DOUBLING = 3;
constexpr int LOWEST_DOUBLING = -3;
constexpr int COUNT_STEPS = 10 * STEPS_PER_DOUBLING;

std::vector<Curve>
MakeLikelihoods()
{
    constexpr double SLIP = 0.002; // Even the best provider might fail once.
    std::vector<Curve> table;
    for (int step = 0; step <= COUNT_STEPS; ++step)
    {
        const double count =
            std::exp2(LOWEST_DOUBLING + static_cast<double>(step) / STEPS_PER_DOUBLING);
        for (int m = 0; m <= MEAN_STEPS; ++m)
        {
            const double mean = static_cast<double>(m) / MEAN_STEPS;
            std::array<double, GRID_POINTS> exact{};
            double sum = 0;
            for (std::size_t i = 0; i < GRID_POINTS; ++i)
            {
                const double q = std::clamp(QualityAt(i), SLIP, 1 - SLIP);
                sum += exact[i] =
                    std::exp(count * (mean * std::log(q) + (1 - mean) * std::log(1 - q)));
            }
            std::transform(exact.begin(),
                           exact.end(),
                           table.emplace_back().begin(),
                           [sum](double x) { return std::max(x * GRID_POINTS / sum, 1e-12); });
        }
    }
    return table;
}

} // namespace

const Curve&
Likelihood(double mean, double count)
{
    static const std::vector<Curve> table = MakeLikelihoods();
    const float step = std::clamp<float>(
        (std::log2(static_cast<float>(count) + 1e-9F) - LOWEST_DOUBLING) * STEPS_PER_DOUBLING,
        0,
        COUNT_STEPS);
    return table[std::lround(step) * (MEAN_STEPS + 1) +
                 std::lround(std::clamp(mean, 0.0, 1.0) * MEAN_STEPS)];
}

} // namespace ns3::trust::detail
