// SPDX-License-Identifier: GPL-2.0-only

#include "trust-discovery-host.h"

#include "../support/trust-background.h"
#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "trust-peer.h"

#include <cmath>
#include <stdexcept>

namespace ns3::trust::detail
{

void
RequireKnown(const AddressBook& book, const char* call, PeerId id)
{
    if (!book.Knows(id))
    {
        throw std::invalid_argument(std::string(call) + " was given " +
                                    (id == NO_PEER ? "NO_PEER" : std::to_string(id)) +
                                    ", which is no peer's id");
    }
}

void
DiscoveryHost::Start()
{
    if (m_peer.Asks())
    {
        CallPlugin(*m_peer.discovery, "OnStart", [this] { m_peer.discovery->OnStart(); });
    }
}

void
DiscoveryHost::TellOfRating(const Rating& rating, const Advice& advice)
{
    if (m_peer.Asks())
    {
        CallPlugin(*m_peer.discovery, "OnRating", [&] {
            m_peer.discovery->OnRating(rating, advice);
        });
    }
}

void
DiscoveryHost::Refer(const Message& query, Message& reply)
{
    Discovery& discovery = *m_peer.discovery;
    const auto named = CallPlugin(discovery, "Refer", [&] {
        return discovery.Refer(query.sender, query.referralsWanted);
    });
    for (std::size_t i = 0; i < named.size() && i < query.referralsWanted; ++i)
    {
        if (!m_peer.community->book.Knows(named[i]))
        {
            FailPlugin(discovery,
                       "Refer",
                       "gave " + std::to_string(named[i]) + ", which is no peer's id");
        }
        reply.referrals.push_back({named[i]});
    }
}

std::optional<DropReason>
DiscoveryHost::Receive(const Message& message, const Address& from)
{
    if (!m_peer.community->book.IsAt(message.sender, from))
    {
        return DropReason::UNMATCHED; // From another installation on the same channel.
    }
    const double now = m_peer.Now();
    std::vector<Discovery::Word> heard;
    for (std::size_t i = 0; i < message.recommendations.size(); ++i)
    {
        if (const Recommendation& said = message.recommendations[i]; m_peer.IsHearsay(said))
        {
            heard.push_back(
                {said, message.Has(Message::DATED) ? std::min(message.dates[i], now) : now});
            heard.back().via = said.witness;
        }
    }
    if (!heard.empty() && m_peer.Asks())
    {
        TRUST_LOG(g_lookupLog,
                  "peer " << m_peer.index << " is told " << heard.size() << " recommendations by "
                          << message.sender);
        CallPlugin(*m_peer.discovery, "OnTold", [&] {
            m_peer.discovery->OnTold(message.sender, message.context, heard);
        });
    }
    return std::nullopt;
}

PeerId
DiscoveryHost::GetId() const
{
    return m_peer.index;
}

uint32_t
DiscoveryHost::GetPeerCount() const
{
    return m_peer.community->book.GetPeerCount();
}

const std::vector<PeerId>&
DiscoveryHost::GetContacts()
{
    m_peer.community->use.readContacts = true;
    return m_peer.contacts;
}

double
DiscoveryHost::GetRound() const
{
    return m_peer.Now();
}

bool
DiscoveryHost::IsPresent() const
{
    return m_peer.IsRunning();
}

toolkit::Random&
DiscoveryHost::GetRandom()
{
    return m_peer.random;
}

TrustModel&
DiscoveryHost::GetModel()
{
    return *m_peer.model;
}

std::optional<double>
DiscoveryHost::GetUsefulness(PeerId witness)
{
    const auto usefulness = m_peer.Model().GetUsefulness(witness, m_peer.Now());
    m_peer.community->use.judgedWitness |= usefulness.has_value();
    return usefulness;
}

Message
DiscoveryHost::BeginTelling(const char* call, PeerId to, Context context, bool passedOn) const
{
    const Community& community = *m_peer.community;
    if (to != Discovery::NEARBY)
    {
        RequireKnown(community.book, call, to);
    }
    Message message;
    message.Reset(Message::TELL, m_peer.id, context, m_peer.GetFields() & ~field::CHAIN);
    message.flags = (to == Discovery::NEARBY && community.canBroadcast ? Message::BROADCAST : 0) |
                    (passedOn ? Message::NAMED | Message::DATED : 0);
    return message;
}

bool
DiscoveryHost::CanReach(PeerId to) const
{
    return m_peer.IsRunning() && !m_peer.Holds(to);
}

std::size_t
DiscoveryHost::CountFitting(const Message& empty) const
{
    return (m_peer.messenger.GetPayloadLimit() - empty.GetSerializedSize()) /
           empty.GetRecommendationSize();
}

uint32_t
DiscoveryHost::GetCost(PeerId to, std::size_t records, bool passedOn) const
{
    const Message empty = BeginTelling("GetCost", to, 0, passedOn);
    if (!CanReach(to))
    {
        return 0;
    }
    const double packets = std::ceil(static_cast<double>(records) / CountFitting(empty));
    const double header =
        empty.GetSerializedSize() + GetHeaderBytes(m_peer.community->book.GetAddress(m_peer.index));
    const double copies =
        to == Discovery::NEARBY && !empty.Has(Message::BROADCAST) ? m_peer.contacts.size() : 1;
    return std::min<double>(
        copies * (packets * header + static_cast<double>(records) * empty.GetRecommendationSize()),
        UINT32_MAX);
}

std::vector<PeerId>
DiscoveryHost::ListInvented()
{
    const AddressBook& book = m_peer.community->book;
    const double now = m_peer.Now();
    std::vector<PeerId> targets;
    const uint32_t identities = m_peer.advice->Invent(now) ? book.GetIdentityCount() : 0;
    for (PeerId target = 0; target < identities; ++target)
    {
        if (book.Knows(target) && m_peer.witness.WouldInventOf(target, now))
        {
            targets.push_back(target);
        }
    }
    return targets;
}

uint32_t
DiscoveryHost::Tell(PeerId to, const std::vector<PeerId>& targets, Context context)
{
    Message message = BeginTelling("Tell", to, context, false);
    if (!CanReach(to))
    {
        return 0;
    }
    m_peer.witness.Recommend(targets, m_peer.Now(), message);
    return Push(to, message);
}

uint32_t
DiscoveryHost::PassOn(PeerId to, const std::vector<Discovery::Word>& heard, Context context)
{
    Message message = BeginTelling("PassOn", to, context, true);
    if (!CanReach(to))
    {
        return 0;
    }
    for (Discovery::Word truth : heard)
    {
        const char* method = "Host::PassOn";
        RequireKnown(m_peer.community->book, "PassOn", truth.witness);
        CheckRecommendation(*m_peer.discovery, method, message.fields, truth);
        truth.saidAt =
            RequireInRange(*m_peer.discovery, method, "a saidAt", truth.saidAt, m_peer.Now());
        if (const auto said = m_peer.witness.Tell(truth, truth.target, m_peer.Now()))
        {
            message.recommendations.emplace_back(*said).witness = truth.witness;
            message.dates.push_back(truth.saidAt);
        }
    }
    return Push(to, message);
}

uint32_t
DiscoveryHost::Push(PeerId to, Message& message)
{
    const AddressBook& book = m_peer.community->book;
    Messenger& messenger = m_peer.messenger;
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
        const uint32_t size =
            message.GetSerializedSize() + GetHeaderBytes(book.GetAddress(m_peer.index));
        if (to == Discovery::NEARBY)
        {
            bytes += size * messenger.SendNearby(message);
        }
        else
        {
            messenger.Send(message, book.GetAddress(to));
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
    m_peer.community->use.setTimer = true;
    const auto isDue = [this] {
        return m_peer.started && !m_peer.community->calendar.workloadFinished;
    };
    InBackground(delay, [this, isDue, run = std::move(run)] {
        if (isDue())
        {
            AfterOn(m_peer.node->GetId(), Time(), [this, isDue, run] {
                if (isDue())
                {
                    m_peer.community->use.ranTimer = true;
                    CallPlugin(*m_peer.discovery, "After's timer", std::cref(run));
                }
            });
        }
    });
}

} // namespace ns3::trust::detail
