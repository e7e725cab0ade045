// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_MODELS_H
#define TRUST_TEST_MODELS_H

#include "ns3/trust-model.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

constexpr double EXACT = 1e-6;

inline Recommendation
Says(PeerId witness, PeerId target, double value, double confidence = 1)
{
    Recommendation said{witness, target, value, confidence};
    said.via = witness;
    return said;
}

inline Recommendation
SaysCounts(PeerId witness, PeerId target, double good, double bad)
{
    Recommendation said = Says(witness, target, good + bad > 0 ? good / (good + bad) : 0.5);
    said.count = good + bad;
    return said;
}

inline void
RateMany(TrustModel& model,
         PeerId target,
         int good,
         int bad,
         const Advice& advice = {},
         double time = 1)
{
    for (int i = 0; i < good + bad; ++i)
    {
        model.Observe({target, i < good ? 1.0 : 0.0, time}, advice);
    }
}

/** What one lookup would give. */
inline double
TrustIn(TrustModel& model,
        PeerId target,
        const std::vector<Recommendation>& heard = {},
        double now = 1,
        Context context = 0)
{
    const Evidence evidence(now, heard, context);
    model.Prepare(evidence);
    return model.Evaluate(target, evidence);
}

} // namespace ns3::trust::detail

#endif // TRUST_TEST_MODELS_H
