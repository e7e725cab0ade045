// SPDX-License-Identifier: GPL-2.0-only

#include "trust-disc-routing.h"

#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

using namespace std::chrono_literals;

/**
 * Perkins and Bhagwat's DSDV, as ns-3 has it. Each node's sequence number spreads once a period,
 * and routes follow the way it came. Nothing senses a broken link in between.
 */
class Dsdv : public DiscRouting
{
  public:
    explicit Dsdv(const Setup& setup)
        : DiscRouting(setup),
          m_routers(m_nodes)
    {
        for (uint32_t at = 0; at < m_nodes; ++at)
        {
            m_routers[at].routes.resize(m_nodes);
            m_agenda.After(UpTo(JITTER), [this, at] { SendWholeTable(at); });
        }
    }

  private:
    struct Metric
    {
        uint32_t sequence{0}; //!< Odd if the route is broken.
        uint16_t hops{0};
        uint16_t destination{0};
    };

    struct Route
    {
        Metric used;
        Metric news; //!< What is still to be advertised, if `hasNews`.
        Nanos heardAt{};
        Nanos settlesAt{}; //!< The news waits until then for a shorter route.
        Nanos settling{};  //!< The running estimate of that wait.
        uint16_t next{NOBODY};
        bool hasNews{false};
    };

    struct Held
    {
        JourneyPtr journey;
        Nanos until;
    };

    struct Router
    {
        uint32_t sequence{0};
        std::vector<Route> routes; //!< By destination.
        std::vector<uint16_t> due; //!< Destinations whose news may be sent.
        Nanos firstExpiry{};       //!< No route expires sooner.
        std::vector<Held> held;
    };

    static constexpr Nanos JITTER = 1ms;
    static constexpr Nanos PERIOD_JITTER = 25ms;
    static constexpr uint32_t ENTRY_BYTES = 12;
    static constexpr double SETTLING_MEMORY = 0.875;

    void Advertise(uint32_t at, std::vector<Metric> entries)
    {
        entries.push_back({m_routers[at].sequence, 0, static_cast<uint16_t>(at)});
        const uint32_t bytes = ENTRY_BYTES * entries.size();
        auto read = [this, at, entries = std::move(entries)](uint32_t receiver) {
            Receive(receiver, at, entries);
        };
        SendControl(at, EVERYONE, bytes, std::move(read));
    }

    void SendWholeTable(uint32_t at)
    {
        Router& router = m_routers[at];
        Expire(at);
        std::vector<Metric> entries = TakeNews(at);
        boost::remove_erase_if(entries, [](const Metric& m) { return m.sequence % 2 == 0; });
        for (const Route& route : router.routes)
        {
            if (route.next != NOBODY)
            {
                entries.push_back(route.used);
            }
        }
        router.sequence += 2;
        Advertise(at, std::move(entries));
        // A packet that finds no route must not be waited for without end.
        boost::remove_erase_if(router.held, [this](const Held& h) { return h.until < Now(); });
        m_agenda.After(m_period + UpTo(PERIOD_JITTER), [this, at] { SendWholeTable(at); });
    }

    std::vector<Metric> TakeNews(uint32_t at)
    {
        Router& router = m_routers[at];
        std::vector<Metric> entries;
        for (const uint16_t destination : router.due)
        {
            if (Route& route = router.routes[destination];
                route.hasNews && route.settlesAt <= Now())
            {
                route.hasNews = false;
                route.used = route.news;
                entries.push_back(route.news);
            }
        }
        router.due.clear();
        return entries;
    }

    void SendNews(uint32_t at)
    {
        if (std::vector<Metric> entries = TakeNews(at); !entries.empty())
        {
            Advertise(at, std::move(entries));
        }
    }

    void SendNewsSoon(uint32_t at)
    {
        if (!m_routers[at].due.empty())
        {
            m_agenda.After(UpTo(JITTER), [this, at] { SendNews(at); });
        }
    }

    void Note(uint32_t at, const Metric& news, Nanos wait = {})
    {
        Route& route = m_routers[at].routes[news.destination];
        route.news = news;
        route.hasNews = true;
        route.settlesAt = Now() + wait;
        if (wait == Nanos())
        {
            m_routers[at].due.push_back(news.destination);
            return;
        }
        m_agenda.After(wait, [this, at, destination = news.destination] {
            m_routers[at].due.push_back(destination);
            SendNews(at);
        });
    }

    void Receive(uint32_t at, uint16_t from, const std::vector<Metric>& entries)
    {
        for (Metric offer : entries)
        {
            ++offer.hops;
            if (offer.destination == at)
            {
                continue;
            }
            if (offer.sequence % 2 == 0)
            {
                Weigh(at, from, offer);
            }
            else if (m_routers[at].routes[offer.destination].next == from)
            {
                Break(at, offer.destination, offer.sequence);
            }
        }
        SendNewsSoon(at);
    }

