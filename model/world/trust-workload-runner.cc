// SPDX-License-Identifier: GPL-2.0-only

#include "trust-workload-runner.h"

#include "../support/trust-require.h"

#include "ns3/rng-seed-manager.h"

namespace ns3::trust::detail
{

class WorkloadRunner::Participant final : public Workload::Handle
{
  public:
    Participant(WorkloadRunner& runner, PeerStack& peer)
        : m_runner(runner),
          m_peer(peer)
    {
    }

    TrustApplication& GetApplication() const override
    {
        return *m_peer.community->applications[m_peer.index];
    }

    bool IsRunning() const override
    {
        return m_peer.switchboard.IsRunning();
    }

    bool IsExpected() const override
    {
        return m_runner.IsExpected(m_peer.index);
    }

    const std::vector<PeerId>& GetContacts() const override
    {
        return m_peer.overlay.GetNeighbours();
    }

    void After(const Time& delay, std::function<void()> run) override
    {
        AfterOn(m_peer.switchboard.nodeId, delay, m_runner.MakeTimer(delay, std::move(run)));
    }

    std::vector<PeerId> Search(std::vector<PeerId>& able, double willing, uint32_t most) override
    {
        RequireBetween("the probability of a response", willing, 0, 1);
        return m_runner.m_market.search->Draw(m_peer.index, able, willing, most);
    }

    void Open(const Workload::Request& request) override
    {
        RequireBetween("an amount", request.amount, 0, MAX_QUANTITY);
        std::vector<PeerId> others = request.providers;
        std::sort(others.begin(), others.end());
        const auto isNoOther = [this](PeerId id) {
            return !m_peer.identity.Exists(id) || m_peer.identity.Holds(id);
        };
        if (!IsRunning() || std::any_of(others.begin(), others.end(), isNoOther) ||
            std::adjacent_find(others.begin(), others.end()) != others.end())
        {
            FailPlugin(*m_runner.workload,
                       "Handle::Open",
                       "needs a requester that IsRunning, and other peers as providers, each once");
        }
        m_runner.OpenMarket();
        m_runner.m_traders[m_peer.index].Open(request);
    }

    void Rate(Rating rating, std::function<void()> done) override
    {
        rating.time = m_peer.agent.Now();
        m_peer.Rate(rating, std::move(done));
    }

    void Send(PeerId to, const std::vector<uint8_t>& bytes) override
    {
        m_runner.OpenMarket();
        Switchboard& switchboard = m_peer.switchboard;
        Notice notice;
        RequireBetween("the bytes of a workload's message",
                       bytes.size(),
                       0,
                       switchboard.GetPayloadLimit() - notice.GetSerializedSize());
        notice.bytes = bytes;
        notice.id = bytes.size();
        notice.sender = m_peer.identity.GetId();
        if (to == Discovery::NEARBY)
        {
            notice.flags = switchboard.GetNearbyFlag();
            switchboard.SendNearby(notice);
        }
        else
        {
            switchboard.Send(notice, to);
        }
    }

    Refusal OnNotice(const Notice& notice, const Address& from)
    {
        if (!m_peer.switchboard.directory.IsAt(notice.sender, WithPort(from, m_peer.settings.port)))
        {
            return DropReason::UNMATCHED; // From another installation on the same channel.
        }
        CallPlugin(*m_runner.workload, "OnNotice", [&] {
            m_runner.workload->OnNotice(m_peer.index, notice.sender, notice.bytes);
        });
        return std::nullopt;
    }

