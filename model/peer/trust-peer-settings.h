// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_SETTINGS_H
#define TRUST_PEER_SETTINGS_H

#include "ns3/address.h"
#include "ns3/error-model.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"
#include "ns3/trust-evidence.h"
#include "ns3/trust-lookup-result.h"

namespace ns3::trust::detail
{

/** TrustApplication's attributes and trace sources, which its parts share. */
struct PeerSettings : ObjectBase
{
    enum Selection
    {
        BEST,
        PROPORTIONAL
    };

    /** ns-3's accessors need an ObjectBase. */
    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    Ptr<ErrorModel> receiveErrorModel;
    Time warmUp;
    Time roundLength;
    Time queryTimeout;
    Time jitter;
    uint32_t retries{};
    uint32_t maxReferences{};
    TracedCallback<Ptr<const Packet>, const Address&> txTrace;
    TracedCallback<Ptr<const Packet>, const Address&> rxTrace;

    TypeId protocol;
    uint16_t port{};
    uint16_t mtu{};
    Time lookupTimeout;
    uint32_t maxPendingLookups{};
    double cacheLifetime{};
    bool cache{};
    Selection selection{};
    double exploration{};
    std::string modelValue;
    TracedCallback<Ptr<const Packet>, DropReason> dropTrace;
    TracedCallback<> lookupStartTrace;
    TracedCallback<const Evidence&> evidenceTrace;
    TracedCallback<const LookupResult&> lookupEndTrace;
    TracedCallback<const Rating&> ratingTrace;
    TracedCallback<PeerId, double, bool> credibilityTrace;
    TracedCallback<PeerId, uint32_t> overheardTrace;
    TracedCallback<PeerId, double> modelValueTrace;
};

} // namespace ns3::trust::detail

#endif // TRUST_PEER_SETTINGS_H
