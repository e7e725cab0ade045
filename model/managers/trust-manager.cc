// SPDX-License-Identifier: GPL-2.0-only

#include "trust-manager.h"

#include "../support/trust-log.h"
#include "../support/trust-text.h"

namespace ns3::trust::detail
{

std::unique_ptr<ScoreKeeper>
CreateKeeper(const GlobalModel& model, const GlobalModel::Priors& priors)
{
    auto keeper = CallPlugin(model, "CreateKeeper", [&] { return model.CreateKeeper(priors); });
    if (!keeper)
    {
        FailPlugin(model, "CreateKeeper", "gave no keeper");
    }
    constexpr double MOST_STEPS = 10000;
    const char* method = "ScoreKeeper::GetSteps";
    RequireInRange(model,
                   method,
                   "a number of steps",
                   CallPlugin(model, method, [&] { return keeper->GetSteps(); }),
                   MOST_STEPS);
    return keeper;
}

std::optional<DropReason>
Manager::Receive(const Message& message, const Address& from)
{
    if (message.type == Message::SCORES)
    {
        return ReceiveScores(message, from);
    }
    if (!HasItsFields(message))
    {
        return DropReason::MALFORMED;
    }
    const bool query = message.type == Message::QUERY;
    const auto refusal = query ? std::nullopt : Accept(message);
    // A repeat is acknowledged, since the first acknowledgement may have been lost.
    if (refusal && refusal != DropReason::DUPLICATE)
    {
        return refusal;
    }

    Message reply;
    reply.Reset(query ? Message::REPLY : Message::ACK,
                m_peer.index,
                message.context,
                message.fields);
    reply.id = message.id;
    reply.purpose = message.purpose;
    GetKeeper(message.context); // It takes part in the epochs from now on.
    for (const PeerId target : message.targets)
    {
        Answer(target, reply);
    }
    m_peer.messenger.SendReply(
        reply,
        message.Has(Message::ROUTED) ? m_peer.community->book.GetAddress(message.sender) : from);
    return refusal;
}

bool
Manager::HasItsFields(const Message& request) const
{
    const Peer* global = m_setup.globalPeer;
    return global == nullptr
               ? (request.fields & field::VALUE) != 0
               : request.fields == (request.type == Message::QUERY ? global->GetFields()
                                                                   : global->publisher.GetFields());
}

void
Manager::Answer(PeerId target, Message& reply)
{
    const char* method = "ScoreKeeper::Answer";
    ScoreKeeper& keeper = GetKeeper(reply.context);
    for (Recommendation& said :
         CallPlugin(GetModel(), method, [&] { return keeper.Answer(target, m_peer.Now()); }))
    {
        CheckRecommendation(GetModel(), method, reply.fields, said);
        reply.flags |= said.witness != NO_PEER ? Message::NAMED : 0;
        said.witness = said.witness != NO_PEER ? said.witness : reply.sender;
        said.target = target;
        if (!m_peer.community->book.Knows(said.witness))
        {
            FailPlugin(GetModel(),
                       method,
                       "gave the witness " + std::to_string(said.witness) +
                           ", which is no peer's id");
        }
        reply.recommendations.push_back(said);
    }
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
    const auto column = keeper.GetPublished().find(said.target);
    if (column == keeper.GetPublished().end() || column->second.count(said.witness) == 0)
    {
        uint32_t& records = m_records[said.witness];
        if (records == m_peer.community->ring->GetSettings().maxRecords)
        {
            return DropReason::OVERLOAD;
        }
        ++records;
    }
    const bool fresh = CallPlugin(GetModel(), "ScoreKeeper::OnAccepted", [&] {
        return keeper.Accept(said, publication.id, m_peer.Now());
    });
    return fresh ? std::nullopt : std::optional(DropReason::DUPLICATE);
}

std::optional<DropReason>
Manager::ReceiveScores(const Message& message, const Address& from)
{
    const Community& community = *m_peer.community;
    const PeerId sender = message.sender;
    if (!community.ring->IsManager(sender) || !community.book.IsAt(sender, from))
    {
        return DropReason::UNMATCHED;
    }
    HandOver(message.context, message.scores, sender);
    return std::nullopt;
}

void
Manager::HandOver(Context context, const std::vector<Score>& scores, PeerId sender)
{
    ScoreKeeper& keeper = GetKeeper(context);
    CallPlugin(GetModel(), "ScoreKeeper::Receive", [&] {
        for (const Score& score : scores)
        {
            keeper.Receive(score, sender);
        }
    });
}

const TrustModel&
Manager::GetModel() const
{
    return *(m_peer.global != nullptr || m_setup.globalPeer == nullptr ? m_peer
                                                                       : *m_setup.globalPeer)
                .model;
}

std::unique_ptr<ScoreKeeper>
Manager::MakeKeeper() const
{
    return m_setup.globalPeer == nullptr
               ? std::make_unique<ScoreKeeper>()
               : CreateKeeper(static_cast<const GlobalModel&>(GetModel()), m_setup.getPriors());
}

ScoreKeeper&
Manager::GetKeeper(Context context)
{
    auto& keeper = m_keepers[context];
    if (!keeper)
    {
        keeper = MakeKeeper();
    }
    return *keeper;
}

uint32_t
Manager::GetSteps() const
{
    return m_keepers.empty() ? MakeKeeper()->GetSteps() : m_keepers.begin()->second->GetSteps();
}

void
Manager::Step(uint32_t step)
{
    if (!m_peer.IsRunning())
    {
        return;
    }
    for (const auto& entry : m_keepers)
    {
        CallPlugin(GetModel(), "ScoreKeeper::Step", [&] {
            if (step < entry.second->GetSteps())
            {
                m_stepping = true;
                entry.second->Step(step, *this);
                m_stepping = false;
            }
        });
        Flush(entry.first, step);
    }
}

void
Manager::Flush(Context context, uint32_t step)
{
    Message message;
    message.Reset(Message::SCORES, m_peer.index, context);
    message.id = step;
    const uint32_t room = m_peer.messenger.GetPayloadLimit() - message.GetSerializedSize();
    for (const auto& entry : m_outbox)
    {
        const PeerId manager = entry.first;
        const std::vector<Score>& scores = entry.second;
        TRUST_LOG(g_managerLog,
                  "manager " << m_peer.index << ", in step " << step << ", sends " << scores.size()
                             << " scores to manager " << manager);
        if (manager == m_peer.index)
        {
            HandOver(context, scores, manager);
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
        bytes += CallPlugin(GetModel(), "ScoreKeeper::GetStateBytes", [&] {
            return keeper.second->GetStateBytes();
        });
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
    if (!m_stepping)
    {
        throw std::logic_error("a Post can send only during Step; keep the score for the next one");
    }
    if (!m_peer.community->ring->IsManager(manager))
    {
        throw std::invalid_argument("Send was given " + std::to_string(manager) +
                                    ", which is no manager; see GetManagerOf");
    }
    if (score.kind >= SCORE_KINDS || !(score.value >= 0))
    {
        throw std::invalid_argument("Send takes a kind below 64 and a value from 0 up, not " +
                                    std::to_string(score.kind) + " and " +
                                    FormatNumber(score.value));
    }
    m_outbox[manager].push_back(score);
}

void
Manager::TellCredibility(PeerId witness, double credibility, bool ignored)
{
    FireExempt(m_peer.settings.credibilityTrace,
               witness,
               RequireInRange(GetModel(), "ScoreKeeper::Step", "a credibility", credibility),
               ignored);
}

} // namespace ns3::trust::detail
