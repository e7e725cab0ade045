// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rank-correlation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::trust::detail
{

/** Ranks less their mean. */
static std::vector<double>
CentredRanks(const std::vector<double>& values)
{
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return values[a] < values[b];
    });
    std::vector<double> ranks(values.size());
    for (std::size_t first = 0, end = 0; first < order.size(); first = end)
    {
        const double tied = values[order[first]] * (1 + 1e-12); // Rounding does not break a tie.
        while (end < order.size() && values[order[end]] <= tied)
        {
            ++end;
        }
        for (std::size_t i = first; i < end; ++i)
        {
            ranks[order[i]] =
                (static_cast<double>(first + end) - static_cast<double>(order.size())) / 2;
        }
    }
    return ranks;
}

std::optional<double>
RankCorrelation(const std::vector<double>& estimate, const std::vector<double>& truth)
{
    const std::vector<double> x = CentredRanks(estimate);
    const std::vector<double> y = CentredRanks(truth);
    const auto dot = [](const auto& a, const auto& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    if (dot(y, y) == 0)
    {
        return std::nullopt;
    }
    return dot(x, x) == 0 ? 0 : dot(x, y) / std::sqrt(dot(x, x) * dot(y, y));
}

} // namespace ns3::trust::detail
