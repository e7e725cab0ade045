// SPDX-License-Identifier: GPL-2.0-only

#include "trust-watchdog.h"

#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "../support/trust-text.h"
#include "trust-dropper.h"
#include "trust-routing-messages.h"

#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

void
Watchdog::OnSent(Ptr<const Packet> frame, double)
{
    m_overhearing->OnSent(WifiFrame::Read(*frame), Simulator::Now());
}

void
Watchdog::OnHeard(Ptr<const Packet> frame,
                  uint16_t,
                  WifiTxVector,
                  MpduInfo mpdu,
                  SignalNoiseDbm signal,
                  uint16_t)
{
    m_overhearing->OnHeard(WifiFrame::Read(*frame, mpdu.type != NORMAL_MPDU),
                           signal.signal,
                           signal.signal - signal.noise + m_widthDb,
                           Simulator::Now());
}

void
Watchdog::OnGarbled(Ptr<const Packet> frame, double snr)
{
    m_overhearing->OnGarbled(frame->GetSize(), 10 * std::log10(snr) + m_widthDb);
}

void
Watchdog::OnLost(Ptr<const Packet>, WifiPhyRxfailureReason reason)
{
    // A radio knows nothing of a frame that was only too weak.
    if (reason != PREAMBLE_DETECT_FAILURE)
    {
        m_overhearing->OnCollision(Simulator::Now());
    }
}

void
Watchdog::OnPayloadBegin(WifiTxVector vector, Time)
{
    m_widthDb = 10 * std::log10(static_cast<double>(vector.GetChannelWidth()) / 20);
}

