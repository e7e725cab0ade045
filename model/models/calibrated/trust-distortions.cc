// SPDX-License-Identifier: GPL-2.0-only

#include "trust-distortions.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::trust::detail
{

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

ByDistortion
Logarithm(ByDistortion likelihood)
{
    for (float& each : likelihood)
    {
        each = std::log(each);
    }
    return likelihood;
}

const Readings&
Readings::Of(double value, double count)
{
    static const auto table = Tabulate<Readings>([](double v, double n) { return Readings(v, n); });
    return table[FindInTable(value, count)];
}

Readings::Readings(double value, double count)
{
    constexpr double NOISE_COUNT = 3; // Noise as large as the chance in a mean of three outcomes.
    m_curves[HONEST] = &Likelihood(value, count);
    m_curves[INVERTED] = &Likelihood(1 - value, count);
    m_curves[NOISY] = &Likelihood(value, count * NOISE_COUNT / (count + NOISE_COUNT));
    m_masses[HONEST] = m_masses[INVERTED] = m_masses[RANDOM] = 1;
    // Clamping piles about a tenth of all noisy reports on each end of the scale.
    m_masses[NOISY] = value <= 0 || value >= 1 ? 0.4 + 0.1 * count : 0.8;
    // Praise is as near to 1 as the mean of so many outcomes can tell.
    const double nearness = std::min(count, 4.0);
    m_masses[PRAISING] = (1 + nearness) * std::pow(value, nearness);
    m_masses[BLAMING] = (1 + nearness) * std::pow(1 - value, nearness);
}

ByDistortion
Readings::Judge(const Curve& belief) const
{
    ByDistortion likelihood;
    for (std::size_t d = 0; d < DISTORTIONS; ++d)
    {
        likelihood[d] =
            STRAY + (1 - STRAY) * m_masses[d] * (d < RANDOM ? Dot(*m_curves[d], belief) : 1);
    }
    return likelihood;
}

Curve
Readings::Undo(const ByDistortion& belief) const
{
    const float unrelated =
        std::inner_product(belief.begin() + RANDOM, belief.end(), m_masses.begin() + RANDOM, 0.0F);
    Curve likelihood = Constant(STRAY + (1 - STRAY) * unrelated);
    for (std::size_t d = 0; d < RANDOM; ++d)
    {
        if (belief[d] > 1e-4F)
        {
            AddScaled(likelihood, *m_curves[d], (1 - STRAY) * m_masses[d] * belief[d]);
        }
    }
    return likelihood;
}

} // namespace ns3::trust::detail
