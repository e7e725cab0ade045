// SPDX-License-Identifier: GPL-2.0-only

#include "trust-publisher.h"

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
    auto truth = Blame(*global, "Publish", [&] { return global->Publish(rating); });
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
    std::optional<Recommendation> said;
    if (m_peer.publishes && m_peer.IsRunning())
    {
        said = m_peer.witness.Tell(GetTruth(rating), rating.target, rating.time);
    }
    if (!said)
    {
        if (done)
        {
            done();
        }
        return;
    }

    std::vector<PeerId> identities = m_peer.witness.GetAliases(rating.target, rating.time);
    identities.push_back(m_peer.id);
    const uint32_t tag = m_nextTag++;
    if (done)
    {
        m_waiting[tag] = {identities.size(), std::move(done)};
    }
    for (const PeerId identity : identities)
    {
        const auto message = std::make_shared<Message>();
        message->Reset(Message::PUBLISH, identity, rating.context, GetFields());
        message->flags = ring->GetSettings().chord ? Message::ROUTED : 0;
        message->destination = ring->GetManagerOf(rating.target);
        message->recommendations = {*said};
        TRUST_LOG(g_managerLog,
                  "peer " << identity << " publishes " << said->value << " of " << rating.target
                          << " to manager " << message->destination);
        Disguise(*said);
        m_peer.exchanges.Open(message,
                              message->destination,
                              ring->GetTimeout(m_peer.settings.queryTimeout),
                              *this,
                              tag);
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
