// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISTORTIONS_H
#define TRUST_DISTORTIONS_H

#include "trust-quality-grid.h"

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** The ways in which a witness may turn what it saw into what it says. */
enum Distortion : std::size_t
{
    HONEST,
    INVERTED,
    NOISY,
    RANDOM, //!< From here on, what is said does not depend on what was seen.
    PRAISING,
    BLAMING,
    DISTORTIONS
};

/** A number for each distortion. */
using ByDistortion = std::array<float, DISTORTIONS>;

/** What a peer expects of witnesses before it has met any. */
constexpr ByDistortion STARTING_SHARES{0.46F, 0.3F, 0.08F, 0.08F, 0.04F, 0.04F};

/** The probability that one report is unrelated to the truth, whatever the witness. */
constexpr float STRAY = 0.01F;

/** prior times exp(logLikelihood), scaled to sum to 1. */
ByDistortion Posterior(const ByDistortion& prior, const ByDistortion& logLikelihood);

ByDistortion Logarithm(ByDistortion likelihood);

/** One report, read in every way. */
class Readings
{
  public:
    /** Of a report that rests on `count` outcomes. */
    static const Readings& Of(double value, double count);

    /** The likelihood of each distortion, given a belief about the provider from other sources. */
    ByDistortion Judge(const Curve& belief) const;

    /** The likelihood of each quality, given a belief about the witness from other sources. */
    Curve Undo(const ByDistortion& belief) const;

  private:
    Readings(double value, double count);

    std::array<const Curve*, RANDOM> m_curves{};
    /** How often each distortion gives this value at all, against an honest witness. */
    ByDistortion m_masses{};
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_DISTORTIONS_H
