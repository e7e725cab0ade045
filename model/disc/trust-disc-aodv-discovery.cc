// SPDX-License-Identifier: GPL-2.0-only

// The half of Aodv that finds routes.

#include "trust-disc-aodv.h"

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

using namespace std::chrono_literals;

void
Aodv::SendRequest(uint32_t at, uint32_t to)
{
    Router& router = m_routers[at];
    if (router.requests >= m_requestsASecond)
    {
        m_agenda.At(m_secondStart + 1s + 100us, [this, at, to] { SendRequest(at, to); });
        return;
    }
    ++router.requests;
    Route& route = Find(at, to);
    const uint32_t wider = route.hops + m_ringStep;
    route.hops = route.state == UNKNOWN                           ? m_firstRing
                 : route.state == SEARCHING && wider > m_lastRing ? m_diameter
                                                                  : std::min(wider, m_diameter);
    route.floods = (route.state == SEARCHING ? route.floods : 0) + (route.hops >= m_diameter);
    route.state = SEARCHING;
    route.until = Now() + 2 * m_crossingTime;

    Request request{static_cast<uint16_t>(at),
                    static_cast<uint16_t>(to),
                    ++router.sequence,
                    route.knowsSequence ? std::optional(route.sequence) : std::nullopt,
                    0,
                    route.hops,
                    std::make_shared<std::vector<bool>>(m_nodes)};
    (*request.seen)[at] = true;
    Spread(at, std::move(request));

    const Nanos wait = route.floods > 0 ? m_crossingTime * (1 << std::min(route.floods - 1, 16))
                                        : 2 * m_hopTime * (route.hops + m_spareHops);
    EndSearch(at, to);
    router.searches.push_back({to, Now() + wait});
    m_agenda.After(wait, [this, at, to] { Retry(at, to); });
}

void
Aodv::EndSearch(uint32_t at, uint32_t to)
{
    std::vector<Search>& searches = m_routers[at].searches;
    searches.erase(std::remove_if(searches.begin(),
                                  searches.end(),
                                  [to](const Search& s) { return s.destination == to; }),
                   searches.end());
}

void
Aodv::Retry(uint32_t at, uint32_t to)
{
    const std::vector<Search>& searches = m_routers[at].searches;
    if (std::none_of(searches.begin(), searches.end(), [&](const Search& s) {
            return s.destination == to && s.retryAt == Now();
        }))
    {
        return;
    }
    EndSearch(at, to);
    Route& route = Find(at, to);
    if (route.state == SEARCHING && route.floods < m_floods)
    {
        SendRequest(at, to);
        return;
    }
    if (route.state != VALID)
    {
        route = {};
    }
    Release(at, to, route.next);
}

void
Aodv::Spread(uint32_t at, Request request)
{
    m_routers[at].broadcastAt = Now();
    m_agenda.After(DrawWholeMilliseconds(JITTER_MS),
                   [this, at, request = std::move(request)]() mutable {
                       Tell(at,
                            EVERYONE,
                            REQUEST_BYTES,
                            [this, at, request = std::move(request)](uint32_t receiver) {
                                if (!(*request.seen)[receiver])
                                {
                                    (*request.seen)[receiver] = true;
                                    ReadRequest(receiver, at, request);
                                }
                            });
                   });
}

void
Aodv::ReadRequest(uint32_t at, uint16_t from, Request request)
{
    ++request.hops;
    // In ns-3 a request does not revive an invalid route to its origin, though replies follow
    // it.
    Route& back = Find(at, request.origin);
    back.state = back.state == UNKNOWN ? VALID : back.state;
    back.sequence = std::max(back.knowsSequence ? back.sequence : 0, request.originSequence);
    back.knowsSequence = true;
    back.next = from;
    back.hops = request.hops;
    back.until = std::max(back.until, Now() + 2 * m_crossingTime - 2 * request.hops * m_hopTime);

    TakeAsNeighbour(at, from);
    Find(at, from).until = Now() + m_activeTime;
    Find(at, from).knowsSequence = false;

    if (at == request.destination)
    {
        uint32_t& own = m_routers[at].sequence;
        own += request.sequence == own + 1 ? 1 : 0;
        SendReply(at,
                  back.next,
                  {request.origin, request.destination, own, 0, back.hops, m_repliedTime});
        return;
    }
    Route& route = Find(at, request.destination);
    if (route.next == from)
    {
        return;
    }
    if (route.knowsSequence && route.sequence >= request.sequence.value_or(0))
    {
        if (route.state == VALID && !m_destinationOnly)
        {
            ReplyFromTable(at, request, route, back);
            return;
        }
        request.sequence = route.sequence;
    }
    if (request.hops < request.ring)
    {
        Spread(at, std::move(request));
    }
}

void
Aodv::ReplyFromTable(uint32_t at, const Request& request, Route& route, Route& back)
{
    AddPrecursor(route.precursor, back.next);
    AddPrecursor(back.precursor, route.next);
    SendReply(at,
              back.next,
              {request.origin,
               request.destination,
               route.sequence,
               route.hops,
               back.hops,
               route.until - Now(),
               route.hops == 1});
    if (m_gratuitous)
    {
        SendReply(at,
                  route.next,
                  {request.destination,
                   request.origin,
                   back.sequence,
                   back.hops,
                   route.hops,
                   back.until - Now()});
    }
}

void
Aodv::SendReply(uint32_t at, uint16_t next, const Reply& reply)
{
    Tell(at, next, REPLY_BYTES, [this, at, reply](uint32_t receiver) {
        ReadReply(receiver, at, reply);
    });
}

void
Aodv::ReadReply(uint32_t at, uint16_t from, Reply reply)
{
    ++reply.hops;
    Route& route = Find(at, reply.destination);
    const bool awaited = at == reply.origin && route.state == SEARCHING;
    if (awaited || !route.knowsSequence || reply.sequence > route.sequence ||
        (reply.sequence == route.sequence && (route.state != VALID || reply.hops < route.hops)))
    {
        route = {Now() + reply.lifetime, reply.sequence, from, NOBODY, reply.hops, VALID, true};
    }
    if (std::exchange(reply.wantsAck, false))
    {
        Tell(at, from, ACK_BYTES, [this, at](uint32_t receiver) {
            Find(receiver, at).state = VALID;
        });
    }
    if (at == reply.origin)
    {
        if (awaited)
        {
            EndSearch(at, reply.destination);
        }
        Release(at, reply.destination, route.next);
        return;
    }
    Route& back = Find(at, reply.origin);
    if (back.state == UNKNOWN || back.state == SEARCHING)
    {
        return;
    }
    back.until = std::max(back.until, Now() + m_activeTime);
    if (route.state == VALID)
    {
        AddPrecursor(route.precursor, back.next);
        AddPrecursor(Find(at, route.next).precursor, back.next);
        AddPrecursor(back.precursor, route.next);
        AddPrecursor(Find(at, back.next).precursor, route.next);
    }
    if (reply.hopsLeft > 1)
    {
        --reply.hopsLeft;
        SendReply(at, back.next, reply);
    }
}

} // namespace ns3::trust::detail
