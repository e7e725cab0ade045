// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HEDGE_H
#define TRUST_HEDGE_H

#include "trust-quality-grid.h"

#include "ns3/trust-counts.h"

#include <algorithm>
#include <cmath>
#include <utility>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/**
 * Keeps score of whether the advice, as it is understood, foretells own outcomes. Its rivals go by
 * own outcomes alone, and lean against the advice, not at all, or with it. A choice goes by rank,
 * so a trace of bad advice would steer it unless something leaned the other way.
 */
class Hedge
{
  public:
    /** What is known of one provider. */
    struct Case
    {
        Curve advised;    //!< The belief with the advice.
        const Curve* own; //!< The likelihood from own outcomes; null if there are none.
        double hearsay;   //!< The trust from the advice alone.
    };

    /** Set what counts as high and low hearsay, from that of a lookup's strangers. */
    void SetScale(const std::vector<double>& hearsay)
    {
        toolkit::Mean mean;
        toolkit::Mean square;
        for (const double trust : hearsay)
        {
            mean.Add(trust);
            square.Add(trust * trust);
        }
        m_centre = mean.GetIfAny().value_or(0.5);
        m_spread = hearsay.size() < 2
                       ? 0.5
                       : std::sqrt(std::max(square.Get() - m_centre * m_centre, 1e-12));
    }

    /** Learn from an outcome with this likelihood. */
    void Score(const Case& provider, const Curve& outcome, double now)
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
        const float kept =
            std::pow(KEPT_PER_ROUND, std::max(0.0, now - std::exchange(m_time, now)));
        for (std::size_t i = 0; i < beliefs.size(); ++i)
        {
            m_weights[i] =
                std::max(kept * m_weights[i] / sum + (1 - kept) * AT_FIRST[i], LEAST_WEIGHT);
        }
    }

    Curve Believe(const Case& provider) const
    {
        const auto beliefs = GetBeliefs(provider);
        Curve belief{};
        for (std::size_t i = 0; i < beliefs.size(); ++i)
        {
            AddScaled(belief, beliefs[i], m_weights[i]);
        }
        return belief;
    }

  private:
    using Weights = std::array<float, 4>;
    static constexpr Weights AT_FIRST{0.97F, 0.01F, 0.01F, 0.01F};

    /** The advised belief, then its rivals'. */
    std::array<Curve, 4> GetBeliefs(const Case& provider) const
    {
        constexpr double MOST_LEAN = 0.9;
        const double lean =
            MOST_LEAN * std::clamp((provider.hearsay - m_centre) / m_spread, -1.0, 1.0);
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

    Weights m_weights{AT_FIRST};
    double m_time{0};
    double m_centre{0.5};
    double m_spread{0.5};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HEDGE_H
