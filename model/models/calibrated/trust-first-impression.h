// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FIRST_IMPRESSION_H
#define TRUST_FIRST_IMPRESSION_H

#include <optional>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/**
 * Where ratings are people's opinions, a rater is kinder or harsher than others, and tends to
 * answer a rating in kind. This corrects the trust in a stranger for both.
 */
class FirstImpression
{
  public:
    /** `returned` is the stranger's own rating of this peer, if it gave one. */
    double Correct(double trust, std::optional<double> returned) const
    {
        return trust + GetHabit() + m_answers / m_provocations * (returned.value_or(trust) - trust);
    }

    /** Learn from the first rating of a stranger, whose trust was as given before the correction.
     */
    void Learn(double trust, std::optional<double> returned, double rating)
    {
        constexpr double FADING = 0.7; // For each later rating.
        const double provocation = returned.value_or(trust) - trust;
        m_answers += provocation * (rating - trust - GetHabit());
        m_provocations += provocation * provocation;
        m_excess = FADING * m_excess + rating - trust;
        m_ratings = FADING * m_ratings + 1;
    }

  private:
    double GetHabit() const
    {
        constexpr double NEUTRAL_RATINGS = 2.5;
        return m_excess / (m_ratings + NEUTRAL_RATINGS);
    }

    double m_excess{0};
    double m_ratings{0};
    // Sums for a least-squares slope. They start as after one provocation of 0.5, answered by 65%.
    double m_provocations{0.25};
    double m_answers{0.65 * 0.25};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_FIRST_IMPRESSION_H
