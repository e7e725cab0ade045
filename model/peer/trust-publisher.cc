// SPDX-License-Identifier: GPL-2.0-only

#include "trust-publisher.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-log.h"
#include "trust-peer.h"

namespace ns3::trust::detail
{

Fields
Publisher::GetFields() const
{
    const GlobalModel* global = m_peer.global;
    return global == nullptr ? m_peer.GetFields()
                             : CheckFields(*global, "GetPublishedFields", [global] {
                                   return global->GetPublishedFields();
                               });
}

std::optional<Recommendation>
Publisher::GetTruth(const Rating& rating) const
{
    GlobalModel* global = m_peer.global;
    if (global == nullptr)
    {
        return m_peer.Model().Recommend(rating.target, rating.context, rating.time, GetFields());
    }
    auto truth = CallPlugin(*global, "Publish", [&] { return global->Publish(rating); });
    if (truth)
    {
        CheckRecommendation(*global, "Publish", GetFields() | field::VALUE, *truth);
    }
    return truth;
}

void
Publisher::Publish(const Rating& rating, std::function<void()> done)
{
    const auto& ring = m_peer.community->ring;
    if (m_peer.publishes && !m_opened && !done)
    {
        m_early.push_back(rating);
        return;
    }
    Publications publications;
    if (m_peer.publishes && m_peer.IsRunning())
    {
        Add(GetTruth(rating), rating.target, rating.time, publications);
        if (CompositeBehaviour::EverInvents(*m_peer.advice))
        {
            AddInvented(rating, publications);
        }
    }
    const uint32_t tag = m_nextTag++;
    if (done && publications.empty())
    {
        done();
    }
    else if (done)
    {
        m_waiting[tag] = {publications.size(), std::move(done)};
    }
    for (const auto& [identity, said] : publications)
    {
        const auto message = std::make_shared<Message>();
        message->Reset(Message::PUBLISH, identity, rating.context, GetFields());
        message->flags = ring->GetSettings().chord ? Message::ROUTED : 0;
        message->destination = ring->GetManagerOf(said.target);
        message->recommendations = {said};
        TRUST_LOG(g_managerLog,
                  "peer " << identity << " publishes " << said.value << " of " << said.target
                          << " to manager " << message->destination);
        m_peer.exchanges.Open(message,
                              message->destination,
                              ring->GetTimeout(m_peer.settings.queryTimeout),
                              *this,
                              tag);
    }
}

/** What the peer says in place of the truth, under each of its identities, its own last. */
void
Publisher::Add(const std::optional<Recommendation>& truth,
               PeerId target,
               double now,
               Publications& publications) const
{
    auto said = m_peer.witness.Tell(truth, target, now);
    if (!said)
    {
        return;
    }
    for (const Recommendation& copy : m_peer.witness.Repeat(*said, now))
    {
        publications.emplace_back(copy.witness, std::exchange(*said, copy));
    }
    publications.emplace_back(m_peer.id, *said);
}

/**
 * Nobody asks a liar, so it publishes a made-up record of each peer once, some with each rating.
 */
void
Publisher::AddInvented(const Rating& rating, Publications& publications)
{
    constexpr PeerId PEERS_AT_ONCE = 32; // As many as a lookup of `trade` may ask about.
    const AddressBook& book = m_peer.community->book;
    auto& [next, rated] = m_inventions[rating.context];
    rated.insert(rating.target);
    const auto invented = m_peer.advice->Invent(rating.time);
    const PeerId end = std::min(next + PEERS_AT_ONCE, book.GetIdentityCount());
    for (; invented && next < end; ++next)
    {
        if (rated.count(next) == 0 && book.Knows(next) &&
            m_peer.witness.WouldInventOf(next, rating.time))
        {
            Add(invented, next, rating.time, publications);
        }
    }
}

void
Publisher::Open()
{
    m_opened = true;
    for (const Rating& rating : std::exchange(m_early, {}))
    {
        Publish(rating, nullptr);
    }
}

void
Publisher::OnReply(uint32_t tag, const Message&, bool)
{
    OnTimeout(tag);
}

void
Publisher::OnTimeout(uint32_t tag)
{
    const auto waiting = m_waiting.find(tag);
    if (waiting != m_waiting.end() && --waiting->second.publications == 0)
    {
        m_waiting.extract(waiting).mapped().done();
    }
}

} // namespace ns3::trust::detail
