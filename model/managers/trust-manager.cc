// SPDX-License-Identifier: GPL-2.0-only

#include "trust-manager.h"

#include "../peer/trust-peer.h"
#include "trust-global-model.h"
#include "trust-manager-ring.h"

namespace ns3::trust::detail
{

std::optional<DropReason>
Manager::Receive(const Message& message, const Address& from)
{
    if (message.type == Message::SCORES)
    {
        return ReceiveScores(message, from);
    }
    const bool query = message.type == Message::QUERY;
    if (message.fields != (query ? m_peer.fields : m_peer.publisher.GetFields()))
    {
        return DropReason::MALFORMED;
    }

    const auto refusal = query ? std::nullopt : Accept(message);
    // A repeat is acknowledged, since the first acknowledgement may have been lost.
    if (refusal && refusal != DropReason::DUPLICATE)
    {
        return refusal;
    }
    ScoreKeeper& keeper = GetKeeper(message.context);
    Message reply;
    reply.Reset(query ? Message::REPLY : Message::ACK, m_peer.id, message.context, message.fields);
    reply.id = message.id;
    for (const PeerId target : message.targets)
    {
        keeper.Answer(target, m_peer.Now(), reply);
    }

    m_peer.messenger.SendReply(
        reply,
        message.Has(Message::ROUTED) ? m_peer.community->book.GetAddress(message.sender) : from);
    return refusal;
}

std::optional<DropReason>
Manager::Accept(const Message& publication)
{
    const Recommendation& said = publication.recommendations[0];
    if (GetManagerOf(said.target) != m_peer.index)
    {
        return DropReason::UNMATCHED;
    }
    if (said.witness == said.target)
    {
        return std::nullopt;
    }
    ScoreKeeper& keeper = GetKeeper(publication.context);
    if (!keeper.Holds(said))
    {
        uint32_t& records = m_records[said.witness];
        if (records == m_quota)
        {
            return DropReason::OVERLOAD;
        }
        ++records;
    }
    return keeper.Accept(said, publication.id, m_peer.Now()) ? std::nullopt
                                                             : std::optional(DropReason::DUPLICATE);
}

std::optional<DropReason>
Manager::ReceiveScores(const Message& message, const Address& from)
{
    const Community& community = *m_peer.community;
    const PeerId sender = community.book.GetOwner(message.sender);
    if (!community.ring->IsManager(sender) || !community.book.IsAt(sender, from))
    {
        return DropReason::UNMATCHED;
    }
    ScoreKeeper& keeper = GetKeeper(message.context);
    for (const Score& score : message.scores)
    {
        keeper.Receive(score, sender);
    }
    return std::nullopt;
}

std::unique_ptr<ScoreKeeper>
Manager::CreateKeeper() const
{
    const auto global = DynamicCast<GlobalModel>(m_peer.model);
    if (!global)
    {
        return std::make_unique<ScoreKeeper>();
    }
    return global->CreateKeeper(
        {m_peer.community->foundingIdentities, m_peer.community->goodProviders});
}

ScoreKeeper&
Manager::GetKeeper(Context context)
{
    auto& keeper = m_keepers[context];
    if (!keeper)
    {
        keeper = CreateKeeper();
    }
    return *keeper;
}

uint32_t
Manager::GetSteps() const
{
    return CreateKeeper()->GetSteps();
}

void
Manager::Step(uint32_t step)
{
    if (!m_peer.IsRunning())
    {
        return;
    }
    for (const auto& [context, keeper] : m_keepers)
    {
        keeper->Step(step, *this);
        Flush(context, step);
    }
}

void
Manager::Flush(Context context, uint32_t step)
{
    Message message;
    message.Reset(Message::SCORES, m_peer.id, context);
    message.id = step;
    const uint32_t room = m_peer.messenger.GetPayloadLimit() - message.GetSerializedSize();
    for (const auto& [manager, scores] : m_outbox)
    {
        if (manager == m_peer.index)
        {
            for (const Score& score : scores)
            {
                m_keepers.at(context)->Receive(score, manager);
            }
            continue;
        }
        for (auto next = scores.begin(); next != scores.end();)
        {
            message.scores.clear();
            for (uint32_t used = 0;
                 next != scores.end() && (used += Message::GetScoreSize(*next)) <= room;
                 ++next)
            {
                message.scores.push_back(*next);
            }
            m_peer.messenger.Send(message, m_peer.community->book.GetAddress(manager));
        }
    }
    m_outbox.clear();
}

std::size_t
Manager::GetStateBytes() const
{
    std::size_t bytes = 0;
    for (const auto& keeper : m_keepers)
    {
        bytes += keeper.second->GetStateBytes();
    }
    return bytes;
}

PeerId
Manager::GetManagerOf(PeerId peer) const
{
    return m_peer.community->ring->GetManagerOf(peer);
}

const std::vector<PeerId>&
Manager::GetManagers() const
{
    return m_peer.community->ring->GetManagers();
}

void
Manager::Send(PeerId manager, const Score& score)
{
    m_outbox[manager].push_back(score);
}

void
Manager::TellCredibility(PeerId witness, double credibility, bool ignored)
{
    m_peer.settings.credibilityTrace(witness, credibility, ignored);
}

} // namespace ns3::trust::detail
