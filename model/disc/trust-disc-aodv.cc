// SPDX-License-Identifier: GPL-2.0-only

#include "trust-disc-aodv-forwarding.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

using namespace std::chrono_literals;

/**
 * RFC 3561, as ns-3 has it. A source holds its packets and floods requests in widening rings until
 * a reply makes a route. A route ends when it is idle, or when a failed frame or silence shows a
 * break.
 */
class Aodv : public AodvForwarding
{
  public:
    using AodvForwarding::AodvForwarding;

  private:
    struct Request
    {
        uint16_t origin;
        uint16_t destination;
        uint32_t originSequence;
        std::optional<uint32_t> sequence; //!< The destination's.
        uint16_t hops;
        uint16_t ring;
        std::shared_ptr<std::vector<bool>> seen; //!< By node.
    };

    struct Reply
    {
        uint16_t origin;
        uint16_t destination;
        uint32_t sequence;
        uint16_t hops;
        uint16_t hopsLeft;
        Nanos lifetime{};
        bool wantsAck{false};
    };

    static constexpr uint32_t REQUEST_BYTES = 24;
    static constexpr uint32_t ACK_BYTES = 2;

    void SendRequest(uint32_t at, uint32_t to) override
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
        router.retries[to] = Now() + wait;
        m_agenda.After(wait, [this, at, to] { Retry(at, to); });
    }

    void Retry(uint32_t at, uint32_t to)
    {
        auto& retries = m_routers[at].retries;
        if (retries.count(to) == 0 || retries[to] != Now())
        {
            return;
        }
        retries.erase(to);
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

    void Spread(uint32_t at, Request request)
    {
        m_routers[at].broadcastAt = Now();
        const auto read = [this, at, request = std::move(request)](uint32_t receiver) {
            if (!(*request.seen)[receiver])
            {
                (*request.seen)[receiver] = true;
                ReadRequest(receiver, at, request);
            }
        };
        m_agenda.After(DrawWholeMilliseconds(JITTER_MS),
                       [this, at, read] { Tell(at, EVERYONE, REQUEST_BYTES, read); });
    }

    void ReadRequest(uint32_t at, uint16_t from, Request request)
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
        back.until =
            std::max(back.until, Now() + 2 * m_crossingTime - 2 * request.hops * m_hopTime);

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

    void ReplyFromTable(uint32_t at, const Request& request, Route& route, Route& back)
    {
        AddPrecursor(route.precursor, back.next);
        AddPrecursor(back.precursor, route.next);
        Reply reply{request.origin, request.destination, route.sequence, route.hops, back.hops};
        reply.lifetime = route.until - Now();
        reply.wantsAck = route.hops == 1;
        SendReply(at, back.next, reply);
        if (m_gratuitous)
        {
            reply = {request.destination, request.origin, back.sequence, back.hops, route.hops};
            reply.lifetime = back.until - Now();
            SendReply(at, route.next, reply);
        }
    }

    void SendReply(uint32_t at, uint16_t next, const Reply& reply)
    {
        Tell(at, next, REPLY_BYTES, [this, at, reply](uint32_t receiver) {
            ReadReply(receiver, at, reply);
        });
    }

    void ReadReply(uint32_t at, uint16_t from, Reply reply)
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
                m_routers[at].retries.erase(reply.destination);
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

    const Nanos m_repliedTime{ReadTime(m_type + "MyRouteTimeout")};
    const Nanos m_hopTime{ReadTime(m_type + "NodeTraversalTime")};
    const Nanos m_crossingTime{ReadTime(m_type + "NetTraversalTime")};
    const uint32_t m_diameter{ReadCount(m_type + "NetDiameter")};
    const uint32_t m_firstRing{ReadCount(m_type + "TtlStart")};
    const uint32_t m_ringStep{ReadCount(m_type + "TtlIncrement")};
    const uint32_t m_lastRing{ReadCount(m_type + "TtlThreshold")};
    const uint32_t m_spareHops{ReadCount(m_type + "TimeoutBuffer")};
    const uint32_t m_floods{ReadCount(m_type + "RreqRetries")};
    const uint32_t m_requestsASecond{ReadCount(m_type + "RreqRateLimit")};
    const bool m_gratuitous{ReadSwitch(m_type + "GratuitousReply")};
    const bool m_destinationOnly{ReadSwitch(m_type + "DestinationOnly")};
};

} // namespace

std::unique_ptr<DiscRouting>
MakeAodv(const DiscRouting::Setup& setup)
{
    return std::make_unique<Aodv>(setup);
}

} // namespace ns3::trust::detail
