// SPDX-License-Identifier: GPL-2.0-only

#include "trust-witness.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-log.h"

#include <algorithm>

namespace ns3::trust::detail
{

Refusal
Witness::Answer(const Query& query, const Address& from)
{
    if ((query.fields & field::VALUE) == 0)
    {
        return DropReason::MALFORMED;
    }
    if (query.Has(Message::BROADCAST) && !m_switchboard.directory.IsAt(query.sender, from))
    {
        return DropReason::UNMATCHED; // From another installation on the same channel.
    }
    const bool open = query.Has(Message::OPEN);
    if (open)
    {
        if (const auto refusal = Remember(query))
        {
            return refusal;
        }
        m_agent.settings.overheardTrace(query.sender, query.id);
        Forward(query, from);
    }

    static thread_local Reply reply;
    reply.SetAsAnswer(query, m_agent.self.GetId());
    // Where the two run different models, only what both have travels.
    reply.fields &= m_agent.GetFields() | field::VALUE | field::CHAIN;
    reply.recommendations.clear();
    reply.referrals.clear();
    const double now = m_agent.Now();
    Recommend(query.targets, now, reply);
    // References serve to weigh advice, so a peer that has none to give leaves them out.
    if (!reply.recommendations.empty())
    {
        Recommend(query.references, now, reply);
    }
    else if (open)
    {
        return std::nullopt;
    }

    Refer(query, now, reply);
    TRUST_LOG(g_lookupLog,
              "query " << query.sender << '/' << query.id << ": " << m_agent.self.GetId()
                       << " answers with " << reply.recommendations.size()
                       << " recommendations and " << reply.referrals.size() << " referrals");
    SendReply(m_switchboard, reply, open ? m_switchboard.GetAddress(query.sender) : from);
    return std::nullopt;
}

void
Witness::Refer(const Query& query, double now, Reply& reply) const
{
    if (query.referralsWanted == 0)
    {
        return;
    }
    Discovery& discovery = *m_agent.discovery;
    const auto named = CallPlugin(discovery, "Refer", [&] {
        return discovery.Refer(query.sender, query.referralsWanted);
    });
    for (std::size_t i = 0; i < named.size() && i < query.referralsWanted; ++i)
    {
        const PeerId peer = named[i];
        if (!m_agent.self.Exists(peer))
        {
            FailPlugin(discovery,
                       "Refer",
                       "gave " + std::to_string(peer) + ", which is no peer's id");
        }
        reply.referrals.push_back({peer});
        if ((query.fields & field::CHAIN) != 0)
        {
            const auto truth = m_agent.Model().Recommend(peer, query.context, now, reply.fields);
            const auto said = Tell(truth, peer, now, field::VALUE);
            reply.referrals.back().trust = said ? said->value : UNKNOWN_HOP_TRUST;
        }
    }
}

void
Witness::Recommend(const std::vector<PeerId>& targets, double now, AdviceMessage& message) const
{
    const auto invented = role.behaviour->Invent(now);
    for (const PeerId target : targets)
    {
        auto truth = m_agent.Model().Recommend(target, message.context, now, message.fields);
        if (!truth && invented && WouldInventOf(target, now))
        {
            truth = invented;
        }
        auto said = truth ? Tell(truth, target, now, message.fields) : std::nullopt;
        const std::size_t before = message.recommendations.size();
        if (said)
        {
            message.recommendations.push_back(*said);
            for (const Recommendation& copy : Repeat(*said, now))
            {
                message.flags |= Message::NAMED;
                message.recommendations.push_back(copy);
            }
        }
        m_advisedTrace(m_agent.self.index, target, message.recommendations.size() - before);
    }
}

bool
Witness::WouldInventOf(PeerId target, double now) const
{
    return target != m_agent.self.GetId() &&
           CompositeBehaviour::LiesAbout(*role.behaviour, MakeQuestion(target, now));
}

std::optional<Recommendation>
Witness::Tell(const std::optional<Recommendation>& truth,
              PeerId target,
              double now,
              Fields fields) const
{
    if (!truth)
    {
        return std::nullopt;
    }
    CompositeBehaviour::SetFieldsSent(*role.behaviour, fields);
    auto said = role.behaviour->Advise(*truth, MakeQuestion(target, now));
    if (said)
    {
        said->witness = m_agent.self.GetId();
        said->target = target;
    }
    return said && m_agent.Model().IsWorthTelling(*said) ? said : std::nullopt;
}

AdviceBehaviour::Question
Witness::MakeQuestion(PeerId target, double now) const
{
    return {target, now, role.isAlly(target)};
}

std::vector<Recommendation>
Witness::Repeat(const Recommendation& said, double now) const
{
    if (role.aliases.empty())
    {
        return {};
    }
    const auto question = MakeQuestion(said.target, now);
    const std::size_t aliases = CompositeBehaviour::CountIdentities(*role.behaviour, question) - 1;
    std::vector<Recommendation> copies(std::min(aliases, role.aliases.size()), said);
    for (std::size_t i = 0; i < copies.size(); ++i)
    {
        const double error = CompositeBehaviour::GetIdentityError(*role.behaviour, i + 1, question);
        copies[i].witness = role.aliases[i];
        copies[i].value = std::clamp(said.value + error, 0.0, 1.0);
        copies[i].recentValue = std::clamp(said.recentValue + error, 0.0, 1.0);
        // A sybil does not give itself away by an exact copy.
        copies[i].time = (i > 0 ? copies[i - 1] : said).time * 0.999;
    }
    return copies;
}

Refusal
Witness::Remember(const Query& query)
{
    if (m_agent.self.Holds(query.sender))
    {
        return DropReason::DUPLICATE;
    }
    if (!m_seen)
    {
        m_seen = std::make_unique<SeenQueries>();
    }
    return m_seen->Add(query.sender,
                       query.id,
                       Simulator::Now(),
                       Scale(m_agent.settings.queryTimeout, m_agent.lookupTimeouts));
}

void
Witness::Forward(const Query& query, const Address& from)
{
    if (query.hops == 0)
    {
        return;
    }
    Query onward = query;
    --onward.hops;
    for (const PeerId contact : m_switchboard.router.GetNeighbours())
    {
        if (contact != query.sender && !m_switchboard.directory.IsAt(contact, from))
        {
            m_switchboard.Send(onward, contact);
        }
    }
}

} // namespace ns3::trust::detail
