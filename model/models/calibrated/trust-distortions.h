// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISTORTIONS_H
#define TRUST_DISTORTIONS_H

#include "trust-quality-grid.h"

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** The ways in which a witness may turn what it saw into what it says. The rest are shifts. */
enum Distortion : std::size_t
{
    HONEST,
    INVERTED,
    NOISY,
    UNINFORMATIVE,
    FIRST_SHIFT
};

constexpr std::array<double, 6> SHIFTS{-0.375, -0.25, -0.125, 0.125, 0.25, 0.375};
constexpr std::size_t DISTORTIONS = FIRST_SHIFT + SHIFTS.size();

/** A number for each distortion. */
using ByDistortion = std::array<float, DISTORTIONS>;

/** What a peer expects of witnesses before it has met any. */
ByDistortion GetStartingShares();

/** prior times exp(logLikelihood), scaled to sum to 1. */
ByDistortion Posterior(const ByDistortion& prior, const ByDistortion& logLikelihood);

/** One report, read in every way. */
class Readings
{
  public:
    Readings(double value, double count);

    /** The log likelihood of each distortion, given a belief about the provider from other sources.
     */
    ByDistortion Judge(const Curve& belief) const;

    /** The likelihood of each quality, given a belief about the witness from other sources. */
    Curve Undo(const ByDistortion& belief) const;

  private:
    std::array<const Curve*, DISTORTIONS>
        m_curves{}; /** How often each distortion gives this value at all, against an honest
                       witness; 0 if it cannot. */
    ByDistortion m_masses{};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_DISTORTIONS_H
