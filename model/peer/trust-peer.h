// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_H
#define TRUST_PEER_H

#include "../discovery/trust-discovery.h"
#include "../support/trust-random.h"
#include "trust-checked-model.h"
#include "trust-community.h"
#include "trust-exchanges.h"
#include "trust-messenger.h"
#include "trust-peer-settings.h"
#include "trust-publisher.h"
#include "trust-requester.h"
#include "trust-witness.h"

#include "ns3/trust-application.h"

namespace ns3::trust::detail
{

class Manager;

/** The parts of a TrustApplication, and the dispatch of packets among them. */
struct Peer
{
    Peer();
    ~Peer();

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
    void Dispose();

    bool IsRunning() const
    {
        return started && present;
    }

    CheckedModel Model() const
    {
        return {*model, fields};
    }

    /** The candidate to deal with; NO_PEER if there is none. */
    PeerId Select(const std::vector<Candidate>& candidates);

    /** Nothing if the model does not say. */
    std::optional<std::size_t> GetStateBytes() const;

    /** Model time, in rounds. */
    double Now() const;

    /** `done` runs once the rating's publication, if there is one, has arrived or timed out. */
    void Report(const Rating& rating, std::function<void()> done = {});

    /** At the start of a round: a whitewasher whose identity has had its time takes a new one. */
    void RenewIdentity();

    /** Act on a well-formed message; why not, if it is dropped. */
    std::optional<DropReason> Dispatch(const Message& message, const Address& from);

    // What most packets touch lies together, from the messenger to the settings.
    Messenger messenger{*this};
    std::shared_ptr<Community> community;
    Ptr<TrustModel> model;
    Ptr<AdviceBehaviour> advice;
    Ptr<Discovery> discovery;
    Random random;
    uint32_t index{0};
    PeerId id{NO_PEER};
    Fields fields{0};
    bool global{false}; //!< The model is a GlobalModel.
    bool started{false};
    bool present{true};

    Ptr<ServiceBehaviour> service;
    Exchanges exchanges{*this};
    Witness witness{*this};
    PeerSettings settings;
    Requester requester{*this};
    Publisher publisher{*this};
    std::unique_ptr<Manager> manager; //!< Null unless it is one.

    Ptr<Node> node;
    /** Whom the topology lets it know, in random order. */
    std::vector<PeerId> contacts;

    bool drops{false}; //!< Its service role also decides what its node forwards.

  private:
    void RenewIdentityEachRound();

    bool m_everStarted{false};
    double m_identitySince{0}; //!< Rounds.
};

/** The node's first TrustApplication that a helper installed; null if it has none. */
Peer* FindPeer(const Node& node);

} // namespace ns3::trust::detail

#endif // TRUST_PEER_H
