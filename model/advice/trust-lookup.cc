// SPDX-License-Identifier: GPL-2.0-only

#include "trust-lookup.h"

#include "../support/trust-log.h"
#include "trust-lookup-handle.h"
#include "trust-manager-messages.h"

#include <algorithm>
#include <map>

namespace ns3::trust::detail
{

Lookup::Lookup(const Agent& agent,
               Switchboard& switchboard,
               std::unique_ptr<RoundTrips>& roundTrips,
               uint64_t number,
               std::vector<PeerId> targets,
               Context context,
               Purpose purpose,
               std::function<void(LookupEnd)> finish)
    : m_agent(agent),
      m_switchboard(switchboard),
      m_roundTrips(roundTrips),
      m_advice(agent, std::move(targets), context),
      m_fields(agent.GetFields()),
      m_number(number),
      m_purpose(purpose),
      m_finish(std::move(finish))
{
}

std::string
Lookup::GetName() const
{
    return "lookup " + std::to_string(m_agent.self.index) + "/" + std::to_string(m_number);
}

template <typename Call>
void
Lookup::CallDiscovery(const char* method, Call call)
{
    const LookupHandle::Loan loan(*this);
    CallPlugin(*m_agent.discovery, method, [&] { call(loan.handle); });
}

bool
Lookup::Start()
{
    m_advice.ChooseReferences(m_switchboard.GetPayloadLimit());
    CallDiscovery("Begin", [this](auto& handle) { m_search = m_agent.discovery->Begin(handle); });
    return m_outstanding + m_timersLeft > 0 && !m_enough;
}

void
Lookup::CancelQueries()
{
    for (EventId& timer : m_timers)
    {
        timer.Cancel();
    }
    for (const Inquiry& inquiry : m_inquiries)
    {
        for (uint32_t i = 0; inquiry.openQueries > 0 && i < inquiry.queries; ++i)
        {
            m_switchboard.calls.Cancel(inquiry.firstId + i);
        }
    }
}

Lookup::Queries
Lookup::MakeQueries(const std::vector<PeerId>& targets,
                    const std::vector<PeerId>& references,
                    uint8_t flags,
                    const MessageKind& kind) const
{
    Queries queries;
    for (std::size_t first = 0; first < targets.size();)
    {
        Query& query = *queries.emplace_back(std::make_shared<Query>(kind));
        query.sender = m_agent.self.GetId();
        query.context = m_advice.GetContext();
        query.fields = m_fields;
        query.flags |= flags;
        query.purpose = m_purpose;
        query.references = references;
        const std::size_t room = (m_switchboard.GetPayloadLimit() - query.GetSerializedSize()) / 4;
        const std::size_t last = std::min(targets.size(), first + room);
        query.targets.assign(targets.begin() + first, targets.begin() + last);
        first = last;
    }
    return queries;
}

bool
Lookup::Ask(const Asked& asked, uint8_t referrals)
{
    m_agent.RequireKnown("Ask", asked.peer);
    if (m_enough || m_agent.self.Holds(asked.peer) || !m_asked.Insert(asked.peer))
    {
        return false;
    }
    Queries& queries = referrals > 0 ? m_referralQueries : m_plainQueries;
    if (queries.empty() || queries[0]->referralsWanted != referrals)
    {
        queries = MakeQueries(m_advice.GetTargets(), m_advice.GetReferences(), 0);
        queries[0]->referralsWanted = referrals;
    }
    Send(asked, queries, m_agent.settings.queryTimeout);
    return true;
}

void
Lookup::Broadcast()
{
    AskAround(m_switchboard.GetNearbyFlag(), 0, m_agent.settings.queryTimeout);
}

void
Lookup::Flood(uint8_t edges)
{
    if (!m_switchboard.router.GetNeighbours().empty())
    {
        // A timeout covers two hops; the reply takes one, straight to the requester.
        AskAround(0, edges - 1, Scale(m_agent.settings.queryTimeout, (edges + 1) / 2.0));
    }
}

void
Lookup::AskAround(uint8_t flags, uint8_t hops, Time wait)
{
    const Queries queries =
        MakeQueries(m_advice.GetTargets(), m_advice.GetReferences(), Message::OPEN | flags);
    for (const auto& query : queries)
    {
        query->hops = hops;
    }
    Send({}, queries, wait);
}

void
Lookup::AskManagers()
{
    if (m_agent.managers == nullptr)
    {
        throw std::invalid_argument("AskManagers needs managers in what GetPlan gives");
    }
    const ManagerRing& ring = *m_agent.managers;
    std::map<PeerId, std::vector<PeerId>> byManager;
    for (const auto* peers : {&m_advice.GetTargets(), &m_advice.GetReferences()})
    {
        for (const PeerId peer : *peers)
        {
            byManager[ring.GetManagerOf(peer)].push_back(peer);
        }
    }
    for (const auto& [manager, targets] : byManager)
    {
        const Queries queries = MakeQueries(targets,
                                            {},
                                            ring.GetSettings().chord ? Message::ROUTED : 0,
                                            ManagedQuery::KIND);
        for (const auto& query : queries)
        {
            query->destination = manager;
        }
        Send({manager}, queries, ring.GetTimeout(m_agent.settings.queryTimeout));
    }
}

void
Lookup::Send(const Asked& asked, const Queries& queries, Time timeout)
{
    if (m_enough)
    {
        return;
    }
    const uint32_t count = queries.size();
    uint32_t lastId = 0;
    for (const auto& query : queries)
    {
        lastId = m_switchboard.calls.Open(query, asked.peer, timeout, *this, m_inquiries.size());
    }
    m_inquiries.push_back(
        {asked, lastId - count + 1, count, count, queries[0]->referralsWanted, false, false});
    TRUST_LOG(g_lookupLog,
              GetName() << ": query " << m_agent.self.GetId() << '/' << lastId - count + 1
                        << " goes to "
                        << (asked.peer == NO_PEER ? "whoever hears" : std::to_string(asked.peer)));
    ++m_outstanding;
    GiveUpInTime(timeout);
}

void
Lookup::GiveUpInTime(const Time& timeout)
{
    const double share = m_agent.discovery->GetGiveUp();
    if (share == 0)
    {
        return;
    }
    if (!m_roundTrips)
    {
        m_roundTrips = std::make_unique<RoundTrips>();
    }
    const bool open = m_inquiries.back().asked.peer == NO_PEER;
    const Time limit = Scale(timeout, open ? 1 : 1 + m_switchboard.settings.retries.Peek());
    m_roundTrips->NoteQuery(m_inquiries.back().firstId, open, Simulator::Now(), limit);
    const auto wait = m_roundTrips->GetWait(open, share);
    if (!wait || *wait >= limit)
    {
        return;
    }
    m_agent.discovery->m_giveUp.Read();
    m_timers.push_back(m_switchboard.After(*wait, [this, tag = m_inquiries.size() - 1] {
        if (m_inquiries[tag].openQueries > 0)
        {
            TRUST_LOG(g_lookupLog,
                      GetName() << ": query " << m_agent.self.GetId() << '/'
                                << m_inquiries[tag].firstId << " is given up");
            m_inquiries[tag].overdue = true;
            CloseInquiry();
            FinishIfDone();
        }
    }));
}

void
Lookup::OnReply(uint32_t tag, const Message& message, bool last)
{
    const auto& reply = static_cast<const Reply&>(message);
    m_inquiries[tag].heard = true;
    const Inquiry inquiry = m_inquiries[tag];
    // A peer answers for all its identities. The one that its reply bears would link the two.
    const PeerId sender = inquiry.asked.peer != NO_PEER ? inquiry.asked.peer : reply.sender;
    const bool advised = Keep(inquiry.asked, sender, reply);
    m_enough = m_advice.HasWanted() && (last || inquiry.asked.peer == NO_PEER);
    if (!m_enough && m_search)
    {
        // A peer that names more than it was asked to gains nothing by it.
        const auto& named = reply.referrals;
        const bool excess = named.size() > inquiry.referrals;
        const std::vector<Referral> cut(named.begin(),
                                        named.begin() + (excess ? inquiry.referrals : 0));
        CallDiscovery("Search::OnReply", [&](auto& handle) {
            m_search->OnReply(handle, {inquiry.asked, sender, advised, excess ? cut : named});
        });
    }
    if (last)
    {
        CloseQuery(tag);
    }
    FinishIfDone();
}

void
Lookup::OnTimeout(uint32_t tag)
{
    TRUST_LOG(g_lookupLog,
              GetName() << ": query " << m_agent.self.GetId() << '/' << m_inquiries[tag].firstId
                        << " has had its time");
    CloseQuery(tag);
    FinishIfDone();
}

bool
Lookup::Keep(const Asked& asked, PeerId sender, const Reply& reply)
{
    bool advised = false;
    for (Recommendation said : reply.recommendations)
    {
        said.witness = said.witness == reply.sender ? sender
                       : said.witness == sender     ? reply.sender
                                                    : said.witness;
        if (m_advice.Hear(said, asked))
        {
            TRUST_LOG(g_lookupLog,
                      GetName() << ": " << said.witness << " says " << said.value << " of "
                                << said.target);
            advised = advised || m_advice.IsAboutATarget(said);
        }
    }
    return advised;
}

void
Lookup::Recall(const Discovery::Word& said)
{
    if (m_advice.Recall(said))
    {
        TRUST_LOG(g_lookupLog,
                  GetName() << ": " << said.witness << " said " << said.value << " of "
                            << said.target << " in round " << said.saidAt);
        m_enough = m_enough || m_advice.HasWanted();
    }
}

void
Lookup::GoOnAfter(const Time& delay, std::function<void(Discovery::Lookup&)> run)
{
    ++m_timersLeft;
    m_timers.push_back(m_switchboard.After(delay, [this, run = std::move(run)] {
        --m_timersLeft;
        CallDiscovery("Lookup::After's timer", std::cref(run));
        FinishIfDone();
    }));
}

bool
Lookup::IsFirstPart(uint32_t query) const
{
    return std::any_of(m_inquiries.rbegin(), m_inquiries.rend(), [query](const Inquiry& inquiry) {
        return inquiry.firstId == query;
    });
}

std::vector<double>
Lookup::Estimate()
{
    const Evidence evidence = m_advice.GetEvidence();
    m_agent.Model().Prepare(evidence);
    std::vector<double> trust;
    trust.reserve(m_advice.GetTargets().size());
    for (const PeerId target : m_advice.GetTargets())
    {
        trust.push_back(m_agent.Model().Evaluate(target, evidence));
    }
    return trust;
}

void
Lookup::CloseQuery(uint32_t tag)
{
    if (--m_inquiries[tag].openQueries == 0 && !m_inquiries[tag].overdue)
    {
        CloseInquiry();
    }
}

void
Lookup::CloseInquiry()
{
    --m_outstanding;
    if (!m_enough && m_search)
    {
        CallDiscovery("Search::OnClosed", [this](auto& handle) { m_search->OnClosed(handle); });
    }
}

void
Lookup::FinishIfDone()
{
    if (!m_enough && m_outstanding + m_timersLeft > 0)
    {
        return;
    }
    // Silence after an open query is an answer; after a query to one peer it is a failure.
    const bool answered =
        m_inquiries.empty() ||
        std::any_of(m_inquiries.begin(), m_inquiries.end(), [this](const Inquiry& inquiry) {
            return inquiry.asked.peer == NO_PEER ||
                   (inquiry.heard &&
                    (inquiry.asked.peer != m_agent.self.index || m_inquiries.size() == 1));
        });
    const auto finish = std::move(m_finish);
    finish(!answered ? LookupEnd::TIMEOUT : m_enough ? LookupEnd::ENOUGH : LookupEnd::EXHAUSTED);
}

void
Lookup::Count(LookupResult& result) const
{
    result.wanted = m_advice.GetWanted();
    for (const Inquiry& inquiry : m_inquiries)
    {
        if (inquiry.asked.peer == NO_PEER)
        {
            result.openQuery = inquiry.firstId;
        }
        else if (inquiry.asked.peer != m_agent.self.index)
        {
            ++result.asked;
            const bool givenUp =
                inquiry.openQueries == 0 || inquiry.overdue || result.end != LookupEnd::ENOUGH;
            result.unanswered += !inquiry.heard && givenUp ? 1 : 0;
        }
    }
}

} // namespace ns3::trust::detail
