// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LOOKUP_RESULT_H
#define TRUST_LOOKUP_RESULT_H

#include "trust-types.h"

#include "ns3/nstime.h"

#include <optional>

namespace ns3::trust
{

/** Why a lookup ended. */
enum class LookupEnd
{
    ENOUGH,    //!< The wanted witnesses were found, or the discovery needed no more.
    EXHAUSTED, //!< Nobody was left to ask.
    TIMEOUT,   //!< The deadline passed, or every query timed out.
    STOPPED,   //!< The peer stopped, left, was not running, or had MaxPendingLookups already.
};

/** What a lookup makes of one peer. */
struct Candidate
{
    PeerId peer{NO_PEER};                //!< As it was given to Evaluate.
    double trust{0.5};                   //!< In [0, 1].
    uint32_t recommendations{0};         //!< Heard of it in this lookup.
    bool cached{false};                  //!< The trust is from an earlier lookup.
    std::optional<double> uncertainty{}; //!< A standard deviation, if the model gives one.
};

/** However a lookup ends, each candidate has a trust value, from what was known by then. */
struct LookupResult
{
    /** In the order given. */
    std::vector<Candidate> candidates;
    /** The kind of service. */
    Context context{0};
    /** Why it ended. */
    LookupEnd end{LookupEnd::ENOUGH};
    /** From Evaluate to the callback. */
    Time latency;
    /** Peers that were sent a query of their own; a flood or broadcast is not counted. */
    uint32_t asked{0};
    /** Those of them that were not heard from. */
    uint32_t unanswered{0};
    /** The id of its last flooded or broadcast query, as the Overheard trace has it; 0 if none. */
    uint32_t openQuery{0};
    /** The witnesses that would have been enough; 0 if there was no such number. */
    uint32_t wanted{0};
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
