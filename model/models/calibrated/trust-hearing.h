// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HEARING_H
#define TRUST_HEARING_H

#include "trust-distortions.h"

#include "ns3/trust-evidence.h"

#include <functional>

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
    };

    Hearing() = default;
    Hearing(const Evidence& evidence, const Settings& settings);

    Readings Read(const Recommendation& said) const;

    /**
     * Refine the belief about each witness by how its reports fit the others'. `anchored` gives
     * what own outcomes say of a witness, and `provider` what they and the prior say of a provider.
     */
    void Deliberate(const std::function<ByDistortion(PeerId)>& anchored,
                    const std::function<Curve(PeerId)>& provider);

    /** The belief about a provider now, from its reports and own experience (or null), the reports
     * in order of time. */
    Curve Believe(PeerId target, const Curve& prior, const Curve* own) const;

  private:
    struct Voice
    {
        PeerId witness;
        ByDistortion anchored{};
        ByDistortion belief{};
    };

    struct Testimony
    {
        Readings readings;
        std::size_t voice;
        double time;
        Curve likelihood{};
    };

    struct Matter
    {
        PeerId target;
        std::vector<Testimony> testimonies; //!< Oldest first.
    };

    void Weigh(Matter& matter) const;

    Settings m_settings{};
    std::vector<Voice> m_voices;
    std::vector<Matter> m_matters; //!< In order of target.
};

/** The witnesses whose reports in this lookup repeat those of another with a lower id. Sorted.
 */
std::vector<PeerId> FindEchoes(const Evidence& evidence);

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HEARING_H
