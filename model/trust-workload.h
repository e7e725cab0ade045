// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WORKLOAD_H
#define TRUST_WORKLOAD_H

#include "trust-application.h"
#include "trust-random.h"
#include "trust-setting.h"

#include "ns3/application-container.h"
#include "ns3/error-model.h"
#include "ns3/traced-callback.h"

#include <functional>

namespace ns3::trust
{

namespace detail
{
class WorkloadRunner;
}

/**
 * Decides who wants what, and when. One object drives a whole population, whose peers it numbers
 * from 0, as the ids that they began with. Only StartRound must be written.
 */
class Workload : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /**
     * \param applications all that one TrustHelper::Install returned
     * \return their workload, to connect to its trace sources; null if they have none
     * \throws InputError
     */
    static Ptr<Workload> Of(const ApplicationContainer& applications);

    /**
     * `Request`: a peer asks for service.
     * \param requester the peer
     * \param amount what the deal is worth
     */
    using RequestTracedCallback = void (*)(PeerId requester, double amount);

    /**
     * `Flow`: something happens to a packet of the workload's flows.
     * \param event what happens
     */
    using FlowTracedCallback = void (*)(const FlowEvent& event);

    /**
     * `Prediction`: a trust value meets the rating that it foretold.
     * \param rater the peer
     * \param trust its trust in the target
     * \param rating what it then made of the target
     */
    using PredictionTracedCallback = void (*)(PeerId rater, double trust, double rating);

    /** What must be known of a workload before the run. */
    struct Plan
    {
        std::string discovery{"referral"}; //!< For models that have none of their own.
        bool hasDeals{false};              //!< `deals` is then 0, and not empty, until the first.
        bool amountsVary{false};           //!< Else a provider that goes by amounts is warned of.
        bool twoSided{
            false}; //!< In each deal from Handle::Open, the provider rates the requester too.
        /** Otherwise providers neither watch their reputation nor change their identity. */
        bool peersServe{true};
        bool playsLog{false}; //!< Ratings come from World::GetLog, and not from service roles.
        /** That a peer has dealt with a lookup's target, if that is fixed. It gives nr/p its p. */
        std::optional<double> witnessProbability{};

        uint32_t nodes{128};       //!< trust-sim's default, as are those below.
        uint32_t rounds{100};      //!< 0 if SetUp sets them.
        uint32_t routedNodes{20};  //!< On a MANET with a routing protocol.
        uint32_t routedRounds{30}; //!< There too.
        std::string providers{"good:0.2,bad:0.4,random:0.4"}; //!< The shares of service roles.
        std::string raters{"honest:0.2,invert:0.8"};          //!< The shares of advice roles.
    };

    /** Who takes which part. */
    struct Cast
    {
        std::vector<PeerId> providers; //!< Those who share the service roles; the rest are good.
        std::vector<PeerId> raters;    //!< Those who share the advice roles; the rest are honest.
        /** Who knows whom, one way, in place of a topology that is drawn. */
        std::optional<std::vector<std::pair<PeerId, PeerId>>> edges{};
        /** The good role is handed out first, and every lie goes to the other providers first. */
        bool attackersLie{false};
    };

    /** One deal to be made in packets: request, offers, lookup, order, service and rating. */
    struct Request
    {
        std::vector<PeerId> providers; //!< Other peers, each once, who offer if it reaches them.
        Context context{0};            //!< The kind of service.
        double amount{DEFAULT_AMOUNT}; //!< What the deal is worth.
        Time lookupTimeout;            //!< 0 for none but the application's.
        bool blind{false};             //!< Choose among the offers at random, with no lookup.
    };

    /** A row of a rating log. */
    struct LogEntry
    {
        PeerId rater;  //!< Who gave it.
        Rating rating; //!< Its time is in seconds.
    };

    /** One peer, as its workload drives it. */
    class Handle
    {
      public:
        virtual ~Handle() = default;

        /** \return its application: to look up, to choose, to report a deal, and to serve. */
        virtual TrustApplication& GetApplication() const = 0;

        /** \return whether it has started, and is neither away nor stopped. */
        virtual bool IsRunning() const = 0;

        /**
         * \return whether it runs, or would but for what may differ among models, such as its
         * battery. So that all models meet one world, let draws depend on this, not on IsRunning.
         */
        virtual bool IsExpected() const = 0;

        /** \return the peers that the topology lets it know. */
        virtual const std::vector<PeerId>& GetContacts() const = 0;

        /**
         * \param delay not negative
         * \param run is called then, in the context of the peer's node, also if the peer is away
         */
        virtual void After(const Time& delay, std::function<void()> run) = 0;

        /**
         * Find the providers for a request. It draws from World::GetRandom.
         * \param able those that have the service; it may reorder them
         * \param willing the probability that one of them responds
         * \param most how many are enough
         * \return for Request::providers
         */
        virtual std::vector<PeerId> Search(std::vector<PeerId>& able,
                                           double willing,
                                           uint32_t most) = 0;

        /**
         * Start a deal. The peer must be running. OnDeal is told how it ends, unless the peer opens
         * another first: it then counts as lost, with a warning.
         * \param request what is wanted, and from whom
         */
        virtual void Open(const Request& request) = 0;

        /**
         * Have the peer rate another, with no deal to count.
         * \param rating its time is filled in
         * \param done runs once any publication of it has arrived or timed out
         */
        virtual void Rate(Rating rating, std::function<void()> done) = 0;

