// SPDX-License-Identifier: GPL-2.0-only

#include "trust-calls.h"

#include "../support/trust-log.h"
#include "trust-switchboard.h"

#include "ns3/simulator.h"

namespace ns3::trust::detail
{

uint32_t
Calls::Open(std::shared_ptr<Message> request,
            PeerId to,
            Time timeout,
            Listener& listener,
            uint32_t tag)
{
    const uint32_t id = m_firstId + m_table.size();
    m_table.push_back({&listener,
                       tag,
                       to,
                       to == NO_PEER ? 0 : m_switchboard.settings.retries.Read(),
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
Calls::Transmit(uint32_t id, Call& call)
{
    call.request->id = id;
    m_deadlines.emplace(Simulator::Now().GetTimeStep() + call.timeout.GetTimeStep(), id);
    if (call.to == NO_PEER)
    {
        m_switchboard.SendNearby(*call.request);
    }
    else
    {
        m_switchboard.Send(*call.request, call.to);
    }
}

Calls::Call*
Calls::Find(uint32_t id)
{
    return FindListener(id) != nullptr ? &m_table[id - m_firstId] : nullptr;
}

void
Calls::Cancel(uint32_t id)
{
    Call* call = Find(id);
    if (call == nullptr)
    {
        return;
    }
    call->listener = nullptr;
    call->request.reset();
    call->partsSeen.reset();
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
Calls::Receive(const Message& reply, const Address& from)
{
    Call* call = Find(reply.id);
    if (call == nullptr)
    {
        return DropReason::UNMATCHED;
    }
    const Message& request = *call->request;
    const bool open = call->to == NO_PEER;
    if (reply.kind != request.kind->reply || reply.context != request.context ||
        (reply.fields & ~request.fields) != 0 ||
        (!open && !m_switchboard.directory.IsAt(call->to, from)))
    {
        return DropReason::UNMATCHED;
    }

    bool last = !open;
    if (open || reply.parts > 1)
    {
        if (const auto refusal = NotePart(*call, reply))
        {
            return refusal;
        }
        last = !open && call->partsSeen->size() == reply.parts;
    }
    Listener* listener = call->listener;
    const uint32_t tag = call->tag;
    if (last)
    {
        Cancel(reply.id);
    }
    listener->OnReply(tag, reply, last);
    return std::nullopt;
}

std::optional<DropReason>
Calls::NotePart(Call& call, const Message& reply)
{
    const bool open = call.to == NO_PEER;
    // The reply to a retry may be split in another way than the first.
    if (!call.partsSeen || (!open && reply.parts != call.parts))
    {
        call.parts = reply.parts;
        call.partsSeen = std::make_unique<std::unordered_set<uint64_t>>();
    }
    if (call.partsSeen->size() >= MAX_PARTS_SEEN)
    {
        return DropReason::OVERLOAD;
    }
    const uint64_t key = (open ? uint64_t{reply.sender} << 16 : 0) | reply.part;
    return call.partsSeen->insert(key).second ? std::nullopt : std::optional(DropReason::DUPLICATE);
}

void
Calls::Arm()
{
    if (m_deadlines.empty() || (m_timerStep >= 0 && m_timerStep <= m_deadlines.top().first))
    {
        return;
    }
    m_timer.Cancel();
    m_timerStep = m_deadlines.top().first;
    m_timer = Simulator::Schedule(TimeStep(m_timerStep) - Simulator::Now(), &Calls::Expire, this);
}

void
Calls::Expire()
{
    const int64_t now = m_timerStep;
    while (!m_deadlines.empty())
    {
        const auto [deadline, id] = m_deadlines.top();
        Call* call = Find(id);
        if (call != nullptr && deadline > now)
        {
            break;
        }
        m_deadlines.pop();
        if (call == nullptr)
        {
            continue;
        }
        if (call->retriesLeft > 0)
        {
            --call->retriesLeft;
            TRUST_LOG(g_lookupLog,
                      "query " << m_switchboard.identity.GetId() << '/' << id
                               << ": no answer, so it is sent again");
            Transmit(id, *call);
            continue;
        }
        Listener* listener = call->listener;
        const uint32_t tag = call->tag;
        Cancel(id);
        listener->OnTimeout(tag);
    }
    m_timerStep = -1;
    Arm();
}

} // namespace ns3::trust::detail
