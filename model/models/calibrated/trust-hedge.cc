// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hedge.h"

#include "ns3/trust-counts.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::trust::detail
{

void
Hedge::SetScale(const std::vector<double>& hearsay)
{
    toolkit::Mean mean;
    toolkit::Mean square;
    for (const double trust : hearsay)
    {
        mean.Add(trust);
        square.Add(trust * trust);
    }
    m_centre = mean.GetIfAny().value_or(0.5);
    m_spread =
        hearsay.size() < 2 ? 0.5 : std::sqrt(std::max(square.Get() - m_centre * m_centre, 1e-12));
}

std::array<Curve, 4>
Hedge::GetBeliefs(const Case& provider) const
{
    constexpr double MOST_LEAN = 0.9;
    const double lean = MOST_LEAN * std::clamp((provider.hearsay - m_centre) / m_spread, -1.0, 1.0);
    const Curve alone = BeliefFrom(provider.own);
    const auto leaning = [&alone](double by) {
        Curve tilt;
        for (std::size_t i = 0; i < GRID_POINTS; ++i)
        {
            tilt[i] = 1 + by * (2 * QualityAt(i) - 1);
        }
        return NormalisedProduct(alone, tilt);
    };
    return {provider.advised, leaning(-lean), alone, leaning(lean)};
}

void
Hedge::Score(const Case& provider, const Curve& outcome, double now)
{
    // Witnesses change, and are better understood, so the weights drift back to their start.
    constexpr double KEPT_PER_ROUND = 0.97;
    constexpr float LEAST_WEIGHT = 1e-9F;
    const auto beliefs = GetBeliefs(provider);
    float sum = 0;
    for (std::size_t i = 0; i < beliefs.size(); ++i)
    {
        sum += m_weights[i] *= Dot(beliefs[i], outcome);
    }
    const float kept = std::pow(KEPT_PER_ROUND, std::max(0.0, now - std::exchange(m_time, now)));
    for (std::size_t i = 0; i < beliefs.size(); ++i)
    {
        m_weights[i] = std::max(kept * m_weights[i] / sum + (1 - kept) * AT_FIRST[i], LEAST_WEIGHT);
    }
}

Curve
Hedge::Believe(const Case& provider) const
{
    const auto beliefs = GetBeliefs(provider);
    Curve belief{};
    for (std::size_t i = 0; i < beliefs.size(); ++i)
    {
        AddScaled(belief, beliefs[i], m_weights[i]);
    }
    return belief;
}

} // namespace ns3::trust::detail
