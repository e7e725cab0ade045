// SPDX-License-Identifier: GPL-2.0-only

#include "trust-publisher.h"

#include "../managers/trust-global-model.h"
#include "../managers/trust-manager-ring.h"
#include "trust-peer.h"

namespace ns3::trust::detail
{

Fields
Publisher::GetFields() const
{
    return m_peer.global ? static_cast<GlobalModel&>(*m_peer.model).GetPublishedFields()
                         : m_peer.fields;
}

void
Publisher::Publish(const Rating& rating, std::function<void()> done)
{
    const auto& ring = m_peer.community->ring;
    if (ring && !m_opened && !done)
    {
        m_early.push_back(rating);
        return;
    }
    std::optional<Recommendation> said;
    if (ring && m_peer.IsRunning())
    {
        const auto truth =
            m_peer.global ? static_cast<GlobalModel&>(*m_peer.model).Publish(rating)
                          : m_peer.Model().Recommend(rating.target, rating.context, rating.time);
        said = m_peer.witness.Tell(truth, rating.target, rating.time);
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
        message->flags = ring->UsesChord() ? Message::ROUTED : 0;
        message->destination = ring->GetManagerOf(rating.target);
        message->recommendations = {*said};
        Disguise(*said);
        m_peer.exchanges.Open(message, message->destination, ring->GetTimeout(), *this, tag);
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
