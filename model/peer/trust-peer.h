// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_H
#define TRUST_PEER_H

#include "../networks/trust-node-presence.h"
#include "../support/trust-streams.h"
#include "trust-checked-model.h"
#include "trust-community.h"
#include "trust-discovery-host.h"
#include "trust-exchanges.h"
#include "trust-messenger.h"
#include "trust-peer-settings.h"
#include "trust-publisher.h"
#include "trust-requester.h"
#include "trust-round-trips.h"
#include "trust-witness.h"

#include "ns3/trust-application.h"
#include "ns3/trust-global-model.h"

namespace ns3::trust::detail
{

/** What a peer that is a score manager does besides. */
class Office
{
  public:
    virtual ~Office() = default;
    /** Take a publication, a managed query or scores; why not, if it is dropped. */
    virtual std::optional<DropReason> Receive(const Message& message, const Address& from) = 0;
    virtual std::size_t GetStateBytes() const = 0;
};

/** The parts of a TrustApplication, and the dispatch of packets among them. */
struct Peer
{
    static Peer& Of(const TrustApplication& application)
    {
        return *application.m_peer;
    }

    /** \throws InputError unless the model knows the name in the attribute ModelValue. */
    void RequireKnownModelValue() const;

    void Start();
    void Stop();
    /** An absent peer keeps what it knows, but sends and hears nothing. */
    void SetPresent(bool isPresent);
    /** For TrustApplication's. They change the presence of the node. */
    void Leave();
    void Join();
    void Dispose();

    bool IsRunning() const
    {
        return started && present;
    }

    CheckedModel Model() const
    {
        return CheckedModel(*model);
    }

    /** Not kept, since an attribute of the model may change it. */
    Fields GetFields() const
    {
        return Model().GetFields();
    }

    bool Asks() const
    {
        return GetFields() != field::NONE;
    }

    /** Whether the identity is, or was, one of its own. Whose the others are, it cannot know. */
    bool Holds(PeerId identity) const
    {
        return community->book.GetOwner(identity) == index;
    }

    /** Nobody vouches for itself, and a peer's own word is no advice to it. */
    bool IsHearsay(const Recommendation& said) const
    {
        return said.witness != said.target && !Holds(said.witness);
    }

    /** The candidate to deal with; NO_PEER if there is none. */
    PeerId Select(const std::vector<Candidate>& candidates);

    /** Nothing if the model does not say. */
    std::optional<std::size_t> GetStateBytes() const;

    /** Model time, in rounds. */
    double Now() const;

    /** `done` runs once the rating's publication, if there is one, has arrived or timed out. */
    void Report(const Rating& rating, std::function<void()> done = {});

    /** What the service behaviour does at the start of each round. */
    void BeginRound();

    /** Act on a well-formed message; why not, if it is dropped. */
    std::optional<DropReason> Dispatch(const Message& message, const Address& from);

    Messenger messenger{*this};
    std::shared_ptr<Community> community;
    Ptr<TrustModel> model;
    GlobalModel* global{nullptr}; //!< The model, if it is one.
    Ptr<Discovery> discovery;
    Ptr<AdviceBehaviour> advice;
    Ptr<ServiceBehaviour> service;
    Random random;
    uint32_t index{0};
    PeerId id{NO_PEER};
    Context servedContext{0}; //!< In which others last asked for its service.
    uint32_t departures{0};   //!< What it held back before the latest is never sent.
    bool started{false};
    bool present{true};
    bool publishes{false}; //!< Its discovery has managers.

    DiscoveryHost host{*this};
    Exchanges exchanges{*this};
    Witness witness{*this};
    PeerSettings settings;
    Requester requester{*this};
    Publisher publisher{*this};
    std::unique_ptr<Office> manager;        //!< Null unless it is one.
    std::unique_ptr<RoundTrips> roundTrips; //!< Null unless its discovery has a GiveUp.

    Ptr<Node> node;
    /** Whom the topology lets it know, in random order. */
    std::vector<PeerId> contacts;

  private:
    void BeginEachRound();
    void RenewIdentity();
    void NoteStay() const;
    void Depart();
    void LookUpOwnReputation();

    bool m_everStarted{false};
    bool m_hasLeft{false};
    double m_identitySince{0}; //!< Rounds.
};

/** The node's first TrustApplication that a helper installed; null if it has none. */
Peer* FindPeer(const Node& node);

/** The node, and any peer on it, is away for one more reason. */
void LeaveNetwork(Ptr<Node> node, Absence why);

/** One such reason has ended. */
void ReturnToNetwork(Ptr<Node> node, Absence why);

} // namespace ns3::trust::detail

#endif // TRUST_PEER_H
