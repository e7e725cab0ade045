// SPDX-License-Identifier: GPL-2.0-only

#include "trust-exchanges.h"

#include "../managers/trust-manager-ring.h"
#include "trust-peer.h"

#include "ns3/simulator.h"

namespace ns3::trust::detail
{

uint32_t
Exchanges::Open(std::shared_ptr<Message> request,
                PeerId to,
                Time timeout,
                Listener& listener,
                uint32_t tag)
{
    const uint32_t id = m_firstId + m_table.size();
    m_table.push_back({&listener,
                       tag,
                       to,
                       to == NO_PEER ? 0 : m_peer.settings.retries,
                       0,
                       timeout,
                       std::move(request),
                       {}});
    ++m_openCount;
    Transmit(id, m_table.back());
    Arm();
    return id;
}

void
Exchanges::Transmit(uint32_t id, Exchange& exchange)
{
    const AddressBook& book = m_peer.community->book;
    Message& request = *exchange.request;
    request.id = id;
    m_deadlines.emplace(Simulator::Now().GetTimeStep() + exchange.timeout.GetTimeStep(), id);
    if (request.Has(Message::ROUTED))
    {
        m_peer.messenger.Send(
            request,
            book.GetAddress(m_peer.community->ring->GetNextHop(m_peer.index, exchange.to)));
    }
    else if (exchange.to != NO_PEER)
    {
        m_peer.messenger.Send(request, book.GetAddress(exchange.to));
    }
    else if (request.Has(Message::BROADCAST))
    {
        m_peer.messenger.Send(request, book.GetBroadcast());
    }
    else
    {
        for (const PeerId contact : m_peer.contacts)
        {
            m_peer.messenger.Send(request, book.GetAddress(contact));
        }
    }
}

Exchanges::Exchange*
Exchanges::Find(uint32_t id)
{
    return IsOpen(id) ? &m_table[id - m_firstId] : nullptr;
}

void
Exchanges::Cancel(uint32_t id)
{
    Exchange* exchange = Find(id);
    if (exchange == nullptr)
    {
        return;
    }
    exchange->listener = nullptr;
    exchange->request.reset();
    exchange->partsSeen.reset();
    while (m_closedPrefix < m_table.size() && m_table[m_closedPrefix].listener == nullptr)
    {
        ++m_closedPrefix;
    }
    if (2 * m_closedPrefix >= m_table.size())
    {
        m_table.erase(m_table.begin(), m_table.begin() + m_closedPrefix);
        m_firstId += m_closedPrefix;
        m_closedPrefix = 0;
    }
    if (--m_openCount == 0)
    {
        // Idle peers are the many: they hold no memory here.
        m_table.shrink_to_fit();
        m_deadlines = {};
    }
}

std::optional<DropReason>
Exchanges::Receive(const Message& reply, const Address& from)
{
    Exchange* exchange = Find(reply.id);
    if (exchange == nullptr)
    {
        return DropReason::UNMATCHED;
    }
    const Message& request = *exchange->request;
    const bool open = exchange->to == NO_PEER;
    const Message::Type expected = request.type == Message::QUERY ? Message::REPLY : Message::ACK;
    if (reply.type != expected || reply.context != request.context ||
        reply.fields != request.fields ||
        (!open && !m_peer.community->book.IsAt(exchange->to, from)))
    {
        return DropReason::UNMATCHED;
    }

    bool last = !open;
    if (open || reply.parts > 1)
    {
        if (const auto refusal = NotePart(*exchange, reply))
        {
            return refusal;
        }
        last = !open && exchange->partsSeen->size() == reply.parts;
    }
    Listener* listener = exchange->listener;
    const uint32_t tag = exchange->tag;
    if (last)
    {
        Cancel(reply.id);
    }
    listener->OnReply(tag, reply, last);
    return std::nullopt;
}

std::optional<DropReason>
Exchanges::NotePart(Exchange& exchange, const Message& reply)
{
    const bool open = exchange.to == NO_PEER;
    // The reply to a retry may be split in another way than the first.
    if (!exchange.partsSeen || (!open && reply.parts != exchange.parts))
    {
        exchange.parts = reply.parts;
        exchange.partsSeen = std::make_unique<std::unordered_set<uint64_t>>();
    }
    if (exchange.partsSeen->size() >= MAX_PARTS_SEEN)
    {
        return DropReason::OVERLOAD;
    }
    const uint64_t key = (open ? uint64_t{reply.sender} << 16 : 0) | reply.part;
    return exchange.partsSeen->insert(key).second ? std::nullopt
                                                  : std::optional(DropReason::DUPLICATE);
}

void
Exchanges::FetchAhead(Fetch what, uint32_t id) const
{
    const uint32_t at = id - m_firstId;
    if (at >= m_table.size())
    {
        return;
    }
    const Exchange& exchange = m_table[at];
    if (what == Fetch::PARTS)
    {
        Prefetch(&exchange, sizeof(exchange));
        Prefetch(&m_table.back() + 1, sizeof(exchange)); // For the queries that the reply leads to.
    }
    else if (exchange.listener != nullptr && what == Fetch::DETAILS)
    {
        Prefetch(exchange.listener, sizeof(Lookup));
        Prefetch(exchange.request.get());
        if (exchange.to != NO_PEER)
        {
            Prefetch(&m_peer.community->book.GetAddress(exchange.to), sizeof(Address));
        }
    }
    else if (exchange.listener != nullptr)
    {
        exchange.listener->FetchAhead(exchange.tag);
        PrefetchPointees(&m_deadlines, sizeof(decltype(m_deadlines)));
    }
}

void
Exchanges::Arm()
{
    if (m_deadlines.empty() || (m_timerStep >= 0 && m_timerStep <= m_deadlines.top().first))
    {
        return;
    }
    m_timer.Cancel();
    m_timerStep = m_deadlines.top().first;
    m_timer =
        Simulator::Schedule(TimeStep(m_timerStep) - Simulator::Now(), &Exchanges::Expire, this);
}

void
Exchanges::Expire()
{
    const int64_t now = m_timerStep;
    while (!m_deadlines.empty())
    {
        const auto [deadline, id] = m_deadlines.top();
        Exchange* exchange = Find(id);
        if (exchange != nullptr && deadline > now)
        {
            break;
        }
        m_deadlines.pop();
        if (exchange == nullptr)
        {
            continue;
        }
        if (exchange->retriesLeft > 0)
        {
            --exchange->retriesLeft;
            Transmit(id, *exchange);
            continue;
        }
        Listener* listener = exchange->listener;
        const uint32_t tag = exchange->tag;
        Cancel(id);
        listener->OnTimeout(tag);
    }
    m_timerStep = -1;
    Arm();
}

} // namespace ns3::trust::detail
