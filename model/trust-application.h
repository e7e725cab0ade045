// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_APPLICATION_H
#define TRUST_APPLICATION_H

#include "trust-behaviour.h"
#include "trust-deal.h"
#include "trust-discovery.h"
#include "trust-lookup-result.h"
#include "trust-model.h"

#include "ns3/application.h"
#include "ns3/packet.h"

#include <functional>
#include <memory>

namespace ns3::trust
{

namespace detail
{
struct PeerSettings;
struct PeerStack;
} // namespace detail

/**
 * One peer: a trust model, a way to find witnesses, a cache and a socket. TrustHelper installs it.
 *
 * Its Config path is `/NodeList/[i]/ApplicationList/[j]/$ns3::trust::TrustApplication`, which is
 * PATH below. The attributes of its model are under `PATH/Model`, and those of its discovery under
 * `PATH/Discovery`.
 */
class TrustApplication : public Application
{
  public:
    /** Takes the result of Evaluate. */
    using LookupCallback = std::function<void(const LookupResult&)>;

    /**
     * `PATH/Tx`: a trust packet is handed to the socket. `PATH/Rx`: one arrives.
     * \param packet the packet, without IP and UDP headers
     * \param peer the socket address that it goes to, or came from
     */
    using PacketTracedCallback = void (*)(Ptr<const Packet> packet, const Address& peer);

    /**
     * `PATH/Drop`: a trust packet is thrown away.
     * \param packet the packet
     * \param reason why
     */
    using DropTracedCallback = void (*)(Ptr<const Packet> packet, DropReason reason);

    /** `PATH/LookupStart`: Evaluate is called. */
    using LookupStartTracedCallback = void (*)();

    /**
     * `PATH/Evidence`: a lookup is about to end, and its model to be given what it heard.
     * \param evidence the advice on the candidates that are not cached, and on the references
     */
    using EvidenceTracedCallback = void (*)(const Evidence& evidence);

    /**
     * `PATH/LookupEnd`: a lookup ends, just before its callback runs.
     * \param result what the callback is given
     */
    using LookupEndTracedCallback = void (*)(const LookupResult& result);

    /**
     * `PATH/Rating`: the peer has rated a deal.
     * \param rating the rating
     */
    using RatingTracedCallback = void (*)(const Rating& rating);

    /**
     * `PATH/Credibility`: a witness is weighed, by a requester in each lookup or by a manager in
     * each epoch.
     * \param witness the witness
     * \param credibility how far it is believed, in [0, 1]
     * \param ignored whether it is shut out
     */
    using CredibilityTracedCallback = void (*)(PeerId witness, double credibility, bool ignored);

    /**
     * `PATH/Overheard`: a flooded or broadcast query reaches this peer for the first time.
     * \param asker who sent it
     * \param query its id, as in LookupResult::openQuery
     */
    using OverheardTracedCallback = void (*)(PeerId asker, uint32_t query);

    /**
     * `PATH/ModelValue`: the model has worked out the value that the attribute ModelValue names.
     * \param candidate whom it is about
     * \param value the value
     */
    using ModelValueTracedCallback = void (*)(PeerId candidate, double value);

    /**
     * `PATH/Deal`: a request of this peer has ended. With no workload, each Report is one.
     * \param deal how it ended
     */
    using DealTracedCallback = void (*)(const Deal& deal);

    /**
     * `PATH/Leave`: the peer goes away, by Leave, churn, a mobility trace or an empty battery.
     * `PATH/Join`: it is back.
     */
    using PresenceTracedCallback = void (*)();

    /**
     * `PATH/NewIdentity`: the peer gives up its identity for a fresh one, as a whitewasher does.
     * \param before the old one
     * \param now the new one
     */
    using IdentityTracedCallback = void (*)(PeerId before, PeerId now);

    /** \return the TypeId. */
    static TypeId GetTypeId();

    TrustApplication();
    ~TrustApplication() override;

    /**
     * Ask witnesses about some peers.
     * \param candidates the peers
     * \param context the kind of service
     * \param callback runs exactly once, never before Evaluate returns, and may itself call
     * Evaluate
     */
    void Evaluate(const std::vector<PeerId>& candidates, Context context, LookupCallback callback);

    /**
     * \param result what Evaluate gave
     * \return the candidate to deal with, by the attribute Selection; NO_PEER if there is none
     */
    PeerId Select(const LookupResult& result);

    /**
     * Rate a deal. The witnesses of the latest lookup of the target are judged by it.
     * \param target the provider
     * \param rating in [0, 1]
     * \param context the kind of service
     * \param amount what the deal was worth; not negative
     * \throws InputError for a rating or an amount outside those limits
     */
    void Report(PeerId target, double rating, Context context = 0, double amount = DEFAULT_AMOUNT);

    /**
     * Count a deal that this peer asked for, also one that failed before there was a service to
     * rate. If it was RATED, this does Report's work too.
     * \param deal its requester is filled in
     * \throws InputError as Report does, for a trust outside [0, 1], and for a missing provider
     */
    void ReportDeal(Deal deal);

    /**
     * Take the node out of the network until Join, as when its battery is empty. The peer keeps
     * what it knows, but sends and hears nothing, and its lookups end as stopped. On a network from
     * this module's helpers, the node relays nothing either. It may be called from any trace sink
     * or callback, and a second call does nothing.
     */
    void Leave();

    /** Undo Leave. The peer is then back, unless churn or a mobility trace also has it away. */
    void Join();

    /** \return false while the peer is away, by Leave, churn or a mobility trace. */
    bool IsPresent() const;

    /** \return the current identity. It starts as the node's index in TrustHelper::Install. */
    PeerId GetPeerId() const;

    /**
     * For a script; no model or discovery has a way to it.
     * \param id any identity of this installation, also a former one or a sybil's
     * \return the application that holds it, and so its node and address; null if none does
     */
    Ptr<TrustApplication> FindPeer(PeerId id) const;

    /** \return the socket address at which the peer takes trust packets. */
    Address GetAddress() const;

    /** \return the models' time: rounds since the first began. */
    double GetRound() const;

    /** \return the peer's model. */
    Ptr<TrustModel> GetModel() const;

    /** \return the peer's discovery. */
    Ptr<Discovery> GetDiscovery() const;

    /** \return how the peer serves. */
    Ptr<ServiceBehaviour> GetServiceBehaviour() const;

    /** \return how the peer advises. */
    Ptr<AdviceBehaviour> GetAdviceBehaviour() const;

// Application has this method only from ns-3.42, so it cannot be marked `override`.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winconsistent-missing-override"
#endif
    /**
     * Fix the random stream for jitter, the discovery and selection.
     * \param stream its number
     * \return the number of streams used, 1
     */
    int64_t AssignStreams(int64_t stream); // NOLINT(modernize-use-override)
#ifdef __clang__
#pragma clang diagnostic pop
#endif

  protected:
    /** Forgets all lookups, with no callback. */
    void DoDispose() override;

  private:
    friend struct detail::PeerSettings;
    friend struct detail::PeerStack;

    void StartApplication() override;
    void StopApplication() override;
    detail::PeerStack& GetInstalled() const;
    // Null until it is installed.
    Ptr<TrustModel> PeekModel() const;
    Ptr<Discovery> PeekDiscovery() const;

    std::unique_ptr<detail::PeerSettings> m_settings;
    std::unique_ptr<detail::PeerStack> m_peer;
};

} // namespace ns3::trust

#endif // TRUST_APPLICATION_H
