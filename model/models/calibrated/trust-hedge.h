// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HEDGE_H
#define TRUST_HEDGE_H

#include "trust-quality-grid.h"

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
    void SetScale(const std::vector<double>& hearsay);

    /** Learn from an outcome with this likelihood. */
    void Score(const Case& provider, const Curve& outcome, double now);

    Curve Believe(const Case& provider) const;

  private:
    using Weights = std::array<float, 4>;
    static constexpr Weights AT_FIRST{0.97F, 0.01F, 0.01F, 0.01F};

    /** The advised belief, then its rivals'. */
    std::array<Curve, 4> GetBeliefs(const Case& provider) const;

    Weights m_weights{AT_FIRST};
    double m_time{0};
    double m_centre{0.5};
    double m_spread{0.5};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HEDGE_H
