// SPDX-License-Identifier: GPL-2.0-only

#include "trust-evaluation.h"

#include "../model/support/trust-hash.h"

#include "ns3/trust-model.h"

namespace ns3::trust::detail
{

namespace
{
constexpr uint32_t KNOWN_PEERS = 128;
constexpr uint32_t CANDIDATES = 20;
constexpr uint32_t WITNESSES = 20;

/** Each witness knows a third of the peers. It speaks of the candidates and the references. */
Evidence
Hear(TrustModel& model, uint32_t round)
{
    std::vector<PeerId> asked = model.GetReferences(0, round);
    std::vector<PeerId> candidates;
    for (uint32_t i = 0; i < CANDIDATES; ++i)
    {
        candidates.push_back((round + i) % KNOWN_PEERS);
    }
    asked.insert(asked.end(), candidates.begin(), candidates.end());
    std::vector<Recommendation> heard;
    for (uint32_t i = 0; i < WITNESSES; ++i)
    {
        const PeerId witness = Hash(round, i) % KNOWN_PEERS;
        for (const PeerId target : asked)
        {
            if (const uint64_t draw = Hash(witness, target); draw % 3 == 0)
            {
                const double count = 1 + draw % 7;
                heard.push_back({witness,
                                 target,
                                 ToUnit(draw),
                                 0.8,
                                 count,
                                 count * DEFAULT_AMOUNT,
                                 ToUnit(draw),
                                 1,
                                 round / 2.0,
                                 witness});
            }
        }
    }
    return Evidence(round, heard, 0, candidates);
}
} // namespace

void
TimeEvaluation(benchmark::State& state, const std::string& model)
{
    constexpr uint32_t ROUNDS = 50;
    const Ptr<TrustModel> peer = CreateModel(model);
    for (uint32_t round = 0; round < ROUNDS; ++round)
    {
        const Evidence evidence = Hear(*peer, round);
        peer->Prepare(evidence);
        peer->Observe({round, round % 2 == 0 ? 1.0 : 0.0, static_cast<double>(round)},
                      evidence.About(round));
    }
    const Evidence evidence = Hear(*peer, ROUNDS);
    while (state.KeepRunningBatch(CANDIDATES))
    {
        peer->Prepare(evidence);
        for (uint32_t i = 0; i < CANDIDATES; ++i)
        {
            benchmark::DoNotOptimize(peer->Evaluate(ROUNDS + i, evidence));
        }
    }
}

void
TimeRecommendation(benchmark::State& state, const std::string& model)
{
    const Ptr<TrustModel> peer = CreateModel(model);
    for (PeerId target = 0; target < KNOWN_PEERS; target += 2)
    {
        peer->Observe({target, 1}, {});
    }
    for (PeerId target = 0; state.KeepRunning(); ++target)
    {
        benchmark::DoNotOptimize(peer->Recommend(target % KNOWN_PEERS, 0, 1));
    }
}

} // namespace ns3::trust::detail
