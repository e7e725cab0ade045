// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_RESULT_H
#define TRUST_LOOKUP_RESULT_H

#include "trust-types.h"

#include "ns3/nstime.h"

#include <optional>

namespace ns3::trust
{

enum class LookupEnd
{
    ENOUGH,    //!< The wanted witnesses were found, or none was needed.
    EXHAUSTED, //!< Nobody was left to ask.
    TIMEOUT,   //!< The deadline passed, or every query timed out.
    STOPPED,   //!< The peer stopped, left, was not running, or had MaxPendingLookups already.
};

struct Candidate
{
    PeerId peer{NO_PEER};
    double trust{0.5};           //!< In [0, 1].
    uint32_t recommendations{0}; //!< Heard of it in this lookup.
    bool cached{false};
    std::optional<double> uncertainty{}; //!< A standard deviation, if the model gives one.
};

/** However a lookup ends, each candidate has a trust value, from what was known by then. */
struct LookupResult
{
    std::vector<Candidate> candidates; //!< In the order given.
    Context context{0};
    LookupEnd end{LookupEnd::ENOUGH};
    Time latency; //!< From Evaluate to the callback.
    uint32_t asked{
        0}; //!< Peers that were sent a query of their own; a flood or broadcast is not counted.
    uint32_t unanswered{0}; //!< Those of them that were not heard from.
    uint32_t openQuery{
        0}; //!< The id of its flooded or broadcast query, as the Overheard trace has it; 0 if none.
    uint32_t wanted{
        0}; //!< The witnesses that would have been enough; 0 if there was no such number.
};

/** Why a peer threw a trust packet away. */
enum class DropReason
{
    MALFORMED, //!< Cut short, of an unknown version or type, or with an impossible value.
    DUPLICATE, //!< Already received, or a publication older than one that was.
    UNMATCHED, //!< A reply to no live query (late, or never asked for), or from the wrong address.
    UNSENT,    //!< The socket refused it, as when there is no route.
    OVERLOAD,  //!< The table that would remember it is full.
    CORRUPTED, //!< Taken by the ReceiveErrorModel.
};

} // namespace ns3::trust

#endif // TRUST_LOOKUP_RESULT_H
