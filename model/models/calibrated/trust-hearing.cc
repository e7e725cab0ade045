// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hearing.h"

#include "ns3/trust-peer-table.h"

#include <boost/container_hash/hash.hpp>

#include <cmath>
#include <set>

namespace ns3::trust::detail
{

std::vector<PeerId>
FindEchoes(const Evidence& evidence)
{
    struct Fingerprint
    {
        std::size_t words{0};
        std::size_t times{0};
        uint32_t reports{0};
    };

    toolkit::PeerTable<Fingerprint> fingerprints;
    for (const PeerId target : evidence.GetTargets())
    {
        for (const Recommendation& said : evidence.About(target))
        {
            Fingerprint& print = fingerprints.Get(said.witness);
            for (const double part : {static_cast<double>(target), said.value, said.count})
            {
                boost::hash_combine(print.words, part);
            }
            boost::hash_combine(print.times, said.time);
            ++print.reports;
        }
    }
    // Independent witnesses often agree on one or two providers, but hardly on the very same three.
    constexpr uint32_t TELLING_REPORTS = 3;
    std::set<std::pair<std::size_t, std::size_t>> seen;
    std::vector<PeerId> echoes;
    fingerprints.ForEach(0, [&](PeerId witness, const Fingerprint& print) {
        if (!seen.emplace(print.words, print.reports < TELLING_REPORTS ? print.times : 0).second)
        {
            echoes.push_back(witness);
        }
    });
    return echoes;
}

Hearing::Hearing(const Evidence& evidence, const Settings& settings)
    : m_settings(settings)
{
    constexpr std::size_t MOST_REPORTS = 48; // Of one provider; the newest are kept.
    const std::vector<PeerId> echoes = FindEchoes(evidence);
    toolkit::PeerTable<std::size_t> voiceOf;
    for (const PeerId target : evidence.GetTargets())
    {
        std::vector<const Recommendation*> reports;
        for (const Recommendation& said : evidence.About(target))
        {
            if (said.count > 0 && !std::binary_search(echoes.begin(), echoes.end(), said.witness))
            {
                reports.push_back(&said);
            }
        }
        std::stable_sort(reports.begin(), reports.end(), [](const auto* a, const auto* b) {
            return a->time < b->time;
        });
        Matter& matter = m_matters.emplace_back(Matter{target, {}});
        for (std::size_t i = reports.size() - std::min(reports.size(), MOST_REPORTS);
             i < reports.size();
             ++i)
        {
            const std::size_t voice = voiceOf.Get(reports[i]->witness, 0, m_voices.size());
            if (voice == m_voices.size())
            {
                m_voices.push_back({reports[i]->witness});
            }
            matter.testimonies.push_back(
                {Read(*reports[i]), voice, std::min(reports[i]->time, evidence.GetTime())});
        }
    }
}

Readings
Hearing::Read(const Recommendation& said) const
{
    return {said.value, std::min(said.count, m_settings.maxCount) * m_settings.outcomesPerRating};
}

/** Noisy witnesses may all share one error, so together they count as one. */
void
Hearing::Weigh(Matter& matter) const
{
    float noisy = 0;
    for (const Testimony& testimony : matter.testimonies)
    {
        noisy += m_voices[testimony.voice].belief[NOISY];
    }
    for (Testimony& testimony : matter.testimonies)
    {
        const ByDistortion& belief = m_voices[testimony.voice].belief;
        testimony.likelihood = testimony.readings.Undo(belief);
        if (const float others = belief[NOISY] * (noisy - belief[NOISY]); others > 0.1F)
        {
            for (float& point : testimony.likelihood)
            {
                point = std::pow(point, 1 / (1 + others));
            }
        }
    }
}

void
Hearing::Deliberate(const std::function<ByDistortion(PeerId)>& anchored,
                    const std::function<Curve(PeerId)>& provider)
{
    for (Voice& voice : m_voices)
    {
        voice.belief = voice.anchored = anchored(voice.witness);
    }
    constexpr int MOST_PASSES = 6;
    constexpr float SETTLED = 0.2F;
    float moved = 1;
    for (int pass = 0; pass < MOST_PASSES && moved > SETTLED; ++pass)
    {
        std::vector<ByDistortion> gained(m_voices.size(), ByDistortion{});
        for (Matter& matter : m_matters)
        {
            if (matter.testimonies.size() < 2)
            {
                continue;
            }
            Weigh(matter);
            const Curve alone = provider(matter.target);
            Curve all = alone;
            for (const Testimony& testimony : matter.testimonies)
            {
                all = NormalisedProduct(all, testimony.likelihood);
            }
            for (const Testimony& testimony : matter.testimonies)
            {
                Curve inverse;
                std::transform(testimony.likelihood.begin(),
                               testimony.likelihood.end(),
                               inverse.begin(),
                               [](float point) { return 1 / point; });
                // What the others add to own experience, which the anchored belief already holds.
                const ByDistortion with = testimony.readings.Judge(NormalisedProduct(all, inverse));
                const ByDistortion without = testimony.readings.Judge(alone);
                for (std::size_t d = 0; d < DISTORTIONS; ++d)
                {
                    gained[testimony.voice][d] += with[d] - without[d];
                }
            }
        }
        moved = 0;
        for (std::size_t i = 0; i < m_voices.size(); ++i)
        {
            const ByDistortion next = Posterior(m_voices[i].anchored, gained[i]);
            for (std::size_t d = 0; d < DISTORTIONS; ++d)
            {
                // Half way, or two witnesses who disagree would swap places at every pass.
                const float step = (next[d] - m_voices[i].belief[d]) / 2;
                m_voices[i].belief[d] += step;
                moved = std::max(moved, 2 * std::abs(step));
            }
        }
    }
    for (Matter& matter : m_matters)
    {
        Weigh(matter);
    }
}

Curve
Hearing::Believe(PeerId target, const Curve& prior, const Curve* own) const
{
    constexpr float ALL_WRONG = 0.02F; // The probability that all the advice is one shared error.
    Curve belief = prior;
    const auto take = [&](const Curve& likelihood, float fresh) {
        Curve mixed{};
        AddScaled(mixed, belief, 1 - fresh);
        AddScaled(mixed, prior, fresh);
        belief = NormalisedProduct(mixed, likelihood);
    };
    const auto matter = std::lower_bound(m_matters.begin(),
                                         m_matters.end(),
                                         target,
                                         [](const Matter& m, PeerId id) { return m.target < id; });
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

} // namespace ns3::trust::detail
