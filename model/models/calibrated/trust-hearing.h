// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HEARING_H
#define TRUST_HEARING_H

#include "trust-copies.h"
#include "trust-distortions.h"
#include "trust-panel.h"

#include "ns3/trust-evidence.h"
#include "ns3/trust-peer-table.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <tuple>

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
            const Weigher& weigher)
        : m_settings(settings)
    {
        toolkit::PeerTable<std::size_t> voiceOf;
        std::vector<Coverage> coverages;
        for (const PeerId target : evidence.GetTargets())
        {
            const std::size_t place = m_matters.size();
            const Curve* own = getOwn(target);
            Matter& matter = m_matters.emplace_back(Matter{target, BeliefFrom(own)});
            const Advice& advice = evidence.About(target);
            matter.testimonies.reserve(advice.size());
            for (const Recommendation& said : advice)
            {
                if (said.count <= 0)
                {
                    continue;
                }
                const std::size_t voice = voiceOf.Get(said.witness, 0, m_voices.size());
                if (voice == m_voices.size())
                {
                    m_voices.push_back({said.witness});
                    coverages.emplace_back(evidence.GetTargets().size() / 64 + 1);
                }
                m_voices[voice].known += own != nullptr ? 1 : 0;
                coverages[voice][place / 64] |= uint64_t{1} << (place % 64);
                const double count = settings.CountOutcomes(said);
                matter.testimonies.push_back({&Readings::Of(said.value, count),
                                              voice,
                                              std::min(said.time, evidence.GetTime()),
                                              said.value,
                                              count});
            }
        }
        const std::vector<float> copies = CountCopies(coverages);
        for (std::size_t i = 0; i < m_voices.size(); ++i)
        {
            m_voices[i].weight = weigher(m_voices[i].witness, copies[i], m_voices[i].known);
        }
        for (Matter& matter : m_matters)
        {
            SelectTestimonies(matter);
        }
    }

    /**
     * Refine the belief about each witness by how its reports fit the others'. `anchored` gives
     * what own outcomes say of a witness.
     */
    void Deliberate(const std::function<ByDistortion(PeerId)>& anchored)
    {
        for (Voice& voice : m_voices)
        {
            voice.belief = voice.anchored = anchored(voice.witness);
        }
        SeatPanel();
        constexpr int MOST_PASSES = 3;
        constexpr float SETTLED = 0.2F;
        float moved = 1;
        for (int pass = 0; pass < MOST_PASSES && moved > SETTLED; ++pass)
        {
            const std::vector<ByDistortion> gains = CrossExamine();
            moved = 0;
            for (std::size_t i = 0; i < m_voices.size(); ++i)
            {
                Voice& voice = m_voices[i];
                const ByDistortion next =
                    voice.onPanel ? voice.belief : Posterior(voice.anchored, gains[i]);
                for (std::size_t d = 0; d < DISTORTIONS; ++d)
                {
                    // Half way, or two witnesses who disagree would swap places at every pass.
                    const float step = (next[d] - voice.belief[d]) / 2;
                    voice.belief[d] += step;
                    moved = std::max(moved, 2 * std::abs(step));
                }
            }
        }
        for (Matter& matter : m_matters)
        {
            Weigh(matter);
        }
    }

    /** The belief about a provider now, from its reports and own experience, which may be null. */
    Curve Believe(PeerId target, const Curve& prior, const Curve* own) const
    {
        constexpr float ALL_WRONG =
            0.02F; // The probability that all the advice is one shared error.
        Curve belief = prior;
        const auto take = [&](const Curve& likelihood, float fresh) {
            Curve mixed{};
            AddScaled(mixed, belief, 1 - fresh);
            AddScaled(mixed, prior, fresh);
            belief = NormalisedProduct(mixed, likelihood);
        };
        const auto before = [](const Matter& matter, PeerId id) { return matter.target < id; };
        const auto matter = std::lower_bound(m_matters.begin(), m_matters.end(), target, before);
        if (matter != m_matters.end() && matter->target == target)
        {
            double last = 0;
            for (const Testimony& testimony : matter->testimonies)
            {
                take(testimony.likelihood,
                     -std::expm1(m_settings.changeRate * (last - testimony.time)));
                last = testimony.time;
            }
        }
        // Own experience comes last, whenever it was: no number of later reports may wash it out.
        if (own != nullptr)
        {
            take(*own, ALL_WRONG);
        }
        return belief;
    }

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

    /** The weightiest are kept, and of those the newest, so that a crowd of copies pushes out
     * nobody.
     */
    void SelectTestimonies(Matter& matter) const
    {
        constexpr std::size_t MOST = 48;
        auto& testimonies = matter.testimonies;
        if (testimonies.size() > MOST)
        {
            const auto rank = [this](const Testimony& testimony) {
                return std::tuple(m_voices[testimony.voice].weight,
                                  testimony.time,
                                  testimony.voice);
            };
            std::nth_element(testimonies.begin(),
                             testimonies.begin() + MOST,
                             testimonies.end(),
                             [&](const auto& a, const auto& b) { return rank(a) > rank(b); });
            testimonies.resize(MOST);
        }
        std::sort(testimonies.begin(), testimonies.end(), [](const auto& a, const auto& b) {
            return std::pair(a.time, a.voice) < std::pair(b.time, b.voice);
        });
    }

    void SeatPanel()
    {
        constexpr uint32_t LEAST_KNOWN = 12;
        if (std::none_of(m_voices.begin(), m_voices.end(), [](const Voice& voice) {
                return voice.known >= LEAST_KNOWN;
            }))
        {
            return;
        }
        std::vector<Panellist> all(m_voices.size());
        std::vector<Curve> own;
        for (const Matter& matter : m_matters)
        {
            for (const Testimony& testimony : matter.testimonies)
            {
                all[testimony.voice].reports.push_back(
                    {own.size(), testimony.value, testimony.count});
            }
            own.push_back(matter.own);
        }
        std::vector<Panellist> panel;
        for (std::size_t i = 0; i < m_voices.size(); ++i)
        {
            Voice& voice = m_voices[i];
            voice.onPanel = voice.known >= LEAST_KNOWN && all[i].reports.size() >= LEAST_KNOWN;
            if (voice.onPanel)
            {
                panel.emplace_back(std::move(all[i])).weight = voice.weight;
            }
        }
        JudgePanel(panel, own);
        auto judged = panel.begin();
        for (Voice& voice : m_voices)
        {
            if (voice.onPanel)
            {
                voice.line = judged->line;
                voice.belief = {};
                voice.belief[judged->inverted ? INVERTED : HONEST] = 1;
                ++judged;
            }
        }
    }

    /** For each voice, the log likelihood that the others' reports add to each distortion. */
    std::vector<ByDistortion> CrossExamine()
    {
        ByDistortion even;
        even.fill(1);
        std::vector<ByDistortion> gains(m_voices.size(), even);
        for (Matter& matter : m_matters)
        {
            if (matter.testimonies.size() < 2)
            {
                continue;
            }
            Weigh(matter);
            Curve all = matter.own;
            for (const Testimony& testimony : matter.testimonies)
            {
                all = NormalisedProduct(all, testimony.likelihood);
            }
            for (const Testimony& testimony : matter.testimonies)
            {
                if (m_voices[testimony.voice].onPanel)
                {
                    continue;
                }
                // What the others add to own experience, which the anchored belief already holds.
                const ByDistortion with =
                    testimony.readings->Judge(NormalisedQuotient(all, testimony.likelihood));
                const ByDistortion without = testimony.readings->Judge(matter.own);
                ByDistortion& gain = gains[testimony.voice];
                const float scale = 1 / *std::max_element(gain.begin(), gain.end());
                for (std::size_t d = 0; d < DISTORTIONS; ++d)
                {
                    gain[d] = std::max(scale * gain[d] * with[d] / without[d], 1e-12F);
                }
            }
        }
        std::transform(gains.begin(), gains.end(), gains.begin(), Logarithm);
        return gains;
    }

    /** Noisy witnesses may all share one error, so together they count as one. So may those on a
     * line.
     */
    void Weigh(Matter& matter) const
    {
        float noisy = 0;
        float lined = 0;
        for (const Testimony& testimony : matter.testimonies)
        {
            const Voice& voice = m_voices[testimony.voice];
            noisy += voice.weight * voice.belief[NOISY];
            lined += voice.line ? 1 : 0;
        }
        for (Testimony& testimony : matter.testimonies)
        {
            const Voice& voice = m_voices[testimony.voice];
            if (voice.line)
            {
                testimony.likelihood = Constant(STRAY);
                AddScaled(testimony.likelihood,
                          voice.line->Undo(testimony.value, testimony.count, lined),
                          1 - STRAY);
            }
            else
            {
                testimony.likelihood = testimony.readings->Undo(voice.belief);
            }
            const float sharers =
                voice.belief[NOISY] * (noisy - voice.weight * voice.belief[NOISY]);
            if (const float power = voice.weight / (1 + sharers); power < 0.95F)
            {
                testimony.likelihood = Power(testimony.likelihood, power);
            }
        }
    }

    Settings m_settings{};
    std::vector<Voice> m_voices;
    std::vector<Matter> m_matters; //!< In order of target.
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HEARING_H
