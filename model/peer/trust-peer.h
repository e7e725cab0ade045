// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_H
#define TRUST_PEER_H

#include "../networks/trust-node-presence.h"
#include "trust-community.h"

#include "ns3/error-model.h"

namespace ns3::trust::detail
{

/** What every packet reads, which is kept together for the processor's cache. */
struct PacketSettings
{
    Ptr<ErrorModel> receiveErrorModel;
    TracedCallback<Ptr<const Packet>, const Address&> txTrace;
    TracedCallback<Ptr<const Packet>, const Address&> rxTrace;
};

/** TrustApplication's attributes and trace sources. Each floor below sees its own base. */
struct PeerSettings : ObjectBase, PacketSettings, SwitchboardSettings, AdviceSettings
{
    static PeerSettings& Of(const TrustApplication& application)
    {
        return *application.m_settings;
    }

    /** ns-3's accessors need an ObjectBase. */
    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    TracedCallback<Ptr<const Packet>, DropReason> dropTrace;
    TracedCallback<const Deal&> dealTrace;
    TracedCallback<> joinTrace;
    TracedCallback<> leaveTrace;
    TracedCallback<PeerId, PeerId> identityTrace;
    TypeId protocol;
};

/** An identity, a directory and a switchboard, on a node. It knows none of its protocols by name.
 */
class Peer : private PortObserver
{
  public:
    Peer(std::shared_ptr<Community> shared,
         uint32_t ownIndex,
         Ptr<Node> ownNode,
         PeerSettings& attributes,
         std::vector<PeerId> neighbours);

    void Start();
    void Stop();
    /** An absent peer keeps what it knows, but sends and hears nothing. */
    void SetPresent(bool present, bool withinACall = false);
    void Dispose();

    /** Whether it was running for some time before it left or returned. */
    bool HasStayed() const
    {
        return m_stayed;
    }

    Switchboard switchboard; //!< First, since what follows its ports is fetched ahead.
    Identity identity;
    FullOverlay overlay;
    PeerSettings& settings;
    std::shared_ptr<Community> community;
    const uint32_t index;
    Ptr<Node> node;

  private:
    PacketLabel OnSending(const Ptr<Packet>& packet,
                          const Envelope& envelope,
                          const Address& to) override;
    bool OnArrival(const Ptr<Packet>& packet,
                   const Address& from,
                   const PacketLabel& label) override;
    void OnDropped(const Ptr<Packet>& packet, DropReason reason) override;

    bool m_everStarted{false};
    bool m_stayed{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_PEER_H
