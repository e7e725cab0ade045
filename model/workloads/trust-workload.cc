// SPDX-License-Identifier: GPL-2.0-only

#include "trust-workload.h"

#include "../support/trust-schedule.h"

#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Workload);

TypeId
Workload::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::Workload")
            .SetParent<Object>()
            .SetGroupName("Trust")
            .AddAttribute("Rounds",
                          "Rounds to play; 0 to play until the simulator is stopped.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&Workload::m_rounds),
                          MakeUintegerChecker<uint32_t>(0, MAX_ROUNDS))
            .AddAttribute("ReceiveErrorModel",
                          "Loses the workload's own packets as they arrive.",
                          PointerValue(),
                          MakePointerAccessor(&Workload::m_receiveErrorModel),
                          MakePointerChecker<ErrorModel>())
            .AddTraceSource("Request",
                            "A peer asks for service.",
                            MakeTraceSourceAccessor(&Workload::m_requestTrace),
                            "ns3::trust::detail::Workload::RequestTracedCallback")
            .AddTraceSource("Flow",
                            "A packet of a flow is offered, is delivered, or meets a dropper.",
                            MakeTraceSourceAccessor(&Workload::m_flowTrace),
                            "ns3::trust::detail::Workload::FlowTracedCallback")
            .AddTraceSource("Deal",
                            "A request for service ends.",
                            MakeTraceSourceAccessor(&Workload::m_dealTrace),
                            "ns3::trust::detail::Workload::DealTracedCallback")
            .AddTraceSource("ServiceTx",
                            "A request, offer, order or service is sent.",
                            MakeTraceSourceAccessor(&Workload::m_serviceTxTrace),
                            "ns3::trust::TrustApplication::PacketTracedCallback")
            .AddTraceSource("Prediction",
                            "A trust value meets the rating that it foretold.",
                            MakeTraceSourceAccessor(&Workload::m_predictionTrace),
                            "ns3::trust::detail::Workload::PredictionTracedCallback");
    return tid;
}

Workload::Cast
Workload::GetCast(uint32_t peers) const
{
    return Cast::Everyone(peers);
}

Workload::Cast
Workload::Cast::Everyone(uint32_t peers)
{
    std::vector<uint32_t> all(peers);
    std::iota(all.begin(), all.end(), 0);
    return {all, all};
}

std::optional<Graph>
Workload::GetGraph(uint32_t) const
{
    return std::nullopt;
}

std::string
Workload::GetDefaultDiscovery() const
{
    return "referral";
}

Time
Workload::GetShortestRound(Time, Time) const
{
    return {};
}

double
Workload::EstimateBytes(uint32_t) const
{
    return 0;
}

uint32_t
Workload::GetRoundsStarted() const
{
    return m_nextRound;
}

void
Workload::SetUp()
{
}

void
Workload::Prepare(const std::function<void()>& done)
{
    done();
}

void
Workload::Install(Population& population, int64_t stream)
{
    m_peers = population.peers;
    population.workload = this;
    GetCommunity().calendar.hasWorkload = true;
    m_spareKey = Hash(Hash(RngSeedManager::GetSeed(), RngSeedManager::GetRun()), stream);
    m_random.SetStream(stream);
    m_followsClock = GetShortestRound(Time(), GetSettings().queryTimeout).IsStrictlyPositive();
    if (!m_followsClock)
    {
        GetCommunity().calendar.round = 0;
    }
    else
    {
        RequireWithinClock(static_cast<double>(GetSettings().roundLength.GetTimeStep()) * m_rounds);
    }
    SetUp();
    // One step late, so that applications that start at the same time are running.
    After(std::max(GetSettings().warmUp - Simulator::Now(), Time()) + TimeStep(1),
          [this] { Begin(); });
}

void
Workload::Begin()
{
    // Rounds that follow no clock would all be spent on peers that cannot answer yet.
    if (!m_followsClock && GetCommunity().calendar.unstartedPeers > 0)
    {
        GetCommunity().calendar.onAllStarted = [this] { After(TimeStep(1), [this] { Begin(); }); };
        return;
    }
    Prepare([this] { NextRound(); });
}

void
Workload::NextRound()
{
    RequireWithinClock(Simulator::Now().GetTimeStep());
    if (m_rounds > 0 && m_nextRound == m_rounds)
    {
        GetCommunity().calendar.workloadFinished = true;
        if (onFinished)
        {
            onFinished();
        }
        return;
    }
    if (GetCommunity().calendar.IsOver())
    {
        return;
    }
    if (m_rounds == 0 && Simulator::Now() == m_roundBegan)
    {
        // Endless rounds that take no time would keep the clock from ever reaching Simulator::Stop.
        After(GetSettings().roundLength, [this] { NextRound(); });
        return;
    }
    m_roundBegan = Simulator::Now();
    if (m_followsClock)
    {
        After(GetSettings().roundLength, [this] { NextRound(); });
    }
    else if (auto& epochs = GetPopulation().epochs)
    {
        epochs->RunBefore(m_nextRound, [this] { BeginRound(); });
        return;
    }
    BeginRound();
}

void
Workload::BeginRound()
{
    if (!m_followsClock)
    {
        GetCommunity().calendar.round = m_nextRound;
        for (const auto& change : atRoundStart)
        {
            change(m_nextRound);
        }
    }
    for (std::size_t i = 0; m_peersServe && i < m_peers.size(); ++i)
    {
        m_peers[i]->BeginRound();
    }
    StartRound(m_nextRound++);
}

bool
Workload::IsExpected(uint32_t peer) const
{
    const Peer& expected = *m_peers[peer];
    // Where rounds follow no clock, it depends on the model in which of them a trace has it away.
    return expected.IsRunning() ||
           (expected.started && !NodePresence::IsAwayBy(*expected.node, Absence::CHURN) &&
            !(m_followsClock && NodePresence::IsAwayBy(*expected.node, Absence::TRACE)));
}

HashedDraws
Workload::MakeSpareDraws(uint64_t occasion) const
{
    return HashedDraws(Hash(m_spareKey, occasion));
}

bool
Workload::IsLost(Ptr<Packet> packet) const
{
    return m_receiveErrorModel && m_receiveErrorModel->IsCorrupt(packet);
}

uint32_t
Workload::GetRounds() const
{
    return m_rounds;
}

void
Workload::SetRounds(uint32_t rounds)
{
    m_rounds = rounds;
}

Population&
Workload::GetPopulation() const
{
    return Population::Of(*m_peers[0]);
}

Community&
Workload::GetCommunity() const
{
    return *m_peers[0]->community;
}

const PeerSettings&
Workload::GetSettings() const
{
    return m_peers[0]->settings;
}

void
Workload::DoDispose()
{
    if (!m_peers.empty())
    {
        GetCommunity().calendar.onAllStarted = nullptr;
    }
    m_peers.clear();
    atRoundStart.clear();
    onFinished = nullptr;
    Object::DoDispose();
}

} // namespace ns3::trust::detail
