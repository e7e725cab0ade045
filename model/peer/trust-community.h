// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMMUNITY_H
#define TRUST_COMMUNITY_H

#include "../protocol/trust-purpose.h"
#include "trust-address-book.h"
#include "trust-manager-ring.h"

#include <functional>
#include <optional>
#include <set>

namespace ns3::trust::detail
{

/** How far the run of one installation has come. */
struct Calendar
{
    /** Whether every application has started, and has stopped again. */
    bool IsOver() const
    {
        return unstartedPeers == 0 && runningPeers == 0;
    }

    uint32_t unstartedPeers{0};
    uint32_t startedPeers{0};
    uint32_t runningPeers{0}; //!< Started and not stopped; absent ones too.
    std::function<void()> onAllStarted;

    bool hasWorkload{false};
    bool workloadFinished{false};
    /** Set by a workload whose rounds do not follow the simulator's clock. */
    std::optional<double> round;
};

/** What the peers have done so far, by which a setting that never acted is known. */
struct Usage
{
    bool selected{false};
    bool metNoTrust{false}; //!< In a selection with Exploration.
    bool hadReferences{false};
    bool liedOfAlly{false};
    bool lookedUp{false};
    bool stayed{false};        //!< A peer was present for some time, and then left.
    bool askedOne{false};      //!< A request went to one peer alone.
    bool shortenedWait{false}; //!< By GiveUp.
    bool readContacts{false};
    bool judgedWitness{false}; //!< For a discovery.
    bool setTimer{false};      //!< By a discovery, as is the next.
    bool ranTimer{false};
    bool reported{false}; //!< By TrustApplication::Report.
};

/** What the peers of one installation share, and all may know. */
struct Community
{
    explicit Community(AddressBook addressBook)
        : book(std::move(addressBook))
    {
        calendar.unstartedPeers = book.GetPeerCount();
    }

    /** What a lookup or a rating in this context is for, where nothing else says. */
    Purpose GetPurposeOf(Context context) const
    {
        return relayContexts.count(context) > 0 ? Purpose::RELAY : Purpose::SERVICE;
    }

    AddressBook book;
    Calendar calendar;
    Usage use;
    /** Whether a packet to the broadcast address reaches one radio or link-layer hop. */
    bool canBroadcast{false};
    /** The most query timeouts that a lookup can take, one after another. */
    double lookupTimeouts{1};
    /** Those in which watchdogs rate. */
    std::set<Context> relayContexts;
    /** Nothing unless ratings are published to managers. */
    std::optional<ManagerRing> ring;

    /** The Population. Peers keep it alive, but cannot name its type. */
    Ptr<Object> population;
    bool disposed{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_COMMUNITY_H
