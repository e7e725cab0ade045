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

Manager::Manager(const Agent& agent, Switchboard& switchboard, const ManagerSetup& setup)
    : m_agent(agent),
      m_switchboard(switchboard),
      m_setup(setup)
{
    switchboard.Handle<ManagedQuery, &Manager::OnQuery>(*this);
    switchboard.Handle<Publication, &Manager::OnPublication>(*this);
    switchboard.Handle<Scores, &Manager::OnScores>(*this);
    switchboard.Add(*this);
}

Refusal
Manager::OnQuery(const ManagedQuery& query, const Address& from)
{
    if (!HasItsFields(query, &Agent::GetFields))
    {
        return DropReason::MALFORMED;
    }
    Reply reply;
    reply.SetAsAnswer(query, m_agent.self.index);
    GetKeeper(query.context); // It takes part in the epochs from now on.
    for (const PeerId target : query.targets)
    {
        Answer(target, reply);
    }
    SendReply(m_switchboard, reply, GetReturnAddress(query, from));
    return std::nullopt;
}

Refusal
Manager::OnPublication(const Publication& publication, const Address& from)
{
    const Refusal refusal = HasItsFields(publication, &Agent::GetPublishedFields)
                                ? Accept(publication)
                                : DropReason::MALFORMED;
    // A repeat is acknowledged, since the first acknowledgement may have been lost.
    if (!refusal || refusal == DropReason::DUPLICATE)
    {
        Ack ack;
        ack.SetAsAnswer(publication, m_agent.self.index);
        GetKeeper(publication.context);
        m_switchboard.Send(ack, GetReturnAddress(publication, from));
    }
    return refusal;
}

bool
Manager::HasItsFields(const Message& request, Fields (Agent::*own)() const) const
{
    return m_setup.global == nullptr ? (request.fields & field::VALUE) != 0
                                     : request.fields == (m_setup.global->*own)();
}

const Address&
Manager::GetReturnAddress(const Message& request, const Address& from) const
{
    return request.Has(Message::ROUTED) ? m_switchboard.GetAddress(request.sender) : from;
}

void
Manager::Answer(PeerId target, Reply& reply)
{
    const char* method = "ScoreKeeper::Answer";
    ScoreKeeper& keeper = GetKeeper(reply.context);
    for (Recommendation& said :
         CallPlugin(GetModel(), method, [&] { return keeper.Answer(target, m_agent.Now()); }))
    {
        CheckRecommendation(GetModel(), method, reply.fields, said);
        reply.flags |= said.witness != NO_PEER ? Message::NAMED : 0;
        said.witness = said.witness != NO_PEER ? said.witness : reply.sender;
        said.target = target;
        if (!m_agent.self.Exists(said.witness))
        {
            FailPlugin(GetModel(),
                       method,
                       "gave the witness " + std::to_string(said.witness) +
                           ", which is no peer's id");
        }
        reply.recommendations.push_back(said);
    }
}

Refusal
Manager::Accept(const Publication& publication)
{
    const Recommendation& said = publication.recommendations[0];
    if (GetManagerOf(said.target) != m_agent.self.index)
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
        if (records == m_setup.ring.GetSettings().maxRecords)
        {
            return DropReason::OVERLOAD;
        }
        ++records;
    }
    const bool fresh = CallPlugin(GetModel(), "ScoreKeeper::OnAccepted", [&] {
        return keeper.Accept(said, publication.id, m_agent.Now());
    });
    return fresh ? std::nullopt : std::optional(DropReason::DUPLICATE);
}

Refusal
Manager::OnScores(const Scores& message, const Address& from)
{
    const PeerId sender = message.sender;
    if (!m_setup.ring.IsManager(sender) || !m_switchboard.directory.IsAt(sender, from))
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
    return *(m_agent.global != nullptr || m_setup.global == nullptr ? m_agent : *m_setup.global)
                .model;
}

std::unique_ptr<ScoreKeeper>
Manager::MakeKeeper() const
{
    return m_setup.global == nullptr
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
    if (!m_switchboard.IsRunning())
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
    Scores message;
    message.sender = m_agent.self.index;
    message.context = context;
    message.id = step;
    const uint32_t room = m_switchboard.GetPayloadLimit() - message.GetSerializedSize();
    for (const auto& entry : m_outbox)
    {
        const PeerId manager = entry.first;
        const std::vector<Score>& scores = entry.second;
        TRUST_LOG(g_managerLog,
                  "manager " << m_agent.self.index << ", in step " << step << ", sends "
                             << scores.size() << " scores to manager " << manager);
        if (manager == m_agent.self.index)
        {
            HandOver(context, scores, manager);
            continue;
        }
        for (auto next = scores.begin(); next != scores.end();)
        {
            message.scores.clear();
            for (uint32_t used = 0;
                 next != scores.end() && (used += Scores::GetScoreSize(*next)) <= room;
                 ++next)
            {
                message.scores.push_back(*next);
            }
            m_switchboard.Send(message, manager);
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
    return m_setup.ring.GetManagerOf(peer);
}

const std::vector<PeerId>&
Manager::GetManagers() const
{
    return m_setup.ring.GetManagers();
}

void
Manager::Send(PeerId manager, const Score& score)
{
    if (!m_stepping)
    {
        throw std::logic_error("a Post can send only during Step; keep the score for the next one");
    }
    if (!m_setup.ring.IsManager(manager))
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
    FireExempt(m_agent.settings.credibilityTrace,
               witness,
               RequireInRange(GetModel(), "ScoreKeeper::Step", "a credibility", credibility),
               ignored);
}

} // namespace ns3::trust::detail
