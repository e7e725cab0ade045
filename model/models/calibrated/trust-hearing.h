// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HEARING_H
#define TRUST_HEARING_H

#include "trust-distortions.h"
#include "trust-line.h"

#include "ns3/trust-evidence.h"

#include <algorithm>
#include <optional>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** One lookup's reports, read in the light of own experience and of each other. */
class Hearing
{
  public:
    struct Settings
    {
        double maxCount; //!< The most ratings that a report is believed to rest on.
        /** Above 1 where ratings vary less than successes and failures would. */
        double outcomesPerRating;
        double changeRate; //!< Of a provider, per round.

        double CountOutcomes(const Recommendation& said) const
        {
            constexpr double LEAST = 1e-3; // Variances are divided by it.
            return std::clamp(said.count, LEAST, maxCount) * outcomesPerRating;
        }
    };

    /** The likelihood of a provider's quality from own outcomes; null if there are none. */
    using GetOwn = std::function<const Curve*(PeerId)>;

    /**
     * Gives a witness's weight, from the witnesses like it in this lookup and how many of the
     * peer's own providers it speaks of.
     */
    using Weigher = std::function<float(PeerId, float copies, uint32_t known)>;

    Hearing() = default;
    Hearing(const Evidence& evidence,
            const Settings& settings,
            const GetOwn& getOwn,
            const Weigher& weigher);

    /**
     * Refine the belief about each witness by how its reports fit the others'. `anchored` gives
     * what own outcomes say of a witness.
     */
    void Deliberate(const std::function<ByDistortion(PeerId)>& anchored);

    /** The belief about a provider now, from its reports and own experience, which may be null. */
    Curve Believe(PeerId target, const Curve& prior, const Curve* own) const;

  private:
    struct Voice
    {
        PeerId witness;
        uint32_t known{0}; //!< Own providers that it speaks of.
        float weight{1};   //!< The power to which its likelihoods are raised.
        bool onPanel{false};
        std::optional<Line> line{}; //!< In place of a belief.
        ByDistortion anchored{};
        ByDistortion belief{};
    };

    struct Testimony
    {
        const Readings* readings;
        std::size_t voice;
        double time;
        double value;
        double count;
        Curve likelihood{};
    };

    struct Matter
    {
        PeerId target;
        Curve own;                            //!< The belief from own outcomes alone.
        std::vector<Testimony> testimonies{}; //!< Oldest first.
    };

    void SelectTestimonies(Matter& matter) const;
    void SeatPanel();

    /** For each voice, the log likelihood that the others' reports add to each distortion. */
    std::vector<ByDistortion> CrossExamine();
    void Weigh(Matter& matter) const;

    Settings m_settings{};
    std::vector<Voice> m_voices;
    std::vector<Matter> m_matters; //!< In order of target.
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HEARING_H
