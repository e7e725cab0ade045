// SPDX-License-Identifier: GPL-2.0-only

#include "trust-discovery-host.h"

#include "../support/trust-background.h"
#include "../support/trust-log.h"

#include <cmath>
#include <stdexcept>

namespace ns3::trust::detail
{

void
DiscoveryHost::OnStart()
{
    if (m_agent.Asks())
    {
        CallPlugin(*m_agent.discovery, "OnStart", [this] { m_agent.discovery->OnStart(); });
    }
}

void
DiscoveryHost::TellOfRating(const Rating& rating, const Advice& advice) const
{
    if (m_agent.Asks())
    {
        CallPlugin(*m_agent.discovery, "OnRating", [&] {
            m_agent.discovery->OnRating(rating, advice);
        });
    }
}

std::size_t
DiscoveryHost::GetStateBytes() const
{
    return CallPlugin(*m_agent.discovery, "GetStateBytes", [this] {
        return m_agent.discovery->GetStateBytes();
    });
}

Refusal
DiscoveryHost::Receive(const Telling& message, const Address& from)
{
    if (!m_switchboard.directory.IsAt(message.sender, from))
    {
        return DropReason::UNMATCHED; // From another installation on the same channel.
    }
    const double now = m_agent.Now();
    std::vector<Discovery::Word> heard;
    for (std::size_t i = 0; i < message.recommendations.size(); ++i)
    {
        if (const Recommendation& said = message.recommendations[i]; m_agent.IsHearsay(said))
        {
            heard.push_back(
                {said, message.Has(Message::DATED) ? std::min(message.dates[i], now) : now});
            heard.back().via = said.witness;
        }
    }
    if (!heard.empty() && m_agent.Asks())
    {
        TRUST_LOG(g_lookupLog,
                  "peer " << m_agent.self.index << " is told " << heard.size()
                          << " recommendations by " << message.sender);
        CallPlugin(*m_agent.discovery, "OnTold", [&] {
            m_agent.discovery->OnTold(message.sender, message.context, heard);
        });
    }
    return std::nullopt;
}

PeerId
DiscoveryHost::GetId() const
{
    return m_agent.self.index;
}

uint32_t
DiscoveryHost::GetPeerCount() const
{
    return m_agent.self.GetPeerCount();
}

const std::vector<PeerId>&
DiscoveryHost::GetContacts()
{
    return m_switchboard.router.GetNeighbours();
}

double
DiscoveryHost::GetRound() const
{
    return m_agent.Now();
}

bool
DiscoveryHost::IsPresent() const
{
    return m_switchboard.IsRunning();
}

toolkit::Random&
DiscoveryHost::GetRandom()
{
    return m_agent.random;
}

TrustModel&
DiscoveryHost::GetModel()
{
    return *m_agent.model;
}

std::optional<double>
DiscoveryHost::GetUsefulness(PeerId witness)
{
    return m_agent.Model().GetUsefulness(witness, m_agent.Now());
}

Telling
DiscoveryHost::BeginTelling(const char* call, PeerId to, Context context, bool passedOn) const
{
    if (to != Discovery::NEARBY)
    {
        m_agent.RequireKnown(call, to);
    }
    Telling message;
    message.sender = m_agent.self.GetId();
    message.context = context;
    message.fields = m_agent.GetFields() & ~field::CHAIN;
    message.flags = (to == Discovery::NEARBY ? m_switchboard.GetNearbyFlag() : 0) |
                    (passedOn ? Message::NAMED | Message::DATED : 0);
    return message;
}

bool
DiscoveryHost::CanReach(PeerId to) const
{
    return m_switchboard.IsRunning() && !m_agent.self.Holds(to);
}

std::size_t
DiscoveryHost::CountFitting(const Telling& empty) const
{
    return (m_switchboard.GetPayloadLimit() - empty.GetSerializedSize()) /
           empty.GetRecommendationSize();
}

uint32_t
DiscoveryHost::GetCost(PeerId to, std::size_t records, bool passedOn) const
{
    const Telling empty = BeginTelling("GetCost", to, 0, passedOn);
    if (!CanReach(to))
    {
        return 0;
    }
    const double packets = std::ceil(static_cast<double>(records) / CountFitting(empty));
    const double header = m_switchboard.GetPacketBytes(empty);
    const double copies = to == Discovery::NEARBY && !empty.Has(Message::BROADCAST)
                              ? m_switchboard.router.GetNeighbours().size()
                              : 1;
    return std::min<double>(
        copies * (packets * header + static_cast<double>(records) * empty.GetRecommendationSize()),
        UINT32_MAX);
}

std::vector<PeerId>
DiscoveryHost::ListInvented()
{
    const double now = m_agent.Now();
    std::vector<PeerId> targets;
    const uint32_t identities =
        m_witness.role.behaviour->Invent(now) ? m_agent.self.GetIdentityCount() : 0;
    for (PeerId target = 0; target < identities; ++target)
    {
        if (m_agent.self.Exists(target) && m_witness.WouldInventOf(target, now))
        {
            targets.push_back(target);
        }
    }
    return targets;
}

uint32_t
DiscoveryHost::Tell(PeerId to, const std::vector<PeerId>& targets, Context context)
{
    Telling message = BeginTelling("Tell", to, context, false);
    if (!CanReach(to))
    {
        return 0;
    }
    m_witness.Recommend(targets, m_agent.Now(), message);
    return Push(to, message);
}

uint32_t
DiscoveryHost::PassOn(PeerId to, const std::vector<Discovery::Word>& heard, Context context)
{
    Telling message = BeginTelling("PassOn", to, context, true);
    if (!CanReach(to))
    {
        return 0;
    }
    for (Discovery::Word truth : heard)
    {
        const char* method = "Host::PassOn";
        m_agent.RequireKnown("PassOn", truth.witness);
        CheckRecommendation(*m_agent.discovery, method, message.fields, truth);
        truth.saidAt =
            RequireInRange(*m_agent.discovery, method, "a saidAt", truth.saidAt, m_agent.Now());
        if (const auto said = m_witness.Tell(truth, truth.target, m_agent.Now(), message.fields))
        {
            message.recommendations.emplace_back(*said).witness = truth.witness;
            message.dates.push_back(truth.saidAt);
        }
    }
    return Push(to, message);
}

uint32_t
DiscoveryHost::Push(PeerId to, Telling& message)
{
    const std::vector<Recommendation> all = std::exchange(message.recommendations, {});
    const std::vector<double> dates = std::exchange(message.dates, {});
    const std::size_t perPacket = CountFitting(message);
    uint32_t bytes = 0;
    for (std::size_t first = 0; first < all.size(); first += perPacket)
    {
        const std::size_t last = std::min(all.size(), first + perPacket);
        message.recommendations.assign(all.begin() + first, all.begin() + last);
        if (message.Has(Message::DATED))
        {
            message.dates.assign(dates.begin() + first, dates.begin() + last);
        }
        const uint32_t size = m_switchboard.GetPacketBytes(message);
        if (to == Discovery::NEARBY)
        {
            bytes += size * m_switchboard.SendNearby(message);
        }
        else
        {
            m_switchboard.Send(message, to);
            bytes += size;
        }
    }
    return bytes;
}

void
DiscoveryHost::After(const Time& delay, std::function<void()> run)
{
    if (!delay.IsStrictlyPositive() || !run)
    {
        throw std::invalid_argument("After takes a positive delay and a function");
    }
    if (!m_timers)
    {
        m_timers = WatchSetting(
            "the discovery's timer",
            "the run ended before any was due; they count simulated seconds, and not rounds");
    }
    const auto isDue = [this] {
        return m_switchboard.IsStarted() && !m_agent.calendar.workloadFinished;
    };
    InBackground(delay, [this, isDue, run = std::move(run)] {
        if (isDue())
        {
            AfterOn(m_switchboard.nodeId, Time(), [this, isDue, run] {
                if (isDue())
                {
                    MarkRead(m_timers);
                    CallPlugin(*m_agent.discovery, "After's timer", std::cref(run));
                }
            });
        }
    });
}

} // namespace ns3::trust::detail