        /**
         * Send a message of the workload's own, which OnNotice is given where it arrives. It counts
         * as a service packet, and is not acknowledged. A peer that is away sends nothing.
         * \param to a peer, or Discovery::NEARBY
         * \param bytes what it says; with 12 bytes of header it must fit in a packet
         */
        virtual void Send(PeerId to, const std::vector<uint8_t>& bytes) = 0;
    };

    /** The population that a workload drives. */
    class World
    {
      public:
        virtual ~World() = default;

        /** \return the number of peers. */
        virtual uint32_t GetPeerCount() const = 0;

        /**
         * \param id any identity of a peer
         * \return that peer
         */
        virtual Handle& GetPeer(PeerId id) = 0;

        /** \return the workload's random stream. Its draws must not depend on what peers do. */
        virtual toolkit::Random& GetRandom() = 0;

        /** \return the applications' RoundLength. */
        virtual Time GetRoundLength() const = 0;

        /** \return the applications' QueryTimeout. */
        virtual Time GetQueryTimeout() const = 0;

        /** \return the rating log, in order of time; empty unless one was loaded. */
        virtual const std::vector<LogEntry>& GetLog() const = 0;

        /** \return a fresh identity that no peer holds, to be rated and looked up. */
        virtual PeerId CreateTarget() = 0;

        /**
         * \param peer one that was drawn
         * \param occasion a number that differs for each call; it fixes the choice
         * \return that peer or, if it is expected but not running, another that is running
         */
        virtual PeerId FindStandIn(PeerId peer, uint64_t occasion) const = 0;

        /**
         * \param delay not negative
         * \param run is called then
         */
        virtual void After(const Time& delay, std::function<void()> run) = 0;

        /**
         * Where rounds follow no clock, move the models' time on within a round.
         * \param time in rounds
         * \return false once all applications have stopped
         */
        virtual bool SetTime(double time) = 0;

        /** Where rounds follow no clock: this round's work is done. Call it once in each. */
        virtual void EndRound() = 0;

        /**
         * Score a trust value against the rating that it foretold, where there is no deal.
         * \param rater the peer
         * \param trust its trust in the target
         * \param rating what it then made of the target
         */
        virtual void ScorePrediction(PeerId rater, double trust, double rating) = 0;
    };

    /** \return the plan; by default one with no deals, and the default flags of `trade`. */
    virtual Plan GetPlan() const;

    /**
     * \param peers their number
     * \return by default, all as providers and as raters
     * \throws InputError if the workload cannot run with so many
     */
    virtual Cast GetCast(uint32_t peers) const;

    /**
     * \param longestLookup the time that a lookup may take
     * \param queryTimeout the applications' QueryTimeout
     * \return the time that a round needs. Rounds then follow the clock, and begin every
     * RoundLength. With 0, the default, each lasts until World::EndRound.
     */
    virtual Time GetShortestRound(Time longestLookup, Time queryTimeout) const;

    /**
     * \param peers their number
     * \return a low estimate of the memory that it takes, beyond that of idle peers; by default 0
     */
    virtual double EstimateBytes(uint32_t peers) const;

    /** \return the attribute Rounds; 0 if there is no end. */
    uint32_t GetRounds() const;

    /** \return how many rounds have begun. */
    uint32_t GetRoundsStarted() const;

  protected:
    /** The memory of a packet on its way, with its event. */
    static constexpr double BYTES_IN_FLIGHT = 450;

    /**
     * \param time any
     * \param factor not negative
     * \return their product, rounded in the same way in every release of ns-3
     */
    static Time Scale(const Time& time, double factor);

    /**
     * The peers are installed: check the settings, and make ready.
     * \throws InputError
     */
    virtual void SetUp();

    /** \param done call it after what must happen on the network before the first round */
    virtual void Prepare(const std::function<void()>& done);

    /** \param round the one to play, counted from 0 */
    virtual void StartRound(uint32_t round) = 0;

    /**
     * A deal from Handle::Open has ended, and has been rated and counted.
     * \param request as it was given
     * \param deal how it ended
     */
    virtual void OnDeal(const Request& request, const Deal& deal);

    /**
     * A message from Handle::Send has arrived.
     * \param receiver the peer
     * \param sender the identity that it bears
     * \param bytes what it says
     */
    virtual void OnNotice(PeerId receiver, PeerId sender, const std::vector<uint8_t>& bytes);

    /** \return the population, from SetUp on. */
    World& GetWorld() const;

  private:
    friend class detail::WorkloadRunner;

    World* m_world{nullptr};
    uint32_t m_rounds{};
    uint32_t m_roundsStarted{0};
    toolkit::Setting<Ptr<ErrorModel>> m_receiveErrorModel;
    TracedCallback<PeerId, double> m_requestTrace;
    TracedCallback<const Deal&> m_dealTrace;
    TracedCallback<const FlowEvent&> m_flowTrace;
    TracedCallback<Ptr<const Packet>, const Address&> m_serviceTxTrace;
    TracedCallback<PeerId, double, double> m_predictionTrace;
};

/** The base of workloads whose peers make deals. */
class Market : public Workload
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** \return a plan that has deals. */
    Plan GetPlan() const override;
};

} // namespace ns3::trust

#endif // TRUST_WORKLOAD_H
