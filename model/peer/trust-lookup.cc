// SPDX-License-Identifier: GPL-2.0-only

#include "trust-lookup.h"

#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "trust-lookup-handle.h"
#include "trust-peer.h"

#include <map>

namespace ns3::trust::detail
{

static bool
Holds(const std::vector<PeerId>& sorted, PeerId peer)
{
    return std::binary_search(sorted.begin(), sorted.end(), peer);
}

Lookup::Lookup(Peer& peer,
               uint64_t number,
               std::vector<PeerId> targets,
               Context context,
               std::function<void(LookupEnd)> finish)
    : m_peer(peer),
      m_wanted(peer.discovery->GetWanted()),
      m_context(context),
      m_fields(peer.GetFields()),
      m_targets(std::move(targets)),
      m_number(number),
      m_finish(std::move(finish))
{
}

std::string
Lookup::GetName() const
{
    return "lookup " + std::to_string(m_peer.index) + "/" + std::to_string(m_number);
}

template <typename Call>
void
Lookup::CallDiscovery(const char* method, Call call)
{
    const LookupHandle::Loan loan(*this);
    Blame(*m_peer.discovery, method, [&] { call(loan.handle); });
}

bool
Lookup::Start()
{
    // References take at most half of a query's room, at 4 bytes each.
    const std::size_t most =
        std::min(m_peer.settings.maxReferences, m_peer.messenger.GetPayloadLimit() / 8);
    for (const PeerId reference : m_peer.Model().GetReferences(m_context, m_peer.Now()))
    {
        m_peer.community->use.hadReferences = true;
        if (m_references.size() < most && !Holds(m_targets, reference))
        {
            m_references.push_back(reference);
        }
    }
    std::sort(m_references.begin(), m_references.end());
    CallDiscovery("Begin", [this](auto& handle) { m_search = m_peer.discovery->Begin(handle); });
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
            m_peer.exchanges.Cancel(inquiry.firstId + i);
        }
    }
}

Lookup::Queries
Lookup::MakeQueries(const std::vector<PeerId>& targets,
                    const std::vector<PeerId>& references,
                    uint8_t flags) const
{
    Queries queries;
    for (std::size_t first = 0; first < targets.size();)
    {
        Message& query = *queries.emplace_back(std::make_shared<Message>());
        query.Reset(Message::QUERY, m_peer.id, m_context, m_fields);
        query.flags = flags;
        query.references = references;
        const std::size_t room =
            (m_peer.messenger.GetPayloadLimit() - query.GetSerializedSize()) / 4;
        const std::size_t last = std::min(targets.size(), first + room);
        query.targets.assign(targets.begin() + first, targets.begin() + last);
        first = last;
    }
    return queries;
}

bool
Lookup::Ask(const Asked& asked, uint8_t referrals)
{
    const AddressBook& book = m_peer.community->book;
    RequireKnown(book, "Ask", asked.peer);
    const uint32_t owner = book.GetOwner(asked.peer);
    if (m_enough || owner == m_peer.index || !m_asked.Insert(owner, book.GetPeerCount()))
    {
        return false;
    }
    Queries& queries = referrals > 0 ? m_referralQueries : m_plainQueries;
    if (queries.empty() || queries[0]->referralsWanted != referrals)
    {
        queries = MakeQueries(m_targets, m_references, 0);
        queries[0]->referralsWanted = referrals;
    }
    Send(asked, queries, m_peer.settings.queryTimeout);
    return true;
}

void
Lookup::Broadcast()
{
    AskAround(m_peer.community->canBroadcast, 0, m_peer.settings.queryTimeout);
}

void
Lookup::Flood(uint8_t edges)
{
    if (!m_peer.host.GetContacts().empty())
    {
        // A timeout covers two hops; the reply takes one, straight to the requester.
        AskAround(false, edges - 1, Scale(m_peer.settings.queryTimeout, (edges + 1) / 2.0));
    }
}

