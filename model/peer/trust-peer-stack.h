// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_STACK_H
#define TRUST_PEER_STACK_H

#include "../advice/trust-advice-protocol.h"
#include "../deals/trust-provider.h"
#include "trust-peer.h"

namespace ns3::trust::detail
{

/**
 * A peer with the protocols that every TrustApplication has. Managers, traders and watchdogs are
 * added to its switchboard by whoever installs them.
 */
struct PeerStack : Peer
{
    /** Give the application its peer, as the community's next. */
    static PeerStack& Install(TrustApplication& application,
                              std::shared_ptr<Community> community,
                              Ptr<Node> node,
                              std::vector<PeerId> neighbours,
                              Ptr<TrustModel> model,
                              Ptr<Discovery> discovery);

    /** Null until it is installed. */
    static PeerStack* Of(const TrustApplication& application)
    {
        return application.m_peer.get();
    }

    /** \throws InputError unless the model knows the name in the attribute ModelValue. */
    void RequireKnownModelValue() const;

    /** AdviceProtocol::Report, for a rating from outside the module. \throws InputError */
    void Rate(const Rating& rating, std::function<void()> done = {});

    /** Nothing if the model does not say. */
    std::optional<std::size_t> GetStateBytes() const;

    using Peer::Peer;

    Agent agent{identity, community->calendar, settings, settings.random};
    AdviceProtocol advice{agent, switchboard, community->packetTraces.advised};
    Provider provider{agent, switchboard, identity, advice.requester, settings.identityTrace};
    std::optional<Context> relayContext; //!< In which its watchdog rates forwarding.
    bool hasLeft{false};                 //!< By TrustApplication::Leave.
    bool hasReported{false};             //!< By Rate.
};

/** Those that a helper installed. */
std::vector<PeerStack*> ListPeersOn(const Node& node);

/** The node's first TrustApplication that a helper installed; null if it has none. */
PeerStack* FindPeer(const Node& node);

/** The node, and any peer on it, is away for one more reason. */
void LeaveNetwork(Ptr<Node> node, Absence why);

/** One such reason has ended. */
void ReturnToNetwork(Ptr<Node> node, Absence why);

} // namespace ns3::trust::detail

#endif // TRUST_PEER_STACK_H
