// SPDX-License-Identifier: GPL-2.0-only

#include "trust-watchdog.h"

#include "../support/trust-factory.h"
#include "../support/trust-text.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Watchdog);

TypeId
Watchdog::GetTypeId()
{
    static TypeId tid =
        DeclareType<Watchdog, Object>("Watchdog")
            .AddAttribute("Context",
                          "The service context in which forwarding is rated.",
                          UintegerValue(65535),
                          MakeUintegerAccessor(&Watchdog::m_context),
                          MakeUintegerChecker<uint16_t>())
            .AddAttribute("Defence",
                          "shun: cut a distrusted neighbour off. route: avoid it where there is "
                          "another way. oracle: as route, knowing the attackers from the start.",
                          EnumValue(SHUN),
                          toolkit::MakeEnumMemberAccessor(&Watchdog::m_defence),
                          MakeEnumChecker(SHUN, "shun", ROUTE, "route", ORACLE, "oracle"))
            .AddAttribute("Scrutiny",
                          "Also judge what neighbours hand each other, allow for poor links, and "
                          "hear only proven witnesses. The Defence route always does.",
                          BooleanValue(false),
                          MakeSettingAccessor<BooleanValue>(&Watchdog::m_scrutiny,
                                                            "the oracle watches nobody"),
                          MakeBooleanChecker())
            .AddAttribute(
                "LinkCost",
                "The rule from trust to a relay's cost, for route and oracle: a short "
                "name or TypeId, with attributes if wanted.",
                StringValue("linear"),
                MakeSettingAccessor<StringValue>(&Watchdog::m_linkCostSpec,
                                                 "the defence shun goes by the Threshold"),
                MakeStringChecker())
            .AddAttribute(
                "Patience",
                "Time that a neighbour has to forward a packet.",
                TimeValue(MilliSeconds(500)),
                MakeSettingAccessor<TimeValue>(&Watchdog::m_patience, "the oracle watches nobody"),
                MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Batch",
                          "Packets in one rating, which is the share of them that were forwarded.",
                          UintegerValue(4),
                          MakeSettingAccessor<UintegerValue>(
                              &Watchdog::m_batch,
                              "no watchdog heard a neighbour being given a packet"),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute(
                "Refresh",
                "Time between lookups of all neighbours; a bad rating starts one at once.",
                TimeValue(Seconds(10)),
                MakeSettingAccessor<TimeValue>(&Watchdog::m_refresh, "the oracle watches nobody"),
                MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Threshold",
                          "With the Defence shun, a neighbour whose trust is below this is "
                          "shunned; 0 shuns nobody.",
                          DoubleValue(0.25),
                          MakeSettingAccessor<DoubleValue>(
                              &Watchdog::m_threshold,
                              "it needs the defence shun, and a neighbour to judge"),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "Penalty",
                "Time after which a shunned neighbour is tried again; it doubles with "
                "each offence.",
                TimeValue(Seconds(60)),
                MakeSettingAccessor<TimeValue>(&Watchdog::m_penalty, "no neighbour was shunned"),
                MakeTimeChecker(Seconds(0), Seconds(1e6)))
            .AddTraceSource("Shun",
                            "A neighbour is shunned, or no longer.",
                            MakeTraceSourceAccessor(&Watchdog::m_shunTrace),
                            "ns3::trust::WatchdogHelper::ShunTracedCallback");
    return tid;
}

void
Watchdog::UseLinkCost()
{
    m_linkCost =
        MakeFactory(LinkCost::GetTypeId(), "link cost", m_linkCostSpec.Read()).Create<LinkCost>();
}

void
Watchdog::Start(AdviceProtocol& advice, Switchboard& switchboard, Wiring wiring)
{
    m_advice = &advice;
    m_agent = &advice.agent;
    m_switchboard = &switchboard;
    m_wiring = std::move(wiring);
    if (m_wiring.requestLimit)
    {
        m_requests.emplace(*m_wiring.requestLimit);
    }
    AdviceSettings& settings = m_agent->settings;
    settings.ratingTrace.ConnectWithoutContext(MakeCallback(&Watchdog::OnRating, this));
    settings.evidenceTrace.ConnectWithoutContext(MakeCallback(&Watchdog::OnEvidence, this));
    m_nextRefresh = settings.warmUp + Scale(m_refresh.Read(), m_agent->random.Uniform());
    // It ticks on while the peer is away, since penalties run out then too.
    AfterOn(switchboard.nodeId, Scale(m_patience.Read(), m_agent->random.Uniform()), [this] {
        Tick();
    });
}

void
Watchdog::OnRoutingPacket(PeerId neighbour, Overheard what)
{
    if (!m_switchboard->IsRunning())
    {
        return;
    }
    overheardTrace(neighbour, what, 1);
    if (what == Overheard::OWN_ROUTE_REQUEST && m_requests->Count(neighbour, Simulator::Now()))
    {
        TRUST_LOG(g_watchdogLog,
                  "watchdog " << m_agent->self.index << " on " << neighbour
                              << ": it floods route requests");
        m_advice->Report({neighbour, 0, m_agent->Now(), DEFAULT_AMOUNT, m_context});
    }
}

/** The watchdog's own, or one that the user's program reports. */
void
Watchdog::OnRating(const Rating& rating)
{
    if (rating.context != m_context)
    {
        return;
    }
    if (rating.target >= m_agent->self.GetPeerCount() || rating.target == m_agent->self.index)
    {
        Warn("a watchdog passes over a rating of peer " + std::to_string(rating.target) +
             ", which is not another node of its installation");
        return;
    }
    m_testimony.NoteOwn(rating);
    Standing& standing = m_standings[rating.target];
    standing.rated = true;
    standing.worstRating = std::min(standing.worstRating, rating.value);
    const bool first = m_news.insert(rating.target).second;
    standing.failing = rating.value <= 0.5 || (standing.failing && !first);
}

void
Watchdog::OnEvidence(const Evidence& evidence)
{
    if (Scrutinises() && evidence.GetContext() == m_context)
    {
        m_testimony.NoteHeard(evidence);
    }
}

void
Watchdog::Tick()
{
    const Time now = Simulator::Now();
    const bool over = m_agent->calendar.IsOver();
    if (!over)
    {
        Simulator::Schedule(Scrutinises() ? Scale(m_patience.Read(), 0.1) : m_patience.Read(),
                            &Watchdog::Tick,
                            this);
    }
    m_wiring.overhearing->Settle(now, m_patience.Read(), [this](PeerId relay, const auto& part) {
        m_outcomes[relay].forwarded += part.forwarded;
        m_outcomes[relay].missed += part.missed;
        overheardTrace(relay, Overheard::HANDED, 1);
        overheardTrace(relay, Overheard::FORWARDED, part.forwarded);
        overheardTrace(relay, Overheard::MISSED, part.missed);
    });
    for (auto& [neighbour, standing] : m_standings)
    {
        if (standing.shunned && (over || now >= standing.release))
        {
            standing.onParole = true;
            m_wiring.setCost(neighbour, 1);
            SetShunned(neighbour, standing, false);
        }
    }
    if (!m_switchboard->IsRunning())
    {
        m_outcomes.clear();
        return;
    }
    Rate();
    bool alarm = false;
    std::vector<PeerId> changed;
    for (const PeerId neighbour : std::exchange(m_news, {}))
    {
        const Standing& standing = m_standings[neighbour];
        alarm = alarm || (standing.failing && !standing.shunned);
        if (Scrutinises() && (standing.failing || standing.shunned))
        {
            changed.push_back(neighbour);
        }
    }
    Reconsider(changed);
    LookUp(alarm && (!Scrutinises() || now - m_lastLookup >= Scale(m_refresh.Read(), 0.25)));
}

void
Watchdog::Rate()
{
    for (auto& [neighbour, outcomes] : m_outcomes)
    {
        const double packets = outcomes.forwarded + outcomes.missed;
        const bool silent =
            Scrutinises() && outcomes.forwarded == 0 && 2 * packets >= m_batch.Read();
        if ((packets < m_batch.Read() && !silent) || m_wiring.spares(neighbour))
        {
            continue;
        }
        const double rating = std::exchange(outcomes, {}).forwarded / packets;
        TRUST_LOG(g_watchdogLog,
                  "watchdog " << m_agent->self.index << " on " << neighbour << ": heard it forward "
                              << rating * packets << " of " << packets << " packets");
        // Forwarding does not make up for a flood.
        if (!m_requests || !m_requests->IsFlooding(neighbour, Simulator::Now()))
        {
            m_advice->Report({neighbour, rating, m_agent->Now(), DEFAULT_AMOUNT, m_context});
        }
    }
}

void
Watchdog::LookUp(bool alarm)
{
    const Time now = Simulator::Now();
    std::vector<PeerId> neighbours = m_wiring.overhearing->GetNeighbours(now - m_refresh.Read());
    if (alarm || now >= m_nextRefresh)
    {
        m_nextRefresh = std::max(m_nextRefresh, now + m_refresh.Read());
    }
    else if (now >= m_agent->settings.warmUp && now - m_lastLookup >= Scale(m_refresh.Read(), 0.25))
    {
        // A newcomer is asked about before routes can form through it.
        neighbours.erase(
            std::remove_if(neighbours.begin(),
                           neighbours.end(),
                           [this](PeerId peer) { return m_standings.count(peer) > 0; }),
            neighbours.end());
    }
    else
    {
        return;
    }
    if (!neighbours.empty())
    {
        m_lastLookup = now;
        m_advice->requester.Evaluate(neighbours,
                                     m_context,
                                     Purpose::RELAY,
                                     [this](const LookupResult& result) { OnLookup(result); });
    }
}

void
Watchdog::OnLookup(const LookupResult& result)
{
    std::vector<PeerId> neighbours;
    for (const Candidate& candidate : result.candidates)
    {
        if (Scrutinises())
        {
            neighbours.push_back(candidate.peer);
        }
        else
        {
            Decide(candidate.peer, candidate.trust, candidate.recommendations);
        }
    }
    Reconsider(neighbours);
}

void
Watchdog::Reconsider(const std::vector<PeerId>& neighbours)
{
    if (neighbours.empty())
    {
        return;
    }
    const auto isShunned = [this](PeerId witness) {
        const auto standing = m_standings.find(witness);
        return standing != m_standings.end() && standing->second.shunned;
    };
    const Evidence evidence(m_agent->Now(),
                            m_testimony.GetProven(isShunned),
                            m_context,
                            neighbours);
    m_agent->Model().Prepare(evidence);
    for (const PeerId neighbour : neighbours)
    {
        // A model that takes the witnesses for inverters would turn their praise into blame.
        double worst = m_standings[neighbour].worstRating;
        for (const Recommendation& said : evidence.About(neighbour))
        {
            worst = std::min(worst, said.value);
        }
        const Candidate verdict{neighbour,
                                std::max(m_agent->Model().Evaluate(neighbour, evidence), worst),
                                static_cast<uint32_t>(evidence.About(neighbour).size())};
        verdictTrace(verdict);
        Decide(neighbour, verdict.trust, verdict.recommendations);
    }
}

void
Watchdog::Decide(PeerId neighbour, double trust, std::size_t recommendations)
{
    Standing& standing = m_standings[neighbour];
    // With no evidence, trust is only the model's default, which may be 0.
    if ((!standing.rated && recommendations == 0) || m_wiring.spares(neighbour))
    {
        return;
    }
    TRUST_LOG(g_watchdogLog,
              "watchdog " << m_agent->self.index << " on " << neighbour << ": trust is " << trust
                          << ", with " << recommendations << " recommendations");
    const double cost = GetCost(trust);
    const bool distrusted = cost >= SHUNNED;
    standing.onParole = standing.onParole && distrusted;
    // On parole, old blame does not count: only a new failure, or a further fall in trust.
    constexpr double FURTHER_FALL = 0.8;
    const bool shun = distrusted && (!standing.onParole || standing.failing ||
                                     trust < FURTHER_FALL * standing.trust);
    standing.trust = shun || standing.shunned ? trust : standing.trust;
    if (shun && !standing.shunned)
    {
        standing.release = Simulator::Now() +
                           Scale(m_penalty.Read(), std::exp2(std::min(standing.offences++, 10U)));
    }
    if (shun == distrusted)
    {
        m_wiring.setCost(neighbour, cost);
        if (shun != standing.shunned)
        {
            SetShunned(neighbour, standing, shun);
        }
    }
}

double
Watchdog::GetCost(double trust) const
{
    if (!m_linkCost)
    {
        return trust < m_threshold.Read() ? CUT_OFF : 1;
    }
    const double cost =
        CallPlugin(*m_linkCost, "GetCost", [&] { return m_linkCost->GetCost(trust); });
    if (!(cost >= 1))
    {
        FailPlugin(*m_linkCost,
                   "GetCost",
                   "gave " + FormatNumber(cost) + " for a trust of " + FormatNumber(trust) +
                       ", but a cost is at least 1");
    }
    return cost;
}

void
Watchdog::SetShunned(PeerId neighbour, Standing& standing, bool shunned)
{
    TRUST_LOG(g_watchdogLog,
              "watchdog " << m_agent->self.index << " on " << neighbour << ": "
                          << (shunned ? "shuns it until " +
                                            std::to_string(standing.release.GetSeconds()) + " s"
                                      : "no longer shuns it"));
    standing.shunned = shunned;
    standing.failing = false;
    m_outcomes.erase(neighbour);
    overheardTrace(neighbour, shunned ? Overheard::SHUNNED : Overheard::RELEASED, 1);
    m_shunTrace(neighbour, shunned);
}

} // namespace ns3::trust::detail
