// SPDX-License-Identifier: GPL-2.0-only

#include "trust-publisher.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-log.h"
#include "trust-manager-messages.h"

namespace ns3::trust::detail
{

Publisher::Publisher(const Agent& agent, Switchboard& switchboard, const Witness& witness)
    : m_agent(agent),
      m_switchboard(switchboard),
      m_witness(witness)
{
    // Any peer may relay these. A Manager takes over those that are for it.
    switchboard.Accept<ManagedQuery, Publication, Ack, Scores>();
}

std::optional<Recommendation>
Publisher::GetTruth(const Rating& rating) const
{
    GlobalModel* global = m_agent.global;
    if (global == nullptr)
    {
        return m_agent.Model().Recommend(rating.target,
                                         rating.context,
                                         rating.time,
                                         m_agent.GetPublishedFields());
    }
    auto truth = CallPlugin(*global, "Publish", [&] { return global->Publish(rating); });
    if (truth)
    {
        CheckRecommendation(*global,
                            "Publish",
                            m_agent.GetPublishedFields() | field::VALUE,
                            *truth);
    }
    return truth;
}

void
Publisher::Publish(const Rating& rating, std::function<void()> done)
{
    const ManagerRing* ring = m_agent.managers;
    if (ring != nullptr && !m_opened && !done)
    {
        m_early.push_back(rating);
        return;
    }
    Publications publications;
    if (ring != nullptr && m_switchboard.IsRunning())
    {
        Add(GetTruth(rating), rating.target, rating.time, publications);
        if (CompositeBehaviour::EverInvents(*m_witness.role.behaviour))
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
        const auto message = std::make_shared<Publication>();
        message->sender = identity;
        message->context = rating.context;
        message->fields = m_agent.GetPublishedFields();
        message->flags = ring->GetSettings().chord ? Message::ROUTED : 0;
        message->destination = ring->GetManagerOf(said.target);
        message->recommendations = {said};
        TRUST_LOG(g_managerLog,
                  "peer " << identity << " publishes " << said.value << " of " << said.target
                          << " to manager " << message->destination);
        m_switchboard.calls.Open(message,
                                 message->destination,
                                 ring->GetTimeout(m_agent.settings.queryTimeout),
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
    auto said = m_witness.Tell(truth, target, now, m_agent.GetPublishedFields());
    if (!said)
    {
        return;
    }
    for (const Recommendation& copy : m_witness.Repeat(*said, now))
    {
        publications.emplace_back(copy.witness, std::exchange(*said, copy));
    }
    publications.emplace_back(m_agent.self.GetId(), *said);
}

/**
 * Nobody asks a liar, so it publishes a made-up record of each peer once, some with each rating.
 */
void
Publisher::AddInvented(const Rating& rating, Publications& publications)
{
    constexpr PeerId PEERS_AT_ONCE = 32; // As many as a lookup of `trade` may ask about.
    auto& [next, rated] = m_inventions[rating.context];
    rated.insert(rating.target);
    const auto invented = m_witness.role.behaviour->Invent(rating.time);
    const PeerId end = std::min(next + PEERS_AT_ONCE, m_agent.self.GetIdentityCount());
    for (; invented && next < end; ++next)
    {
        if (rated.count(next) == 0 && m_agent.self.Exists(next) &&
            m_witness.WouldInventOf(next, rating.time))
        {
            Add(invented, next, rating.time, publications);
        }
    }
}

void
Publisher::OnStart()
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
