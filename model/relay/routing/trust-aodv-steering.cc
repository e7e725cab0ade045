// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/trust-schedule.h"
#include "trust-routing-messages.h"
#include "trust-steering.h"

#include <algorithm>

namespace ns3::trust::detail
{

/**
 * AODV's table is private, so this acts on its messages. The first copy of a request wins, and so a
 * costly relay's copy is held back. A search goes on until it has a reply, and so a shunned relay's
 * reply is refused until the search has had its chance to find another.
 */
class AodvSteering : public Steering
{
  public:
    AodvSteering(Node& node, RoutingHooks& hooks)
        : Steering(node)
    {
        hooks.admitControl.emplace_back([this](const Packet& packet, const Ipv4Header& header) {
            return m_costs.empty() || Admits(packet, header.GetSource());
        });
        hooks.holdControl = [this](const Packet& packet, const Ipv4Header& header) {
            return GetHold(packet, header.GetSource());
        };
        hooks.onRoute = [this](Ipv4Address destination, Ipv4Address nextHop) {
            OnRoute(destination, nextHop);
        };
    }

  private:
    // In seconds, for AODV's stock timers.
    static constexpr double HOLD_PER_HOP = 0.01; //!< The most that a request waits at a relay.
    static constexpr double LONGEST_HOLD = 0.12; //!< Half of what the first search waits.
    static constexpr double REFUSAL_PER_HOP = 0.4;
    /** A search of the whole network waits 2.8, so the reply to the last one is always taken. */
    static constexpr double LONGEST_REFUSAL = 2.5;
    static constexpr double SEARCH_OVER = 3;
    /** For which a route through a shunned relay is kept, before another way is sought again. */
    static constexpr double FIRST_TRUCE = 2;
    static constexpr double LONGEST_TRUCE = 16;
    /**
     * Between a shunned neighbour's own requests. An honest search keeps to it but for its first
     * step.
     */
    static constexpr double REQUEST_GAP = 0.4;

    struct Search
    {
        double firstRefused{0};
        double lastRefused{-SEARCH_OVER};
    };

    struct Route
    {
        Ipv4Address nextHop;
        double truce{0};
        double truceEnd{0};
    };

    bool Admits(const Packet& packet, Ipv4Address sender)
    {
        const double now = Simulator::Now().GetSeconds();
        if (const auto reply = ReadRouteReply(packet))
        {
            const std::pair ends{reply->GetOrigin(), reply->GetDst()};
            if (reply->GetDst() == sender || !Shuns(sender))
            {
                m_searches.erase(ends);
                return true;
            }
            return GetCost(sender) < Watchdog::CUT_OFF && HasNoOtherWay(ends, GetCost(sender), now);
        }
        const auto request = Shuns(sender) ? ReadRouteRequest(packet) : std::nullopt;
        if (!request)
        {
            return true;
        }
        if (request->GetOrigin() != sender)
        {
            return GetCost(sender) < Watchdog::CUT_OFF;
        }
        double& next = m_nextRequests[sender];
        const bool due = now >= next;
        next = due ? now + REQUEST_GAP : next;
        return due;
    }

    bool HasNoOtherWay(const std::pair<Ipv4Address, Ipv4Address>& ends, double cost, double now)
    {
        Search& search = m_searches[ends];
        search.firstRefused = now - search.lastRefused >= SEARCH_OVER ? now : search.firstRefused;
        search.lastRefused = now;
        if (now - search.firstRefused < std::min((cost - 1) * REFUSAL_PER_HOP, LONGEST_REFUSAL))
        {
            return false;
        }
        m_searches.erase(ends);
        Route& route = m_routes[ends.second];
        route.truce = std::clamp(2 * route.truce, FIRST_TRUCE, LONGEST_TRUCE);
        route.truceEnd = now + route.truce;
        return true;
    }

    Time GetHold(const Packet& packet, Ipv4Address sender) const
    {
        const auto request = GetCost(sender) > 1 ? ReadRouteRequest(packet) : std::nullopt;
        return request && request->GetOrigin() != sender
                   ? Seconds(std::min((GetCost(sender) - 1) * HOLD_PER_HOP, LONGEST_HOLD))
                   : Time();
    }

    void OnRoute(Ipv4Address destination, Ipv4Address nextHop)
    {
        if (nextHop.IsLocalhost()) // The packet waits for a search.
        {
            return;
        }
        Route& route = m_routes[destination];
        route.nextHop = nextHop;
        if (nextHop == destination || !Shuns(nextHop))
        {
            route.truce = 0;
        }
        else if (Simulator::Now().GetSeconds() >= route.truceEnd)
        {
            Break(destination, nextHop);
        }
    }

    void OnShunned(Ipv4Address relay) override
    {
        for (const auto& [destination, route] : m_routes)
        {
            if (route.nextHop == relay && destination != relay)
            {
                Break(destination, relay);
            }
        }
    }

    /** Later, since AODV may be in the midst of using the route. */
    void Break(Ipv4Address destination, Ipv4Address nextHop)
    {
        After(Time(), [this, destination, nextHop] { BreakRoute(m_node, destination, nextHop); });
    }

    std::map<std::pair<Ipv4Address, Ipv4Address>, Search>
        m_searches;                        //!< By origin and destination.
    std::map<Ipv4Address, Route> m_routes; //!< By destination.
    std::map<Ipv4Address, double> m_nextRequests;
};

std::unique_ptr<Steering>
MakeAodvSteering(Node& node, RoutingHooks& hooks)
{
    return std::make_unique<AodvSteering>(node, hooks);
}

} // namespace ns3::trust::detail
