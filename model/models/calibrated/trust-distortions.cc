// SPDX-License-Identifier: GPL-2.0-only

#include "trust-distortions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::trust::detail
{

/** The probability that one report is unrelated to the truth, whatever the witness. */
constexpr float STRAY = 0.01F;

ByDistortion
GetStartingShares()
{
    ByDistortion shares;
    shares.fill(0.02F);
    shares[HONEST] = 0.48F;
    shares[INVERTED] = 0.3F;
    shares[NOISY] = shares[UNINFORMATIVE] = 0.05F;
    return shares;
}

ByDistortion
Posterior(const ByDistortion& prior, const ByDistortion& logLikelihood)
{
    const float highest = *std::max_element(logLikelihood.begin(), logLikelihood.end());
    ByDistortion posterior;
    for (std::size_t d = 0; d < DISTORTIONS; ++d)
    {
        posterior[d] = prior[d] * std::exp(std::max(logLikelihood[d] - highest, -40.0F));
    }
    const float sum = std::accumulate(posterior.begin(), posterior.end(), 0.0F);
    for (float& share : posterior)
    {
        share /= sum;
    }
    return posterior;
}

Readings::Readings(double value, double count)
{
    static const Curve flat = Constant(1);
    constexpr double NOISE_COUNT = 3; // Noise as large as the chance in a mean of three outcomes.
    constexpr double ROUNDING = 1e-3;
    m_curves[HONEST] = &Likelihood(value, count);
    m_curves[INVERTED] = &Likelihood(1 - value, count);
    m_curves[NOISY] = &Likelihood(value, count * NOISE_COUNT / (count + NOISE_COUNT));
    m_curves[UNINFORMATIVE] = &flat;
    m_masses[HONEST] = m_masses[INVERTED] = m_masses[UNINFORMATIVE] = 1;
    // Clamping piles about a tenth of all noisy reports on each end of the scale.
    m_masses[NOISY] = value < ROUNDING || value > 1 - ROUNDING ? 0.4 + 0.1 * count : 0.8;
    for (std::size_t i = 0; i < SHIFTS.size(); ++i)
    {
        const double shift = SHIFTS[i];
        const double seen = value - shift;
        if (shift < 0 ? value < ROUNDING : value > 1 - ROUNDING)
        {
            // Clamped: the truth is anywhere within the shift, a spread worth 3 / shift outcomes.
            const double blur = 3 / std::abs(shift);
            m_curves[FIRST_SHIFT + i] =
                &Likelihood(value - shift / 2, count * blur / (count + blur));
            m_masses[FIRST_SHIFT + i] = 1 + std::floor(std::abs(shift) * count);
        }
        else
        {
            m_curves[FIRST_SHIFT + i] = &Likelihood(seen, count);
            m_masses[FIRST_SHIFT + i] = seen > -ROUNDING && seen < 1 + ROUNDING ? 1 : 0;
        }
    }
}

ByDistortion
Readings::Judge(const Curve& belief) const
{
    ByDistortion logLikelihood;
    for (std::size_t d = 0; d < DISTORTIONS; ++d)
    {
        logLikelihood[d] = std::log(STRAY + (1 - STRAY) * m_masses[d] * Dot(*m_curves[d], belief));
    }
    return logLikelihood;
}

Curve
Readings::Undo(const ByDistortion& belief) const
{
    Curve likelihood = Constant(STRAY);
    for (std::size_t d = 0; d < DISTORTIONS; ++d)
    {
        if (belief[d] > 1e-4F)
        {
            AddScaled(likelihood, *m_curves[d], (1 - STRAY) * m_masses[d] * belief[d]);
        }
    }
    return likelihood;
}

} // namespace ns3::trust::detail
