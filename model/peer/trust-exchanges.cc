// SPDX-License-Identifier: GPL-2.0-only

#include "trust-exchanges.h"

#include "../support/trust-log.h"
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
    m_peer.community->use.askedOne |= to != NO_PEER;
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
    else
    {
        m_peer.messenger.SendNearby(request);
    }
}

Exchanges::Exchange*
Exchanges::Find(uint32_t id)
{
    return FindListener(id) != nullptr ? &m_table[id - m_firstId] : nullptr;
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
        (reply.fields & ~request.fields) != 0 ||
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
            TRUST_LOG(g_lookupLog,
                      "query " << m_peer.index << '/' << id << ": no answer, so it is sent again");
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