void
Lookup::AskAround(bool broadcast, uint8_t hops, Time wait)
{
    const Queries queries =
        MakeQueries(m_targets, m_references, Message::OPEN | (broadcast ? Message::BROADCAST : 0));
    for (const auto& query : queries)
    {
        query->hops = hops;
    }
    Send({}, queries, wait);
}

void
Lookup::AskManagers()
{
    if (!m_peer.publishes)
    {
        throw std::invalid_argument("AskManagers needs managers in what GetPlan gives");
    }
    const ManagerRing& ring = *m_peer.community->ring;
    std::map<PeerId, std::vector<PeerId>> byManager;
    for (const auto* peers : {&m_targets, &m_references})
    {
        for (const PeerId peer : *peers)
        {
            byManager[ring.GetManagerOf(peer)].push_back(peer);
        }
    }
    for (const auto& [manager, targets] : byManager)
    {
        const Queries queries =
            MakeQueries(targets,
                        {},
                        Message::MANAGED | (ring.GetSettings().chord ? Message::ROUTED : 0));
        for (const auto& query : queries)
        {
            query->destination = manager;
        }
        Send({manager}, queries, ring.GetTimeout(m_peer.settings.queryTimeout));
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
        lastId = m_peer.exchanges.Open(query, asked.peer, timeout, *this, m_inquiries.size());
    }
    m_inquiries.push_back(
        {asked, lastId - count + 1, count, count, queries[0]->referralsWanted, false});
    TRUST_LOG(g_lookupLog,
              GetName() << ": query " << m_peer.index << '/' << lastId - count + 1 << " goes to "
                        << (asked.peer == NO_PEER ? "whoever hears" : std::to_string(asked.peer)));
    ++m_outstanding;
}

