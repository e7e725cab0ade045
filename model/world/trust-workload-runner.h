// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WORKLOAD_RUNNER_H
#define TRUST_WORKLOAD_RUNNER_H

#include "../deals/trust-trader.h"
#include "../support/trust-hash.h"
#include "trust-population.h"

#include <deque>

namespace ns3::trust::detail
{

constexpr uint32_t MAX_ROUNDS = 10000000;

/** Plays a workload's rounds on a population, and is all that the workload sees of it. */
class WorkloadRunner final : public Workload::World, private PortObserver
{
  public:
    using Log = std::vector<Workload::LogEntry>;

    /** `log` may be null. */
    WorkloadRunner(Ptr<Workload> driver, std::shared_ptr<const Log> log);
    ~WorkloadRunner() override;

    /** The workload's, checked. \throws InputError */
    Workload::Cast GetCast(uint32_t peers) const;

    /** Schedule the first round. \throws InputError */
    void Install(Population& population, int64_t stream);
    void Dispose();

    Population& GetPopulation() const
    {
        return *m_population;
    }

    /** See Workload::Handle. */
    bool IsExpected(uint32_t peer) const;

    /** For the further draws that an unexpected absence makes necessary, on one occasion. */
    HashedDraws MakeSpareDraws(uint64_t occasion) const
    {
        return HashedDraws(Hash(m_spareKey, occasion));
    }

    /** Takes the workload's own packets as they arrive; may be null. */
    const Ptr<ErrorModel>& GetErrorModel() const
    {
        return workload->m_receiveErrorModel.Read();
    }

    void TraceFlow(const FlowEvent& event) const
    {
        workload->m_flowTrace(event);
    }

    uint32_t GetPeerCount() const override;
    Workload::Handle& GetPeer(PeerId id) override;

    Random& GetRandom() override
    {
        return m_random;
    }

    Time GetRoundLength() const override
    {
        return m_population->peers[0]->settings.roundLength.Read();
    }

    Time GetQueryTimeout() const override
    {
        return m_population->peers[0]->settings.queryTimeout;
    }

    const Log& GetLog() const override
    {
        return *m_log;
    }

    PeerId CreateTarget() override
    {
        return m_population->GetCommunity().book.AddIdentity(NO_PEER);
    }

    PeerId FindStandIn(PeerId peer, uint64_t occasion) const override;
    void After(const Time& delay, std::function<void()> run) override;
    bool SetTime(double time) override;
    void EndRound() override;
    void ScorePrediction(PeerId rater, double trust, double rating) override;

    const Ptr<Workload> workload;
    /** Runs when the last round is over. */
    std::function<void()> onFinished;
    /** Run as each round begins, where rounds do not follow the clock. */
    std::vector<std::function<void(uint32_t round)>> atRoundStart;

  private:
    class Participant;

    /** Of a round, or of what comes before the first. */
    enum Stage
    {
        STARTING, //!< Within StartRound.
        UNDER_WAY,
        OVER
    };

    Calendar& GetCalendar() const
    {
        return m_population->GetCommunity().calendar;
    }

    /** Give every peer the protocol of deals, unless they have it. */
    void OpenMarket();
    std::function<void()> MakeTimer(const Time& delay, std::function<void()> run) const;
    void Begin();
    void EndStage(const char* method);
    void NextRound();
    void BeginRound();

    PacketLabel OnSending(const Ptr<Packet>& packet, const Envelope&, const Address& to) override
    {
        workload->m_serviceTxTrace(packet, to);
        return {};
    }

    bool OnArrival(const Ptr<Packet>& packet, const Address&, const PacketLabel&) override
    {
        return !GetErrorModel() || !GetErrorModel()->IsCorrupt(packet);
    }

    void OnDropped(const Ptr<Packet>&, DropReason) override
    {
        // The columns on dropped packets are of the trust port alone.
    }

    std::shared_ptr<const Log> m_log;
    Population* m_population{nullptr};
    std::vector<Participant> m_participants;
    Trader::Market m_market;
    std::deque<Trader> m_traders;
    Random m_random;
    uint64_t m_spareKey{0};
    bool m_followsClock{false};
    Stage m_stage{OVER};
    uint64_t m_endedInEvent{UINT64_MAX};
    Time m_roundBegan{Time::Min()};
};

/** The papers' search: providers are drawn from all who have the service, wherever they are. */
std::unique_ptr<ProviderSearch> MakeGlobalSearch(WorkloadRunner& world);

} // namespace ns3::trust::detail

#endif // TRUST_WORKLOAD_RUNNER_H