  private:
    WorkloadRunner& m_runner;
    PeerStack& m_peer;
};

WorkloadRunner::WorkloadRunner(Ptr<Workload> driver, std::shared_ptr<const Log> log)
    : workload(driver),
      m_log(log ? std::move(log) : std::make_shared<const Log>())
{
    m_market.search = MakeGlobalSearch(*this);
    m_market.onOpened = [this](PeerId requester, double amount) {
        FireExempt(workload->m_requestTrace, requester, amount);
    };
    m_market.onClosed = [this](const Workload::Request* request, const Deal& deal) {
        FireExempt(m_population->peers[deal.requester]->settings.dealTrace, deal);
        if (request != nullptr)
        {
            CallPlugin(*workload, "OnDeal", [&] { workload->OnDeal(*request, deal); });
        }
    };
}

WorkloadRunner::~WorkloadRunner()
{
    workload->m_world = nullptr;
}

Workload::Cast
WorkloadRunner::GetCast(uint32_t peers) const
{
    Workload::Cast cast =
        CallPlugin(*workload, "GetCast", [&] { return workload->GetCast(peers); });
    for (std::vector<PeerId> list : {cast.providers, cast.raters})
    {
        std::sort(list.begin(), list.end());
        if (!list.empty() &&
            (list.back() >= peers || std::unique(list.begin(), list.end()) != list.end()))
        {
            FailPlugin(*workload, "GetCast", "listed a peer twice, or one that does not exist");
        }
    }
    for (std::size_t i = 0; cast.edges && i < cast.edges->size(); ++i)
    {
        const auto [from, to] = (*cast.edges)[i];
        RequireInRange(*workload, "GetCast", "an edge's end", std::max(from, to), peers - 1);
    }
    return cast;
}

void
WorkloadRunner::Install(Population& population, int64_t stream)
{
    m_population = &population;
    workload->m_world = this;
    m_participants.reserve(population.peers.size());
    const auto traceDeal =
        MakeCallback(&TracedCallback<const Deal&>::operator(), &workload->m_dealTrace);
    for (PeerStack* peer : population.peers)
    {
        m_participants.emplace_back(*this, *peer);
        peer->settings.dealTrace.ConnectWithoutContext(traceDeal);
    }
    GetCalendar().hasWorkload = true;
    m_spareKey = Hash(Hash(RngSeedManager::GetSeed(), RngSeedManager::GetRun()), stream);
    m_random.SetStream(stream);
    m_followsClock = workload->GetShortestRound(Time(), GetQueryTimeout()).IsStrictlyPositive();
    if (!m_followsClock)
    {
        GetCalendar().round = 0;
    }
    else
    {
        RequireWithinClock(static_cast<double>(GetRoundLength().GetTimeStep()) *
                           workload->m_rounds);
    }
    m_market.twoSided = population.truth.plan.twoSided;
    if (population.truth.plan.hasDeals)
    {
        OpenMarket();
    }
    CallPlugin(*workload, "SetUp", [this] { workload->SetUp(); });
    // One step late, so that applications that start at the same time are running.
    After(std::max(population.peers[0]->settings.warmUp - Simulator::Now(), Time()) + TimeStep(1),
          [this] { Begin(); });
}

void
WorkloadRunner::Dispose()
{
    atRoundStart.clear();
    onFinished = nullptr;
    workload->Dispose();
}

void
WorkloadRunner::OpenMarket()
{
    for (std::size_t i = m_traders.size(); i < m_participants.size(); ++i)
    {
        PeerStack& peer = *m_population->peers[i];
        m_traders.emplace_back(peer.switchboard, peer.advice, peer.provider, m_market);
        peer.switchboard.Handle<Notice, &Participant::OnNotice>(m_participants[i]);
        peer.switchboard.Open(MessageKind::SERVICE, *this);
    }
}

void
WorkloadRunner::Begin()
{
    // Rounds that follow no clock would all be spent on peers that cannot answer yet.
    if (!m_followsClock && GetCalendar().unstartedPeers > 0)
    {
        GetCalendar().onAllStarted = [this] { After(TimeStep(1), [this] { Begin(); }); };
        return;
    }
    m_stage = UNDER_WAY;
    CallPlugin(*workload, "Prepare", [this] {
        workload->Prepare([this] { EndStage("Prepare's done"); });
    });
}

void
WorkloadRunner::NextRound()
{
    RequireWithinClock(Simulator::Now().GetTimeStep());
    if (workload->m_rounds > 0 && workload->m_roundsStarted == workload->m_rounds)
    {
        GetCalendar().workloadFinished = true;
        if (onFinished)
        {
            onFinished();
        }
        return;
    }
    if (GetCalendar().IsOver())
    {
        return;
    }
    if (workload->m_rounds == 0 && Simulator::Now() == m_roundBegan)
    {
        // Endless rounds that take no time would keep the clock from ever reaching Simulator::Stop.
        After(GetRoundLength(), [this] { NextRound(); });
        return;
    }
    m_roundBegan = Simulator::Now();
    if (m_followsClock)
    {
        After(GetRoundLength(), [this] { NextRound(); });
    }
    else if (auto& epochs = m_population->epochs)
    {
        epochs->RunBefore(workload->m_roundsStarted, [this] { BeginRound(); });
        return;
    }
    BeginRound();
}

void
WorkloadRunner::BeginRound()
{
    if (!m_followsClock)
    {
        GetCalendar().round = workload->m_roundsStarted;
        for (const auto& change : atRoundStart)
        {
            change(workload->m_roundsStarted);
        }
    }
    for (std::size_t i = 0; m_population->truth.plan.peersServe && i < GetPeerCount(); ++i)
    {
        m_population->peers[i]->provider.BeginRound();
    }
    m_stage = STARTING;
    CallPlugin(*workload, "StartRound", [this] {
        workload->StartRound(workload->m_roundsStarted++);
    });
    m_stage = m_stage == STARTING ? UNDER_WAY : m_stage;
}

bool
WorkloadRunner::IsExpected(uint32_t peer) const
{
    const Peer& expected = *m_population->peers[peer];
    // Where rounds follow no clock, it depends on the model in which of them a trace has it away.
    return expected.switchboard.IsRunning() ||
           (expected.switchboard.IsStarted() &&
            !NodePresence::IsAwayBy(*expected.node, Absence::CHURN) &&
            !(m_followsClock && NodePresence::IsAwayBy(*expected.node, Absence::TRACE)));
}

uint32_t
WorkloadRunner::GetPeerCount() const
{
    return m_participants.size();
}

Workload::Handle&
WorkloadRunner::GetPeer(PeerId id)
{
    const uint32_t owner =
        id < GetPeerCount() ? id : m_population->GetCommunity().book.GetOwner(id);
    if (owner == NO_PEER)
    {
        FailPlugin(*workload,
                   "World::GetPeer",
                   "was given " + std::to_string(id) + ", which is no peer's id");
    }
    return m_participants[owner];
}

PeerId
WorkloadRunner::FindStandIn(PeerId peer, uint64_t occasion) const
{
    constexpr int MOST_TRIES = 100;
    const bool expected =
        m_participants
            [RequireInRange(*workload, "World::FindStandIn", "a peer", peer, GetPeerCount() - 1)]
                .IsExpected();
    HashedDraws spare = MakeSpareDraws(occasion);
    for (int tries = 0; expected && tries < MOST_TRIES && !m_participants[peer].IsRunning();
         ++tries)
    {
        peer = spare.Below(GetPeerCount());
    }
    return peer;
}

std::function<void()>
WorkloadRunner::MakeTimer(const Time& delay, std::function<void()> run) const
{
    if (delay.IsStrictlyNegative() || !run)
    {
        FailPlugin(*workload, "After", "takes a function, and a delay that is not negative");
    }
    return [this, run = std::move(run)] { CallPlugin(*workload, "After's timer", std::cref(run)); };
}

void
WorkloadRunner::After(const Time& delay, std::function<void()> run)
{
    detail::After(delay, MakeTimer(delay, std::move(run)));
}

bool
WorkloadRunner::SetTime(double time)
{
    Calendar& calendar = GetCalendar();
    if (!calendar.round || !(time >= *calendar.round && time < workload->m_roundsStarted))
    {
        FailPlugin(*workload,
                   "World::SetTime",
                   "needs rounds that follow no clock, and a time from now to this round's end");
    }
    calendar.round = calendar.IsOver() ? calendar.round : time;
    return !calendar.IsOver();
}

void
WorkloadRunner::EndRound()
{
    if (m_followsClock)
    {
        FailPlugin(*workload,
                   "World::EndRound",
                   "was called, but GetShortestRound has the rounds follow the clock");
    }
    EndStage("World::EndRound");
}

void
WorkloadRunner::EndStage(const char* method)
{
    const Stage stage = std::exchange(m_stage, OVER);
    // The first call may have begun the next round already, within this event.
    const bool again =
        std::exchange(m_endedInEvent, Simulator::GetEventCount()) == Simulator::GetEventCount();
    if (stage == OVER || (stage == UNDER_WAY && again))
    {
        FailPlugin(*workload, method, "was called twice, or with no round under way");
    }
    if (stage == STARTING)
    {
        detail::After(Time(), [this] { NextRound(); }); // Or such rounds would nest without end.
        return;
    }
    NextRound();
}

void
WorkloadRunner::ScorePrediction(PeerId rater, double trust, double rating)
{
    const char* method = "World::ScorePrediction";
    workload->m_predictionTrace(
        RequireInRange(*workload, method, "a peer", rater, GetPeerCount() - 1),
        RequireInRange(*workload, method, "a trust", trust),
        RequireInRange(*workload, method, "a rating", rating));
}

} // namespace ns3::trust::detail