    void Weigh(uint32_t at, uint16_t from, const Metric& offer)
    {
        Route& route = m_routers[at].routes[offer.destination];
        const Metric known = route.hasNews ? route.news : route.used;
        if (route.next == NOBODY)
        {
            route.used = offer;
            route.settling = m_settling;
            Note(at, offer);
        }
        else if (offer.sequence > known.sequence && offer.hops == known.hops)
        {
            Note(at, offer);
        }
        else if (offer.sequence > known.sequence ||
                 (offer.sequence == known.sequence && offer.hops < known.hops))
        {
            route.used = offer;
            route.settling = std::chrono::duration_cast<Nanos>(
                SETTLING_MEMORY * route.settling + (1 - SETTLING_MEMORY) * (Now() - route.heardAt));
            Note(at, offer, m_settling > Nanos() ? route.settling : Nanos());
        }
        else
        {
            // Hearing nothing better, ns-3 forgets the news that it was about to send.
            const bool settled = route.settlesAt <= Now();
            route.hasNews = route.hasNews && !settled;
            if (!settled || offer.sequence < known.sequence || route.next != from)
            {
                return;
            }
            route.used = known;
        }
        route.next = from;
        route.heardAt = Now();
    }

    /** Drop the route, and those that lead through its destination. */
    void Break(uint32_t at, uint16_t destination, uint32_t sequence)
    {
        for (Route& route : m_routers[at].routes)
        {
            const bool itself = route.next != NOBODY && route.used.destination == destination;
            if (itself || route.next == destination)
            {
                route.next = NOBODY;
                Note(at,
                     {itself ? sequence : route.used.sequence | 1,
                      route.used.hops,
                      route.used.destination});
            }
        }
    }

    void Expire(uint32_t at)
    {
        Router& router = m_routers[at];
        if (router.firstExpiry >= Now())
        {
            return;
        }
        router.firstExpiry = Now() + m_hold;
        for (const Route& route : router.routes)
        {
            if (route.next != NOBODY && route.heardAt + m_hold < Now())
            {
                Break(at, route.used.destination, route.used.sequence | 1);
            }
            else if (route.next != NOBODY)
            {
                router.firstExpiry = std::min(router.firstExpiry, route.heardAt + m_hold);
            }
        }
    }

    /** The next hop is looked up again, and may by now be reached through another. */
    uint16_t FindNextHop(uint32_t at, uint32_t to) const
    {
        const std::vector<Route>& routes = m_routers[at].routes;
        return routes[to].next == NOBODY ? NOBODY : routes[routes[to].next].next;
    }

    void Originate(const JourneyPtr& journey) override
    {
        const uint32_t at = journey->frame.from;
        const uint32_t to = journey->frame.to;
        Expire(at);
        SendNewsSoon(at);
        std::vector<Held>& held = m_routers[at].held;
        if (FindNextHop(at, to) == NOBODY)
        {
            const auto rivals = std::count_if(held.begin(), held.end(), [&](const Held& other) {
                return other.journey->frame.to == to && other.until >= Now();
            });
            if (m_buffers && rivals < m_heldForEach && held.size() < m_heldInAll)
            {
                held.push_back({journey, Now() + m_heldTime});
            }
            return;
        }
        // Only a later packet that has a route sets the held ones going.
        for (const Held& waiting : std::exchange(held, {}))
        {
            if (FindNextHop(at, waiting.journey->frame.to) == NOBODY)
            {
                held.push_back(waiting);
            }
            else if (waiting.until >= Now())
            {
                Relay(at, waiting.journey);
            }
        }
        Relay(at, journey);
    }

    void Relay(uint32_t at, const JourneyPtr& journey) override
    {
        Forward(at, FindNextHop(at, journey->frame.to), journey);
    }

    const std::string m_type{"ns3::dsdv::RoutingProtocol::"};
    const Nanos m_period{ReadTime(m_type + "PeriodicUpdateInterval")};
    const Nanos m_hold{ReadCount(m_type + "Holdtimes") * m_period};
    const Nanos m_settling{ReadTime(m_type + "SettlingTime", 0)};
    const bool m_buffers{ReadSwitch(m_type + "EnableBuffering")};
    const uint32_t m_heldForEach{ReadCount(m_type + "MaxQueuedPacketsPerDst")};
    const uint32_t m_heldInAll{ReadCount(m_type + "MaxQueueLen")};
    const Nanos m_heldTime{ReadTime(m_type + "MaxQueueTime", 0)};
    std::vector<Router> m_routers;
};

} // namespace

std::unique_ptr<DiscRouting>
MakeDsdv(const DiscRouting::Setup& setup)
{
    return std::make_unique<Dsdv>(setup);
}

} // namespace ns3::trust::detail