void
Watchdog::OnControl(const Packet& packet, Ipv4Address sender)
{
    const auto neighbour = m_directory->byIp.find(sender.Get());
    if (neighbour == m_directory->byIp.end() || !m_peer->IsRunning())
    {
        return;
    }
    const auto request = ReadRouteRequest(packet);
    const bool own = request && request->GetOrigin() == sender;
    if (request)
    {
        overheardTrace(neighbour->second,
                       own ? Overheard::OWN_ROUTE_REQUEST : Overheard::RELAYED_ROUTE_REQUEST,
                       1);
    }
    // A reply to itself is a HELLO.
    else if (const auto reply = ReadRouteReply(packet);
             reply && reply->GetDst() != reply->GetOrigin())
    {
        overheardTrace(neighbour->second, Overheard::ROUTE_REPLY, 1);
    }
    if (own && m_requests->Count(neighbour->second, Simulator::Now()))
    {
        TRUST_LOG(g_watchdogLog,
                  "watchdog " << m_peer->index << " on " << neighbour->second
                              << ": it floods route requests");
        m_peer->Report({neighbour->second, 0, m_peer->Now(), DEFAULT_AMOUNT, m_context});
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
    if (rating.target >= m_directory->ips.size() || rating.target == m_peer->index)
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
    const bool over = m_peer->community->calendar.IsOver();
    if (!over)
    {
        Simulator::Schedule(Scrutinises() ? Scale(m_patience, 0.1) : m_patience,
                            &Watchdog::Tick,
                            this);
    }
    m_overhearing->Settle(now, m_patience, m_outcomes, [this](PeerId relay, const auto& part) {
        overheardTrace(relay, Overheard::HANDED, 1);
        overheardTrace(relay, Overheard::FORWARDED, part.forwarded);
        overheardTrace(relay, Overheard::MISSED, part.missed);
    });
    for (auto& [neighbour, standing] : m_standings)
    {
        if (standing.shunned && (over || now >= standing.release))
        {
            standing.onParole = true;
            m_steering->SetCost(Ipv4Address(m_directory->ips[neighbour]), 1);
            SetShunned(neighbour, standing, false);
        }
    }
    if (!m_peer->IsRunning())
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
    LookUp(alarm && (!Scrutinises() || now - m_lastLookup >= Scale(m_refresh, 0.25)));
}

void
Watchdog::Rate()
{
    for (auto& [neighbour, outcomes] : m_outcomes)
    {
        const double packets = outcomes.forwarded + outcomes.missed;
        const bool silent = Scrutinises() && outcomes.forwarded == 0 && 2 * packets >= m_batch;
        if ((packets < m_batch && !silent) || IsAccomplice(neighbour))
        {
            continue;
        }
        const double rating = std::exchange(outcomes, {}).forwarded / packets;
        TRUST_LOG(g_watchdogLog,
                  "watchdog " << m_peer->index << " on " << neighbour << ": heard it forward "
                              << rating * packets << " of " << packets << " packets");
        // Forwarding does not make up for a flood.
        if (!m_requests || !m_requests->IsFlooding(neighbour, Simulator::Now()))
        {
            m_peer->Report({neighbour, rating, m_peer->Now(), DEFAULT_AMOUNT, m_context});
        }
    }
}

void
Watchdog::LookUp(bool alarm)
{
    const Time now = Simulator::Now();
    std::vector<PeerId> neighbours = m_overhearing->GetNeighbours(now - m_refresh);
    if (alarm || now >= m_nextRefresh)
    {
        m_nextRefresh = std::max(m_nextRefresh, now + m_refresh);
    }
    else if (now >= m_peer->settings.warmUp && now - m_lastLookup >= Scale(m_refresh, 0.25))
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
        m_peer->requester.Evaluate(
            neighbours,
            m_context,
            m_peer->settings.lookupTimeout,
            [this](const LookupResult& result) { OnLookup(result); },
            Purpose::RELAY);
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
    const Evidence evidence(m_peer->Now(), m_testimony.GetProven(isShunned), m_context, neighbours);
    m_peer->Model().Prepare(evidence);
    for (const PeerId neighbour : neighbours)
    {
        // A model that takes the witnesses for inverters would turn their praise into blame.
        double worst = m_standings[neighbour].worstRating;
        for (const Recommendation& said : evidence.About(neighbour))
        {
            worst = std::min(worst, said.value);
        }
        const Candidate verdict{neighbour,
                                std::max(m_peer->Model().Evaluate(neighbour, evidence), worst),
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
    if ((!standing.rated && recommendations == 0) || IsAccomplice(neighbour))
    {
        return;
    }
    TRUST_LOG(g_watchdogLog,
              "watchdog " << m_peer->index << " on " << neighbour << ": trust is " << trust
                          << ", with " << recommendations << " recommendations");
    const double cost = GetCost(trust);
    const bool distrusted = cost >= Steering::SHUNNED;
    standing.onParole = standing.onParole && distrusted;
    // On parole, old blame does not count: only a new failure, or a further fall in trust.
    constexpr double FURTHER_FALL = 0.8;
    const bool shun = distrusted && (!standing.onParole || standing.failing ||
                                     trust < FURTHER_FALL * standing.trust);
    standing.trust = shun || standing.shunned ? trust : standing.trust;
    if (shun && !standing.shunned)
    {
        standing.release =
            Simulator::Now() + Scale(m_penalty, std::exp2(std::min(standing.offences++, 10U)));
    }
    if (shun == distrusted)
    {
        m_steering->SetCost(Ipv4Address(m_directory->ips[neighbour]), cost);
        if (shun != standing.shunned)
        {
            SetShunned(neighbour, standing, shun);
        }
    }
}

bool
Watchdog::IsAccomplice(PeerId neighbour) const
{
    const auto dropper = GetObject<Dropper>();
    return dropper && dropper->IsPartner(Ipv4Address(m_directory->ips[neighbour]));
}

double
Watchdog::GetCost(double trust) const
{
    if (!m_linkCost)
    {
        return trust < m_threshold ? Steering::CUT_OFF : 1;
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
              "watchdog " << m_peer->index << " on " << neighbour << ": "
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
