// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EVALUATION_H
#define TRUST_EVALUATION_H

#include <benchmark/benchmark.h>

#include <string>

namespace ns3::trust::detail
{

/** A model's arithmetic alone: the time that it takes for one candidate of a typical lookup. */
void TimeEvaluation(benchmark::State& state, const std::string& model);

/** One call of Recommend, half of the time about a peer that the model has rated. */
void TimeRecommendation(benchmark::State& state, const std::string& model);

} // namespace ns3::trust::detail

#endif // TRUST_EVALUATION_H
