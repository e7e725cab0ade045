// SPDX-License-Identifier: GPL-2.0-only

#include "trust-panel.h"

#include "trust-distortions.h"

#include <boost/range/adaptor/map.hpp>
#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

namespace
{

/** Of the report about the line, with no noise. */
double
GetVariance(const Line& line, const Sighting& seen)
{
    constexpr double LEAST = 0.001;
    const double chance = std::max(0.0, seen.mean * (1 - seen.mean) - seen.variance) / seen.count;
    return line.slope * line.slope * (seen.variance + chance) + LEAST;
}

/** 0 where the line leaves the scale at the end that was reported. */
double
GetResidual(const Line& line, const Sighting& seen)
{
    const double residual = seen.value - line.slope * seen.mean - line.offset;
    const bool clamped = residual < 0 ? seen.value >= 1 : seen.value <= 0;
    return clamped ? 0 : residual;
}

double
EstimateNoise(const Line& line, const std::vector<Sighting>& sightings)
{
    double excess = 0;
    double total = 0;
    for (const Sighting& seen : sightings)
    {
        const double variance = GetVariance(line, seen);
        const double residual = GetResidual(line, seen);
        excess += (residual * residual - variance) / (variance + line.noise);
        total += 1 / (variance + line.noise);
    }
    return std::max(0.0, excess / total);
}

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
    return boost::copy_range<std::vector<const Panellist*>>(boost::adaptors::values(fits));
}

} // namespace

Line
Line::Fit(const std::vector<Sighting>& sightings)
{
    constexpr int PASSES = 4;
    constexpr double SLOPE_PRECISION = 0.25; // Of a prior about 0.
    Line line{1, 0, 0.02};
    for (int pass = 0; pass < PASSES; ++pass)
    {
        double w = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        for (const Sighting& seen : sightings)
        {
            const double weight = 1 / (GetVariance(line, seen) + line.noise);
            const double unclamped =
                pass == 0 ? seen.value
                          : line.slope * seen.mean + line.offset + GetResidual(line, seen);
            w += weight;
            x += weight * seen.mean;
            y += weight * unclamped;
            xx += weight * seen.mean * seen.mean;
            xy += weight * seen.mean * unclamped;
        }
        line.slope = (xy - x * y / w) / (xx - x * x / w + SLOPE_PRECISION);
        line.offset = (y - line.slope * x) / w;
        line.doubt = 2 / w;
        line.noise = EstimateNoise(line, sightings);
    }
    return line;
}

double
Line::Score(const std::vector<Sighting>& sightings) const
{
    constexpr double MOST_SURPRISE = 9; // A report further off than 3 deviations counts as that.
    double score = 0;
    for (const Sighting& seen : sightings)
    {
        const double variance = GetVariance(*this, seen) + noise;
        const double residual = GetResidual(*this, seen);
        score -= (std::min(residual * residual / variance, MOST_SURPRISE) + std::log(variance)) / 2;
    }
    return score;
}

const Curve&
Line::Undo(double value, double count, double sharers) const
{
    static const Curve flat = Constant(1);
    constexpr double USUAL_VARIANCE = 0.2; // Of one outcome.
    constexpr double FLATTEST = 1e-3;
    if (std::abs(slope) < FLATTEST)
    {
        return flat;
    }
    const double seen = std::clamp((value - offset) / slope, 0.0, 1.0);
    // A clamped report says only that the truth is between a point and the end of the scale.
    const double end = (value >= 1) == (slope > 0) ? 1 : 0;
    const double width = value <= 0 || value >= 1 ? end - seen : 0;
    const double blur = sharers * (noise + doubt) / (slope * slope) + width * width / 3;
    const double outcomes = 1 / (1 / count + blur / USUAL_VARIANCE);
    return outcomes < 0.125 ? flat : Likelihood(seen + width / 2, outcomes);
}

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
        boost::remove_erase_if(founders, [&](const Panellist* witness) {
            return witness == founder || group.Has(*witness);
        });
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
