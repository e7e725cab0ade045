// SPDX-License-Identifier: GPL-2.0-only

#include "trust-line.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

/** Of the report about the line, with no noise. */
static double
GetVariance(const Line& line, const Sighting& seen)
{
    constexpr double LEAST = 0.001;
    const double chance = std::max(0.0, seen.mean * (1 - seen.mean) - seen.variance) / seen.count;
    return line.slope * line.slope * (seen.variance + chance) + LEAST;
}

/** 0 where the line leaves the scale at the end that was reported. */
static double
GetResidual(const Line& line, const Sighting& seen)
{
    const double residual = seen.value - line.slope * seen.mean - line.offset;
    const bool clamped = residual < 0 ? seen.value >= 1 : seen.value <= 0;
    return clamped ? 0 : residual;
}

static double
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

} // namespace ns3::trust::detail
