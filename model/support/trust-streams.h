// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_STREAMS_H
#define TRUST_STREAMS_H

#include "ns3/trust-random.h"

#include <cstdint>
#include <string>

namespace ns3::trust::detail
{

using toolkit::Random;

/** The largest population. */
constexpr uint32_t MAX_PEERS = 1000000;

/** Each part of the world has its own block of streams, so no part shifts another's draws. */
namespace stream
{
constexpr int64_t BLOCK = int64_t{1} << 32;
constexpr int64_t PEERS = 1 * BLOCK;
constexpr int64_t NETWORK = 2 * BLOCK;
constexpr int64_t ARRIVAL_LOSS = NETWORK + 100000; //!< After a wifi network's own.
constexpr int64_t MOVEMENT = 3 * BLOCK;
constexpr int64_t CHURN = 4 * BLOCK;
constexpr int64_t FORWARDING = 5 * BLOCK;
} // namespace stream

/**
 * The first stream for one call of a helper's Install. The first call in a simulation gets `first`
 * itself, and each later one a block of its own, so that two groups of nodes never share their
 * draws.
 */
int64_t ClaimStreams(int64_t first);

/** For AssignStreams: the next claim gets exactly `first`. If none follows, the run ends with a
 * warning. \return first */
int64_t OfferStreams(int64_t first, const std::string& helper);

} // namespace ns3::trust::detail

#endif // TRUST_STREAMS_H
