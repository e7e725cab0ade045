// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISC_AODV_FORWARDING_H
#define TRUST_DISC_AODV_FORWARDING_H

#include "trust-disc-routing.h"

#include <boost/range/algorithm/find_if.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::trust::detail
{

/** The half of AODV that forwards packets and notices broken links. */
class AodvForwarding : public DiscRouting
{
  public:
    explicit AodvForwarding(const Setup& setup)
        : DiscRouting(setup),
          m_routers(m_nodes)
    {
        for (uint32_t at = 0; at < m_nodes; ++at)
        {
            m_routers[at].routes.resize(m_nodes);
            m_agenda.After(SECOND, [this, at] { WatchNeighbours(at); });
            if (m_sendsHellos)
            {
                m_agenda.After(DrawWholeMilliseconds(100), [this, at] { SendHello(at); });
            }
        }
        m_agenda.After(SECOND, [this] { StartSecond(); });
        m_medium.onFailure = [this](uint32_t at, uint32_t next) {
            LoseNeighbour(at, next);
            CheckNeighbours(at);
        };
    }

  protected:
    enum State : uint8_t
    {
        UNKNOWN,
        VALID,
        INVALID,
        SEARCHING
    };

    static constexpr uint16_t SEVERAL = NOBODY - 1;

    struct Route
    {
        Nanos until{};
        uint32_t sequence{0};
        uint16_t next{NOBODY};
        uint16_t precursor{NOBODY}; //!< Who sends through this route; or SEVERAL.
        uint16_t hops{0};           //!< While searching, the ring's radius.
        State state{UNKNOWN};
        bool knowsSequence{false};
        uint8_t floods{0}; //!< Searches of the whole network so far.
    };

    struct Neighbour
    {
        uint32_t node;
        Nanos until;
    };

    struct Router
    {
        std::vector<Route> routes; //!< By destination.
        std::vector<Neighbour> neighbours;
        std::vector<JourneyPtr> held;
        std::map<uint32_t, Nanos> retries; //!< When each open search, by destination, goes on.
        uint32_t sequence{0};
        uint32_t requests{0}; //!< In this second.
        uint32_t errors{0};
        Nanos checkedAt{};   //!< Its neighbours.
        Nanos broadcastAt{}; //!< Of a request since the last hello, which it stands in for.
    };

    static constexpr uint32_t JITTER_MS = 10;
    static constexpr Nanos SECOND = std::chrono::seconds(1);
    /** ns-3's table ignores the attribute of that name. */
    static constexpr Nanos DELETE_PERIOD = std::chrono::seconds(15);
    static constexpr uint32_t REPLY_BYTES = 20;

    /** Neighbours that draw the same delay collide. */
    Nanos DrawWholeMilliseconds(uint32_t most)
    {
        return std::chrono::milliseconds(m_setup.random.Below(most + 1));
    }

    /** The route, aged to the present. */
    Route& Find(uint32_t at, uint32_t to)
    {
        Route& route = m_routers[at].routes[to];
        if (route.until < Now() && route.state == VALID)
        {
            route.state = INVALID;
            route.until += DELETE_PERIOD;
        }
        if (route.until < Now() && route.state == INVALID)
        {
            route = {};
        }
        return route;
    }

    void KeepAlive(uint32_t at, uint32_t to)
    {
        if (to == NOBODY)
        {
            return;
        }
        if (Route& route = Find(at, to); route.state == VALID)
        {
            route.until = std::max(route.until, Now() + m_activeTime);
        }
    }

    static void AddPrecursor(uint16_t& precursor, uint16_t node)
    {
        precursor = precursor == NOBODY                   ? node
                    : node == NOBODY || node == precursor ? precursor
                                                          : SEVERAL;
    }

    /** Search for a route. */
    virtual void SendRequest(uint32_t at, uint32_t to) = 0;

    // Data.

    void Originate(const JourneyPtr& journey) override
    {
        const uint32_t at = journey->frame.from;
        const uint32_t to = journey->frame.to;
        const Route& route = Find(at, to);
        if (route.state == VALID)
        {
            KeepAlive(at, to);
            KeepAlive(at, route.next);
            Forward(at, route.next, journey);
            return;
        }
        std::vector<JourneyPtr>& held = m_routers[at].held;
        held.push_back(journey);
        if (held.size() > m_heldInAll)
        {
            held.erase(held.begin());
        }
        if (route.state != SEARCHING)
        {
            SendRequest(at, to);
        }
    }

    void Relay(uint32_t at, const JourneyPtr& journey) override
    {
        const DirectChannel::Frame& frame = journey->frame;
        const Route& route = Find(at, frame.to);
        const Route& back = Find(at, frame.from);
        if (route.state != VALID)
        {
            if (m_routers[at].errors < m_errorsASecond)
            {
                SendError(at,
                          back.state == VALID ? back.next : EVERYONE,
                          {static_cast<uint16_t>(frame.to)});
            }
            return;
        }
        KeepAlive(at, frame.from);
        KeepAlive(at, frame.to);
        for (const uint16_t neighbour : {route.next, back.next})
        {
            KeepAlive(at, neighbour);
            Expect(at, neighbour, m_activeTime);
        }
        Forward(at, route.next, journey);
    }

    void NoteArrival(uint32_t at, uint32_t source, bool unicast) override
    {
        KeepAlive(at, source);
        if (const Route& back = Find(at, source); unicast && back.state == VALID)
        {
            KeepAlive(at, back.next);
            Expect(at, back.next, m_activeTime);
        }
    }

    /** Send the packets that waited for a destination to `next`, or drop them if it is NOBODY. */
    void Release(uint32_t at, uint32_t to, uint16_t next)
    {
        std::vector<JourneyPtr>& held = m_routers[at].held;
        const auto released =
            std::stable_partition(held.begin(), held.end(), [to](const JourneyPtr& j) {
                return j->frame.to != to;
            });
        for (auto journey = released; journey != held.end(); ++journey)
        {
            Forward(at, next, *journey);
        }
        held.erase(released, held.end());
    }

    // Neighbours and broken links.

    /** Any message also makes a route to its sender. */
    template <typename Read>
    void Tell(uint32_t at, uint32_t to, uint32_t bytes, Read read)
    {
        if (to != EVERYONE)
        {
            KeepAlive(at, to);
            // ns-3 routes these messages too, and so searches for a neighbour that it has lost.
            if (const State state = Find(at, to).state; state == UNKNOWN || state == INVALID)
            {
                SendRequest(at, to);
            }
        }
        SendControl(at, to, bytes, [this, at, to, read = std::move(read)](uint32_t receiver) {
            NoteArrival(receiver, at, to != EVERYONE);
            if (Route& route = Find(receiver, at); !route.knowsSequence || route.hops != 1)
            {
                const Nanos until = std::max(route.until, Now() + m_activeTime);
                route = {until, 0, static_cast<uint16_t>(at), NOBODY, 1, VALID};
            }
            read(receiver);
        });
    }

    void TakeAsNeighbour(uint32_t at, uint32_t from)
    {
        Route& route = Find(at, from);
        route.state = VALID;
        route.next = from;
        route.hops = 1;
        route.floods = 0;
        Expect(at, from, m_helloLife);
    }

    /** The link counts as broken unless the neighbour is heard again within this time. */
    void Expect(uint32_t at, uint32_t node, Nanos within)
    {
        std::vector<Neighbour>& neighbours = m_routers[at].neighbours;
        const auto known =
            boost::find_if(neighbours, [node](const auto& n) { return n.node == node; });
        if (known != neighbours.end())
        {
            known->until = std::max(known->until, Now() + within);
        }
        else if (node != NOBODY)
        {
            neighbours.push_back({node, Now() + within});
            CheckNeighbours(at);
        }
    }

    void SendHello(uint32_t at)
    {
        const Nanos broadcastAt = std::exchange(m_routers[at].broadcastAt, {});
        if (broadcastAt == Nanos())
        {
            m_agenda.After(DrawWholeMilliseconds(JITTER_MS), [this, at] {
                const uint32_t sequence = m_routers[at].sequence;
                Tell(at, EVERYONE, REPLY_BYTES, [this, at, sequence](uint32_t receiver) {
                    TakeAsNeighbour(receiver, at);
                    Route& route = Find(receiver, at);
                    route.until = std::max(route.until, Now() + m_helloLife);
                    route.sequence = sequence;
                    route.knowsSequence = true;
                });
            });
        }
        m_agenda.At((broadcastAt == Nanos() ? Now() : broadcastAt) + m_helloInterval,
                    [this, at] { SendHello(at); });
    }

    void StartSecond()
    {
        m_secondStart = Now();
        for (Router& router : m_routers)
        {
            router.requests = router.errors = 0;
        }
        m_agenda.After(SECOND, [this] { StartSecond(); });
    }

    /** Lose those that were not heard in time. */
    void CheckNeighbours(uint32_t at)
    {
        Router& router = m_routers[at];
        router.checkedAt = Now();
        for (std::size_t i = router.neighbours.size(); i-- > 0;)
        {
            if (router.neighbours[i].until < Now())
            {
                LoseNeighbour(at, router.neighbours[i].node);
            }
        }
    }

    void WatchNeighbours(uint32_t at)
    {
        if (m_routers[at].checkedAt + SECOND <= Now())
        {
            CheckNeighbours(at);
        }
        m_agenda.At(m_routers[at].checkedAt + SECOND, [this, at] { WatchNeighbours(at); });
    }

    void LoseNeighbour(uint32_t at, uint32_t node)
    {
        std::vector<Neighbour>& neighbours = m_routers[at].neighbours;
        const auto known =
            boost::find_if(neighbours, [node](const auto& n) { return n.node == node; });
        if (known == neighbours.end())
        {
            return;
        }
        neighbours.erase(known);
        std::vector<uint16_t> lost;
        for (uint32_t to = 0; to < m_nodes; ++to)
        {
            if ((m_routers[at].routes[to].next == node || to == node) &&
                Find(at, to).state != UNKNOWN)
            {
                lost.push_back(to);
            }
        }
        Invalidate(at, lost);
    }

    /** End the routes, and tell those who send through them. */
    void Invalidate(uint32_t at, const std::vector<uint16_t>& destinations)
    {
        uint16_t precursor = NOBODY;
        for (const uint16_t to : destinations)
        {
            AddPrecursor(precursor, Find(at, to).precursor);
        }
        const bool reachable =
            precursor == SEVERAL || (precursor != NOBODY && Find(at, precursor).state == VALID);
        if (reachable && m_routers[at].errors < m_errorsASecond)
        {
            ++m_routers[at].errors;
            m_agenda.After(DrawWholeMilliseconds(JITTER_MS), [this, at, precursor, destinations] {
                SendError(at, precursor == SEVERAL ? EVERYONE : precursor, destinations);
            });
        }
        for (const uint16_t to : destinations)
        {
            if (Route& route = Find(at, to); route.state == VALID)
            {
                route.state = INVALID;
                route.until = Now() + DELETE_PERIOD;
            }
        }
    }

    void SendError(uint32_t at, uint32_t to, const std::vector<uint16_t>& destinations)
    {
        Tell(at, to, 4 + 8 * destinations.size(), [this, at, destinations](uint32_t receiver) {
            std::vector<uint16_t> lost;
            std::copy_if(destinations.begin(),
                         destinations.end(),
                         std::back_inserter(lost),
                         [&](uint16_t d) { return Find(receiver, d).next == at; });
            Invalidate(receiver, lost);
        });
    }

    const std::string m_type{"ns3::aodv::RoutingProtocol::"};
    const bool m_sendsHellos{ReadSwitch(m_type + "EnableHello")};
    const Nanos m_helloInterval{ReadTime(m_type + "HelloInterval")};
    const Nanos m_helloLife{ReadCount(m_type + "AllowedHelloLoss") * m_helloInterval};
    const Nanos m_activeTime{GetAodvRouteTimeout().GetNanoSeconds()};
    const uint32_t m_errorsASecond{ReadCount(m_type + "RerrRateLimit")};
    const uint32_t m_heldInAll{ReadCount(m_type + "MaxQueueLen")};
    Nanos m_secondStart{Now()};
    std::vector<Router> m_routers;
};

} // namespace ns3::trust::detail

#endif // TRUST_DISC_AODV_FORWARDING_H
