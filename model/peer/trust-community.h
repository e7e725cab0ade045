// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMMUNITY_H
#define TRUST_COMMUNITY_H

#include "../advice/trust-witness.h"
#include "../overlay/trust-full-overlay.h"

#include "ns3/trust-application.h"

#include <set>

namespace ns3::trust::detail
{

/** What all the peers of an installation send and receive, each with the peer's index. */
struct PacketTraces
{
    TracedCallback<uint32_t, const Packet&, const Envelope&, const Address&, const PacketLabel&> tx;
    TracedCallback<uint32_t, const Packet&, const PacketLabel&> rx;
    Witness::AdvisedTrace advised;
};

/** What the peers of one installation share. A protocol is given only the part that it needs. */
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
    Traffic traffic;
    PacketTraces packetTraces;
    FullOverlay::Shared overlay;
    /** Those in which watchdogs rate. */
    std::set<Context> relayContexts;
    std::vector<TrustApplication*> applications; //!< By index.

    /** The Population. Peers keep it alive, but cannot name its type. */
    Ptr<Object> population;
    bool disposed{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_COMMUNITY_H
