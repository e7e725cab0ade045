// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMMUNITY_H
#define TRUST_COMMUNITY_H

#include "../protocol/trust-address-book.h"

#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>

namespace ns3::trust::detail
{

class ManagerRing;
class Workload;

/** What the peers of one installation share. */
struct Community
{
    explicit Community(AddressBook addressBook)
        : book(std::move(addressBook))
    {
    }

    AddressBook book;
    /** Whether a packet to the broadcast address reaches one radio or link-layer hop. */
    bool canBroadcast{false};
    /** Null unless ratings are published to managers. */
    std::shared_ptr<ManagerRing> ring;

    /** The first so many bytes of a model's, and a discovery's, own members are fetched ahead of a
     * query. */
    std::size_t modelBytes{0};
    std::size_t discoveryBytes{0};
    /** Identities that exist before the run. */
    uint32_t foundingIdentities{0};
    /** Read only by models with pre-trusted peers. */
    std::vector<PeerId> goodProviders;

    /** Set by a workload whose rounds do not follow the simulator's clock. */
    std::optional<double> round;
    /** What such a workload runs as each of its rounds begins. */
    std::vector<std::function<void(uint32_t round)>> atRoundStart;

    /** Each peer's advice role, by which conspirators know each other. */
    std::vector<uint16_t> raterRoles;

    /** The peers in the order in which they took the service roles. */
    std::vector<uint32_t> providerOrder;

    /** Whether every application has started, and has stopped again. */
    bool IsOver() const
    {
        return startedPeers == book.GetPeerCount() && runningPeers == 0;
    }

    uint32_t startedPeers{0};
    uint32_t runningPeers{0}; //!< Started and not stopped; absent ones too.
    std::function<void()> onAllStarted;

    /** What has happened so far, by which a setting that never acted is known. */
    struct Use
    {
        bool selected{false};
        bool metNoTrust{false}; //!< In a selection with Exploration.
        bool hadReferences{false};
        bool reselected{false};
        bool reported{false}; //!< By TrustApplication::Report.
    } use;

    // For the monitor.

    /** The peer with this index has become a dropper, or has been given a watchdog. */
    mutable TracedCallback<uint32_t> equippedTrace;
    /** Every peer's Tx and Rx, with its index: one sink stays in the cache, and one a peer would
     * not. */
    using PacketTrace = TracedCallback<uint32_t, const Packet&, const Address&>;
    mutable PacketTrace txTrace;
    mutable PacketTrace rxTrace;
    std::vector<uint16_t> providerRoles;
    std::vector<std::string> raterRoleNames;
    std::vector<std::string> providerRoleNames;
    std::vector<std::string> peerNames; //!< From a file; otherwise empty.
    uint64_t edges{0};
    Ptr<Object> workload; //!< May be null.
};

} // namespace ns3::trust::detail

#endif // TRUST_COMMUNITY_H
