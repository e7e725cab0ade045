// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DEAL_H
#define TRUST_DEAL_H

#include "trust-types.h"

#include "ns3/nstime.h"

#include <optional>

namespace ns3::trust
{

/** How one request for a service ended. It is won if it is RATED above 0.5. */
struct Deal
{
    /** Whether there was a service to rate. */
    enum Outcome
    {
        RATED,    //!< The provider served, and was rated.
        NO_OFFER, //!< No provider was found.
        LOST      //!< One was chosen, but its service did not come.
    };

    PeerId requester{NO_PEER};     //!< By the id that it began with.
    PeerId provider{NO_PEER};      //!< As the requester knew it; NO_PEER if none was chosen.
    Outcome outcome{RATED};        //!< How it ended.
    double rating{0};              //!< In [0, 1], if it was RATED.
    std::optional<double> trust{}; //!< In the provider; nothing if it was chosen with no lookup.
    Context context{0};            //!< The kind of service.
    double amount{DEFAULT_AMOUNT}; //!< What it was worth; not negative.
};

/** What happens to one packet of a flow. */
struct FlowEvent
{
    /** The kinds of event. */
    enum Kind
    {
        OFFERED,     //!< Its source hands it over.
        DELIVERED,   //!< It reaches its destination, for the first time.
        MET_DROPPER, //!< It reaches a dropper, which may spare it.
        NO_ROUTE,    //!< Its source has no route.
        TRIED        //!< TCP asks for a connection, or repeats a segment.
    };

    Kind kind;         //!< What happens.
    Time delay;        //!< Of a delivery.
    bool first;        //!< At a dropper: the flow had met none before.
    uint32_t flow{0};  //!< Of a delivery: the flow's number.
    uint32_t bytes{0}; //!< Of a delivery: its payload.
};

} // namespace ns3::trust

#endif // TRUST_DEAL_H
