// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FIRST_IMPRESSION_H
#define TRUST_FIRST_IMPRESSION_H

#include <optional>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/**
 * Where ratings are people's opinions, a rater follows the latest of them, is kinder or harsher
 * than others, and answers a rating in kind. This corrects the trust in a stranger for all three.
 */
class FirstImpression
{
  public:
    struct Stranger
    {
        double trust;
        std::optional<double> latest;   //!< The newest report of it.
        std::optional<double> returned; //!< Its own rating of this peer.
    };

    double Correct(const Stranger& stranger) const
    {
        return m_returned.Pull(Follow(stranger) + GetHabit(), stranger.returned);
    }

    void Learn(const Stranger& stranger, double rating)
    {
        constexpr double FADING = 0.7; // For each later rating.
        const double followed = Follow(stranger);
        m_returned.Learn(followed + GetHabit(), stranger.returned, rating);
        m_latest.Learn(stranger.trust, stranger.latest, rating - GetHabit());
        m_excess = FADING * m_excess + rating - followed;
        m_ratings = FADING * m_ratings + 1;
    }

  private:
    /** The share of the way from a prediction to a cue at which the rating falls, by least squares.
     */
    class Influence
    {
      public:
        explicit Influence(double share)
            : m_products(share * m_squares)
        {
        }

        double Pull(double predicted, std::optional<double> cue) const
        {
            return predicted + m_products / m_squares * (cue.value_or(predicted) - predicted);
        }

        void Learn(double predicted, std::optional<double> cue, double rating)
        {
            const double gap = cue.value_or(predicted) - predicted;
            m_products += gap * (rating - predicted);
            m_squares += gap * gap;
        }

      private:
        double m_squares{1}; //!< The starting share weighs as one gap of 1.
        double m_products;
    };

    double Follow(const Stranger& stranger) const
    {
        return m_latest.Pull(stranger.trust, stranger.latest);
    }

    double GetHabit() const
    {
        constexpr double NEUTRAL_RATINGS = 2;
        return m_excess / (m_ratings + NEUTRAL_RATINGS);
    }

    Influence m_latest{0.25};
    Influence m_returned{0.65};
    double m_excess{0};
    double m_ratings{0};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_FIRST_IMPRESSION_H
