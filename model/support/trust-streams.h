// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_STREAMS_H
#define TRUST_STREAMS_H

#include <cstdint>
#include <string>

namespace ns3::trust::detail
{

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
