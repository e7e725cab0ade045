// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WORKLOAD_H
#define TRUST_WORKLOAD_H

#include "../population/trust-population.h"
#include "../population/trust-topology.h"
#include "../support/trust-hash.h"

namespace ns3::trust::detail
{

constexpr uint32_t MAX_ROUNDS = 10000000;

/** The memory of a packet on its way, with its event. */
constexpr double BYTES_IN_FLIGHT = 450;

/** How one request for service ended. */
struct Deal
{
    enum Outcome
    {
        RATED,
        NO_OFFER,
        LOST
    };

    uint32_t requester{NO_PEER};
    Outcome outcome{RATED};
    double rating{0};
    std::optional<double> trust{}; //!< In the provider; nothing if it was chosen with no lookup.
};

/** What happens to a packet of a flow. */
struct FlowEvent
{
    enum Kind
    {
        OFFERED,
        DELIVERED,
        MET_DROPPER,
        NO_ROUTE, //!< At its source.
        TRIED     //!< TCP asks for a connection, or repeats a segment.
    };

    Kind kind;
    Time delay; //!< Of a delivery.
    bool first; //!< The flow had met no dropper before.
    uint32_t flow{0};
    uint32_t bytes{0}; //!< The payload of a delivery.
};

/** What the peers do with their trust. One object drives a whole population. */
class Workload : public Object
{
  public:
    static TypeId GetTypeId();

    using RequestTracedCallback = void (*)(uint32_t requester, double amount);
    using FlowTracedCallback = void (*)(const FlowEvent& event);
    using DealTracedCallback = void (*)(const Deal& deal);
    using PredictionTracedCallback = void (*)(uint32_t rater, double trust, double rating);

    /** Which peers take part in which draw of roles; the rest are good, or honest. */
    struct Cast
    {
        static Cast Everyone(uint32_t peers);
        std::vector<uint32_t> providers;
        std::vector<uint32_t> raters;
        /** All lying roles go to bad providers first, as collude always does. */
        bool liarsServeBadly{false};
        /** The good role is handed out first, however the shares were written. */
        bool goodFirst{false};
    };

    /** \throws InputError if the workload cannot run with so many peers. */
    virtual Cast GetCast(uint32_t peers) const;

    /** Who knows whom, if the workload dictates it. */
    virtual std::optional<Graph> GetGraph(uint32_t peers) const;

    /** The discovery for models that have none of their own. */
    virtual std::string GetDefaultDiscovery() const;

    /**
     * The time that a round needs, for lookups of at most the given length; 0 if rounds follow no
     * clock.
     */
    virtual Time GetShortestRound(Time longestLookup, Time queryTimeout) const;

    /** A low estimate of the memory that it takes, beyond that of idle peers. */
    virtual double EstimateBytes(uint32_t peers) const;

    /** Schedule the first round. \throws InputError */
    void Install(Population& population, int64_t stream);

    /** 0 if there is no end. */
    uint32_t GetRounds() const;
    uint32_t GetRoundsStarted() const;

    /** Runs when the last round is over. */
    std::function<void()> onFinished;

    /** Run as each round begins, where rounds do not follow the clock. */
    std::vector<std::function<void(uint32_t round)>> atRoundStart;

  protected:
    void DoDispose() override;

    /** Check the settings, make ready, and enter in the ground truth what will happen. */
    virtual void SetUp();

    /** What happens on the network before the first round; then `done`. */
    virtual void Prepare(const std::function<void()>& done);

    /** Play one round, counted from 0. */
    virtual void StartRound(uint32_t round) = 0;

    /**
     * Start the next round, or finish. A workload with no shortest round calls it when a round's
     * work is done.
     */
    void NextRound();

    /** Whether the ReceiveErrorModel takes this packet of the workload's own. */
    bool IsLost(Ptr<Packet> packet) const;

    /** Whether the peer runs, or would but for what is no part of the world, such as its battery.
     */
    bool IsExpected(uint32_t peer) const;

    /** For the further draws that an unexpected absence makes necessary, on one occasion. */
    HashedDraws MakeSpareDraws(uint64_t occasion) const;

    void SetRounds(uint32_t rounds);
    Population& GetPopulation() const;
    Community& GetCommunity() const;
    const PeerSettings& GetSettings() const;

    std::vector<Peer*> m_peers;
    /** The world's own stream. Its draws may depend on IsExpected, and on nothing that peers do. */
    Random m_random;
    /** Otherwise providers neither watch their reputation nor change their identity. */
    bool m_peersServe{true};
    TracedCallback<uint32_t, double> m_requestTrace;
    TracedCallback<const Deal&> m_dealTrace;
    TracedCallback<const FlowEvent&> m_flowTrace;
    TracedCallback<Ptr<const Packet>, const Address&> m_serviceTxTrace;
    TracedCallback<uint32_t, double, double> m_predictionTrace;

  private:
    void Begin();
    void BeginRound();

    Ptr<ErrorModel> m_receiveErrorModel;
    uint64_t m_spareKey{0};
    uint32_t m_rounds{};
    uint32_t m_nextRound{0};
    bool m_followsClock{false};
    Time m_roundBegan{Time::Min()};
};

} // namespace ns3::trust::detail

#endif // TRUST_WORKLOAD_H
