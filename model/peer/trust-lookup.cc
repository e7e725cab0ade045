// SPDX-License-Identifier: GPL-2.0-only

#include "trust-lookup.h"

#include "trust-peer.h"

namespace ns3::trust::detail
{

static bool
Holds(const std::vector<PeerId>& sorted, PeerId peer)
{
    return std::binary_search(sorted.begin(), sorted.end(), peer);
}

Lookup::Lookup(Peer& peer,
               std::vector<PeerId> targets,
               Context context,
               std::function<void(LookupEnd)> finish)
    : m_peer(peer),
      m_targets(std::move(targets)),
      m_context(context),
      m_finish(std::move(finish)),
      m_wanted(peer.discovery->GetWanted())
{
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
    m_search = m_peer.discovery->Begin(*this);
    return m_outstanding > 0;
}

void
Lookup::CancelQueries()
{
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
        query.Reset(Message::QUERY, m_peer.id, m_context, m_peer.fields);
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

void
Lookup::Ask(const Asked& asked, uint8_t referrals)
{
    Queries& queries = referrals > 0 ? m_referralQueries : m_plainQueries;
    if (queries.empty())
    {
        queries = MakeQueries(m_targets, m_references, 0);
        queries[0]->referralsWanted = referrals;
    }
    Send(asked, queries, m_peer.settings.queryTimeout);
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
Lookup::AskManager(PeerId manager, const std::vector<PeerId>& targets, bool routed, Time timeout)
{
    const Queries queries =
        MakeQueries(targets, {}, Message::MANAGED | (routed ? Message::ROUTED : 0));
    for (const auto& query : queries)
    {
        query->destination = manager;
    }
    Send({manager}, queries, timeout);
}

void
Lookup::Send(const Asked& asked, const Queries& queries, Time timeout)
{
    const uint32_t count = queries.size();
    uint32_t lastId = 0;
    for (const auto& query : queries)
    {
        lastId = m_peer.exchanges.Open(query, asked.peer, timeout, *this, m_inquiries.size());
    }
    m_inquiries.push_back({asked, lastId - count + 1, count, count, false});
    ++m_outstanding;
}

void
Lookup::OnReply(uint32_t tag, const Message& reply, bool last)
{
    m_inquiries[tag].heard = true;
    const Asked asked = m_inquiries[tag].asked;
    Keep(asked, reply);
    m_enough = m_wanted > 0 && m_witnesses.size() >= m_wanted && (last || asked.peer == NO_PEER);
    if (!m_enough && m_search && !reply.referrals.empty())
    {
        m_search->OnReferrals(*this, asked, reply.referrals);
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
    CloseQuery(tag);
    FinishIfDone();
}

void
Lookup::FetchAhead(uint32_t tag) const
{
    Prefetch(&m_inquiries[tag], sizeof(Inquiry));
    Prefetch(&m_inquiries.back() + 1, sizeof(Inquiry));
    Prefetch(m_heard.data() + m_heard.size());
    Prefetch(m_search.get());
    Prefetch(m_referralQueries.data());
    Prefetch(m_plainQueries.data());
}

void
Lookup::Keep(const Asked& asked, const Message& reply)
{
    if (m_heard.size() >= m_heardLimit)
    {
        ForgetRepeats();
    }
    for (const Recommendation& said : reply.recommendations)
    {
        const bool aboutTarget = Holds(m_targets, said.target);
        // Nobody vouches for itself, and a peer's own word, back from a manager, is not advice.
        if (!m_peer.global && (said.witness == said.target ||
                               m_peer.community->book.GetOwner(said.witness) == m_peer.index))
        {
            continue;
        }
        if (!aboutTarget && !Holds(m_references, said.target))
        {
            continue;
        }
        Recommendation& kept = m_heard.emplace_back(said);
        kept.via = asked.via != NO_PEER ? asked.via : said.witness;
        kept.chain = asked.chain;
        if (m_wanted > 0 && aboutTarget)
        {
            m_witnesses.insert(said.witness);
        }
    }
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
            m_search->OnClosed(*this);
        }
    }
}

void
Lookup::FinishIfDone()
{
    if (!m_enough && m_outstanding > 0)
    {
        return;
    }
    // Silence after an open query is an answer; after a query to one peer it is a failure.
    const bool answered =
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
