// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_SETTINGS_H
#define TRUST_PEER_SETTINGS_H

#include "ns3/address.h"
#include "ns3/error-model.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"
#include "ns3/trust-lookup-result.h"

namespace ns3::trust::detail
{

/** TrustApplication's attributes and trace sources, which its parts share. Not public API. */
struct PeerSettings
{
    enum Selection
    {
        BEST,
        PROPORTIONAL
    };

    TypeId protocol;
    uint16_t port{};
    uint16_t mtu{};
    Ptr<ErrorModel> receiveErrorModel;
    Time warmUp;
    Time roundLength;
    Time queryTimeout;
    Time lookupTimeout;
    Time jitter;
    uint32_t retries{};
    uint32_t maxReferences{};
    double cacheLifetime{};
    bool cache{};
    Selection selection{};
    double exploration{};

    TracedCallback<Ptr<const Packet>, const Address&> txTrace;
    TracedCallback<Ptr<const Packet>, const Address&> rxTrace;
    TracedCallback<Ptr<const Packet>, DropReason> dropTrace;
    TracedCallback<> lookupStartTrace;
    TracedCallback<const LookupResult&> lookupEndTrace;
    TracedCallback<const Rating&> ratingTrace;
    TracedCallback<PeerId, double, bool> credibilityTrace;
    TracedCallback<PeerId, uint32_t> overheardTrace;
};

} // namespace ns3::trust::detail

#endif // TRUST_PEER_SETTINGS_H
