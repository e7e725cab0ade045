// SPDX-License-Identifier: GPL-2.0-only

#include "trust-witness.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "trust-peer.h"

#include <algorithm>

namespace ns3::trust::detail
{

std::optional<DropReason>
Witness::Answer(const Message& query, const Address& from)
{
    if ((query.fields & field::VALUE) == 0)
    {
        return DropReason::MALFORMED;
    }
    const AddressBook& book = m_peer.community->book;
    if (query.Has(Message::BROADCAST) && !book.IsAt(query.sender, from))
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
        m_peer.settings.overheardTrace(query.sender, query.id);
        Forward(query, from);
    }

    static thread_local Message reply;
    // Where the two run different models, only what both have travels.
    const Fields fields = query.fields & (m_peer.GetFields() | field::VALUE | field::CHAIN);
    reply.Reset(Message::REPLY, m_peer.id, query.context, fields);
    reply.id = query.id;
    reply.purpose = query.purpose;
    const double now = m_peer.Now();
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

    if (query.referralsWanted > 0)
    {
        m_peer.host.Refer(query, reply);
    }
    if ((query.fields & field::CHAIN) != 0)
    {
        for (Referral& referral : reply.referrals)
        {
            if (const auto said =
                    Tell(m_peer.Model().Recommend(referral.peer, query.context, now, fields),
                         referral.peer,
                         now))
            {
                referral.trust = said->value;
            }
        }
    }
    TRUST_LOG(g_lookupLog,
              "query " << book.GetOwner(query.sender) << '/' << query.id << ": " << m_peer.id
                       << " answers with " << reply.recommendations.size()
                       << " recommendations and " << reply.referrals.size() << " referrals");
    m_peer.messenger.SendReply(reply, open ? book.GetAddress(query.sender) : from);
    return std::nullopt;
}

void
Witness::Recommend(const std::vector<PeerId>& targets, double now, Message& message) const
{
    const auto invented = m_peer.advice->Invent(now);
    for (const PeerId target : targets)
    {
        auto truth = m_peer.Model().Recommend(target, message.context, now, message.fields);
        if (!truth && invented && WouldInventOf(target, now))
        {
            truth = invented;
        }
        auto said = truth ? Tell(truth, target, now) : std::nullopt;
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
        m_peer.messenger.traces->advised(m_peer.index,
                                         target,
                                         message.recommendations.size() - before);
    }
}

bool
Witness::WouldInventOf(PeerId target, double now) const
{
    return target != m_peer.id &&
           CompositeBehaviour::LiesAbout(*m_peer.advice, MakeQuestion(target, now));
}

std::optional<Recommendation>
Witness::Tell(const std::optional<Recommendation>& truth, PeerId target, double now) const
{
    if (!truth)
    {
        return std::nullopt;
    }
    auto said = m_peer.advice->Advise(*truth, MakeQuestion(target, now));
    if (said)
    {
        said->witness = m_peer.id;
        said->target = target;
    }
    return said && m_peer.Model().IsWorthTelling(*said) ? said : std::nullopt;
}

AdviceBehaviour::Question
Witness::MakeQuestion(PeerId target, double now) const
{
    const uint32_t owner = m_peer.community->book.GetOwner(target);
    const bool aboutAlly = owner != NO_PEER && m_isAlly(owner);
    if (aboutAlly && !m_peer.advice->IsHonest())
    {
        m_peer.community->use.liedOfAlly = true;
    }
    return {target, now, aboutAlly};
}

void
Witness::TakeRole(IsAlly isAlly)
{
    m_isAlly = std::move(isAlly);
    m_aliases.resize(CompositeBehaviour::GetMostIdentities(*m_peer.advice) - 1);
    for (PeerId& alias : m_aliases)
    {
        alias = m_peer.community->book.AddIdentity(m_peer.index);
    }
}

void
Witness::SwapRole(Witness& other)
{
    std::swap(m_peer.advice, other.m_peer.advice);
    std::swap(m_aliases, other.m_aliases);
    for (const Witness* witness : {this, &other})
    {
        for (const PeerId alias : witness->m_aliases)
        {
            m_peer.community->book.SetOwner(alias, witness->m_peer.index);
        }
    }
}

std::vector<Recommendation>
Witness::Repeat(const Recommendation& said, double now) const
{
    if (m_aliases.empty())
    {
        return {};
    }
    const auto question = MakeQuestion(said.target, now);
    const std::size_t aliases = CompositeBehaviour::CountIdentities(*m_peer.advice, question) - 1;
    std::vector<Recommendation> copies(std::min(aliases, m_aliases.size()), said);
    for (std::size_t i = 0; i < copies.size(); ++i)
    {
        const double error = CompositeBehaviour::GetIdentityError(*m_peer.advice, i + 1, question);
        copies[i].witness = m_aliases[i];
        copies[i].value = std::clamp(said.value + error, 0.0, 1.0);
        copies[i].recentValue = std::clamp(said.recentValue + error, 0.0, 1.0);
        // A sybil does not give itself away by an exact copy.
        copies[i].time = (i > 0 ? copies[i - 1] : said).time * 0.999;
    }
    return copies;
}

std::optional<DropReason>
Witness::Remember(const Message& query)
{
    if (m_peer.Holds(query.sender))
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
                       Scale(m_peer.settings.queryTimeout, m_peer.community->lookupTimeouts));
}

void
Witness::Forward(const Message& query, const Address& from)
{
    if (query.hops == 0)
    {
        return;
    }
    const AddressBook& book = m_peer.community->book;
    Message onward = query;
    --onward.hops;
    for (const PeerId contact : m_peer.contacts)
    {
        if (contact != query.sender && !book.IsAt(contact, from))
        {
            m_peer.messenger.Send(onward, book.GetAddress(contact));
        }
    }
}

} // namespace ns3::trust::detail
