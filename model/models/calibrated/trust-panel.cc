// SPDX-License-Identifier: GPL-2.0-only

#include "trust-panel.h"

#include "trust-distortions.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

namespace
{

std::vector<Sighting>
Sight(const Panellist& witness, const std::vector<Curve>& beliefs)
{
    std::vector<Sighting> sightings;
    sightings.reserve(witness.reports.size());
    for (const auto& [provider, value, count] : witness.reports)
    {
        sightings.push_back(
            {value, count, MeanOf(beliefs[provider]), VarianceOf(beliefs[provider])});
    }
    return sightings;
}

/** Witnesses that may all be exact. */
class Group
{
  public:
    explicit Group(const std::vector<Curve>& own)
        : m_theirs(own.size(), BeliefFrom(nullptr)),
          m_withOwn(own)
    {
    }

    /** \return whether it agrees with the members and with own outcomes, and so has joined. */
    bool Admit(const Panellist& witness)
    {
        constexpr double MOST_MISFIT = 4; // In log likelihood.
        const auto sightings = Sight(witness, m_withOwn);
        const Line exact = witness.inverted ? Line{-1, 1} : Line{1, 0};
        if (Line::Fit(sightings).Score(sightings) - exact.Score(sightings) > MOST_MISFIT ||
            ScoreRareLies(witness) > MOST_MISFIT)
        {
            return false;
        }
        for (const auto& report : witness.reports)
        {
            const Curve likelihood = Power(ReadExactly(witness, report), witness.weight);
            m_theirs[report.provider] = NormalisedProduct(m_theirs[report.provider], likelihood);
            m_withOwn[report.provider] = NormalisedProduct(m_withOwn[report.provider], likelihood);
        }
        m_members.push_back(&witness);
        return true;
    }

    bool Has(const Panellist& witness) const
    {
        return std::count(m_members.begin(), m_members.end(), &witness) > 0;
    }

    /** The log likelihood of own outcomes, and 1 for each member. It is 0 with none. */
    double Score(const std::vector<Curve>& own) const
    {
        double score = m_members.size();
        for (std::size_t provider = 0; provider < own.size(); ++provider)
        {
            score += std::log(STRAY +
                              (1 - STRAY) * GRID_POINTS * Dot(m_theirs[provider], own[provider]));
        }
        return score;
    }

    const std::vector<Curve>& GetBeliefs() const
    {
        return m_withOwn;
    }

  private:
    static const Curve& ReadExactly(const Panellist& witness, const Panellist::Report& report)
    {
        return Likelihood(witness.inverted ? 1 - report.value : report.value, report.count);
    }

    /** The log odds that a few of its reports are false, against none, by the members' word. */
    double ScoreRareLies(const Panellist& witness) const
    {
        constexpr double FEW = 0.05;
        constexpr double NONE = 1e-5;
        double score = 0;
        for (const auto& report : witness.reports)
        {
            const double fit = Dot(ReadExactly(witness, report), m_theirs[report.provider]);
            score += std::log(((1 - FEW) * fit + FEW) / (fit + NONE));
        }
        return score;
    }

    std::vector<const Panellist*> m_members;
    std::vector<Curve> m_theirs;
    std::vector<Curve> m_withOwn;
};

/** Sets each one's direction. \return those that fit own outcomes better than chance, the best
 * first. */
std::vector<const Panellist*>
Rank(std::vector<Panellist>& panel, const std::vector<Curve>& own)
{
    constexpr double AGAINST_INVERTED = 1; // In log odds.
    std::vector<std::pair<double, const Panellist*>> fits;
    for (Panellist& witness : panel)
    {
        double honest = 0;
        double inverted = 0;
        for (const auto& [provider, value, count] : witness.reports)
        {
            const ByDistortion fit = Readings::Of(value, count).Judge(own[provider]);
            honest += std::log(fit[HONEST]);
            inverted += std::log(fit[INVERTED]);
        }
        witness.inverted = inverted > honest;
        if (const double fit = std::max(honest, inverted - AGAINST_INVERTED); fit > 0)
        {
            fits.emplace_back(-fit, &witness);
        }
    }
    std::sort(fits.begin(), fits.end());
    std::vector<const Panellist*> ranked(fits.size());
    std::transform(fits.begin(), fits.end(), ranked.begin(), [](const auto& f) {
        return f.second;
    });
    return ranked;
}

} // namespace

void
JudgePanel(std::vector<Panellist>& panel, const std::vector<Curve>& own)
{
    constexpr int MOST_GROUPS = 3;
    const std::vector<const Panellist*> ranked = Rank(panel, own);
    std::vector<const Panellist*> founders = ranked;
    Group best(own);
    for (int tried = 0; tried < MOST_GROUPS && !founders.empty(); ++tried)
    {
        const Panellist* founder = founders.front();
        Group group(own);
        if (group.Admit(*founder))
        {
            for (const Panellist* witness : ranked)
            {
                if (witness != founder)
                {
                    group.Admit(*witness);
                }
            }
        }
        founders.erase(std::remove_if(founders.begin(),
                                      founders.end(),
                                      [&](const Panellist* witness) {
                                          return witness == founder || group.Has(*witness);
                                      }),
                       founders.end());
        if (group.Score(own) > best.Score(own))
        {
            best = std::move(group);
        }
    }
    for (Panellist& witness : panel)
    {
        if (!best.Has(witness))
        {
            witness.line = Line::Fit(Sight(witness, best.GetBeliefs()));
        }
    }
}

} // namespace ns3::trust::detail