void
Lookup::OnReply(uint32_t tag, const Message& reply, bool last)
{
    m_inquiries[tag].heard = true;
    const Inquiry inquiry = m_inquiries[tag];
    const bool advised = Keep(inquiry.asked, reply);
    m_enough = HasWanted() && (last || inquiry.asked.peer == NO_PEER);
    if (!m_enough && m_search)
    {
        // A peer that names more than it was asked to gains nothing by it.
        const auto& named = reply.referrals;
        const bool excess = named.size() > inquiry.referrals;
        const std::vector<Referral> cut(named.begin(),
                                        named.begin() + (excess ? inquiry.referrals : 0));
        CallDiscovery("Search::OnReply", [&](auto& handle) {
            m_search->OnReply(handle, {inquiry.asked, reply.sender, advised, excess ? cut : named});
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
              GetName() << ": query " << m_peer.index << '/' << m_inquiries[tag].firstId
                        << " has had its time");
    CloseQuery(tag);
    FinishIfDone();
}

bool
Lookup::HasWanted() const
{
    return m_wanted > 0 && m_witnesses.size() >= m_wanted;
}

bool
Lookup::IsAdvice(const Recommendation& said) const
{
    // A global model's manager may speak of itself, and gives its requester's own word back.
    return (m_peer.global != nullptr || m_peer.IsHearsay(said)) &&
           (Holds(m_targets, said.target) || Holds(m_references, said.target));
}

bool
Lookup::Keep(const Asked& asked, const Message& reply)
{
    if (m_heard.size() >= m_heardLimit)
    {
        ForgetRepeats();
    }
    bool advised = false;
    for (const Recommendation& said : reply.recommendations)
    {
        if (!IsAdvice(said))
        {
            continue;
        }
        TRUST_LOG(g_lookupLog,
                  GetName() << ": " << said.witness << " says " << said.value << " of "
                            << said.target);
        Recommendation& kept = m_heard.emplace_back(said);
        kept.via = asked.via != NO_PEER ? asked.via : said.witness;
        kept.chain = asked.chain;
        const bool aboutTarget = m_references.empty() || Holds(m_targets, said.target);
        advised = advised || aboutTarget;
        if (m_wanted > 0 && aboutTarget)
        {
            m_witnesses.insert(said.witness);
        }
    }
    return advised;
}

void
Lookup::Recall(const Recommendation& said)
{
    RequireKnown(m_peer.community->book, "Recall", said.witness);
    if (!IsAdvice(said) || (HasWanted() && m_witnesses.count(said.witness) == 0))
    {
        return;
    }
    TRUST_LOG(g_lookupLog,
              GetName() << ": " << said.witness << " earlier said " << said.value << " of "
                        << said.target);
    Recommendation& kept = m_recalled.emplace_back(said);
    CheckRecommendation(*m_peer.discovery, "Lookup::Recall", KNOWN_FIELDS, kept);
    kept.chain = RequireInRange(*m_peer.discovery, "Lookup::Recall", "a chain", said.chain);
    kept.via = said.via != NO_PEER ? said.via : said.witness;
    if (m_wanted > 0 && Holds(m_targets, said.target))
    {
        m_witnesses.insert(said.witness);
    }
    m_enough = m_enough || HasWanted();
}

void
Lookup::GoOnAfter(const Time& delay, std::function<void(Discovery::Lookup&)> run)
{
    ++m_timersLeft;
    m_timers.push_back(After(delay, [this, run = std::move(run)] {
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

std::vector<Recommendation>
Lookup::TakeHeard()
{
    m_heard.insert(m_heard.end(), m_recalled.begin(), m_recalled.end());
    return std::move(m_heard);
}

Evidence
Lookup::GetEvidence() const
{
    std::vector<Recommendation> heard = m_heard;
    heard.insert(heard.end(), m_recalled.begin(), m_recalled.end());
    return Evidence(m_peer.Now(), std::move(heard), m_context);
}

std::vector<double>
Lookup::Estimate()
{
    const Evidence evidence = GetEvidence();
    m_peer.Model().Prepare(evidence);
    std::vector<double> trust;
    trust.reserve(m_targets.size());
    for (const PeerId target : m_targets)
    {
        trust.push_back(m_peer.Model().Evaluate(target, evidence));
    }
    return trust;
}

/** Only a witness's first word on a target counts, so this bounds what a flood can add. */
void
Lookup::ForgetRepeats()
{
    const Evidence distinct(0, std::exchange(m_heard, {}));
    for (const PeerId target : distinct.GetTargets())
    {
        m_heard.insert(m_heard.end(), distinct.About(target).begin(), distinct.About(target).end());
    }
    m_heardLimit = std::max(m_heardLimit, 2 * m_heard.size());
}

void
Lookup::CloseQuery(uint32_t tag)
{
    if (--m_inquiries[tag].openQueries == 0)
    {
        --m_outstanding;
        if (!m_enough && m_search)
        {
            CallDiscovery("Search::OnClosed", [this](auto& handle) { m_search->OnClosed(handle); });
        }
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
                    (inquiry.asked.peer != m_peer.index || m_inquiries.size() == 1));
        });
    const auto finish = std::move(m_finish);
    finish(!answered ? LookupEnd::TIMEOUT : m_enough ? LookupEnd::ENOUGH : LookupEnd::EXHAUSTED);
}

void
Lookup::Count(LookupResult& result) const
{
    result.wanted = m_wanted;
    for (const Inquiry& inquiry : m_inquiries)
    {
        if (inquiry.asked.peer == NO_PEER)
        {
            result.openQuery = inquiry.firstId;
        }
        else if (inquiry.asked.peer != m_peer.index)
        {
            ++result.asked;
            const bool givenUp = inquiry.openQueries == 0 || result.end != LookupEnd::ENOUGH;
            result.unanswered += !inquiry.heard && givenUp ? 1 : 0;
        }
    }
}

} // namespace ns3::trust::detail
