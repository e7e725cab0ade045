// SPDX-License-Identifier: GPL-2.0-only

#include "../../support/trust-log.h"
#include "trust-routing-messages.h"
#include "trust-steering.h"

#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/simulator.h"

#include <boost/circular_buffer.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

namespace ns3::trust::detail
{

/** The links that a node's OLSR knows of at one moment, by main address, less the node's own. */
class OlsrMap
{
  public:
    explicit OlsrMap(const olsr::RoutingProtocol& protocol)
    {
        for (const olsr::NeighborTuple& neighbour : protocol.GetNeighbors())
        {
            if (neighbour.status == olsr::NeighborTuple::STATUS_SYM)
            {
                m_neighbours.insert(neighbour.neighborMainAddr);
            }
        }
        for (const olsr::TwoHopNeighborTuple& link : protocol.GetTwoHopNeighbors())
        {
            m_links.emplace(link.twoHopNeighborAddr, link.neighborMainAddr);
        }
        // A neighbour's HELLO has all its links, and is fresher than any topology message.
        const auto ip = protocol.GetObject<Ipv4>();
        const auto isNear = [&](Ipv4Address node) {
            return m_neighbours.count(node) > 0 || ip->GetInterfaceForAddress(node) >= 0;
        };
        for (const olsr::TopologyTuple& link : protocol.GetTopologySet())
        {
            if (!isNear(link.lastAddr) && !isNear(link.destAddr))
            {
                m_links.emplace(link.destAddr, link.lastAddr);
                m_links.emplace(link.lastAddr, link.destAddr);
            }
        }
    }

    /** The main address of the node that has this one. */
    static Ipv4Address GetMainAddress(const olsr::RoutingProtocol& protocol, Ipv4Address address)
    {
        const olsr::IfaceAssocTuple* known = protocol.GetOlsrState().FindIfaceAssocTuple(address);
        return known != nullptr ? known->mainAddr : address;
    }

    /**
     * By neighbour, what the cheapest path through it to the destination costs; one with no path is
     * left out. `cost` gives that of the hop to a relay, and may be infinite.
     */
    std::map<Ipv4Address, double> GetCostsByNeighbour(
        Ipv4Address destination,
        const std::function<double(Ipv4Address)>& cost) const
    {
        // Dijkstra's search, backwards. A node's total takes in the hop to it.
        std::map<Ipv4Address, double> byNeighbour;
        std::set<Ipv4Address> reached{destination};
        std::set<std::pair<double, Ipv4Address>> frontier{{1, destination}};
        while (!frontier.empty())
        {
            const auto [total, node] = frontier.extract(frontier.begin()).value();
            if (m_neighbours.count(node) > 0)
            {
                byNeighbour[node] = total;
                continue; // To reach one neighbour by way of another gains nothing.
            }
            for (auto [link, end] = m_links.equal_range(node); link != end; ++link)
            {
                // Costs lie on nodes, so the first way that reaches one is its cheapest.
                if (reached.insert(link->second).second && std::isfinite(cost(link->second)))
                {
                    frontier.emplace(total + cost(link->second), link->second);
                }
            }
        }
        return byNeighbour;
    }

  private:
    std::set<Ipv4Address> m_neighbours;
    std::multimap<Ipv4Address, Ipv4Address> m_links; //!< From where a link ends to where it starts.
};

/**
 * Takes the cheapest path over the links that OLSR knows. Nodes differ in whom they doubt, so two
 * rules end their loops: a packet does not go back to where it came from while there is another
 * way, and a next hop from which one has come back is passed over for a time.
 */
class OlsrSteering : public Steering
{
  public:
    OlsrSteering(Node& node, RoutingHooks& hooks)
        : Steering(node),
          m_hooks(hooks),
          m_olsr(*node.GetObject<olsr::RoutingProtocol>())
    {
        hooks.FollowLastHop();
        hooks.chooseRoute = [this](Ptr<Ipv4Route> stock, const Ipv4Header& header, bool arrived) {
            return Choose(stock, header, arrived);
        };
        hooks.rewriteControl = [this](Ptr<const Packet> packet, const Ipv4Header& header) {
            return Shuns(header.GetSource()) ? HideLinks(packet, header, ListOthersLinks())
                                             : packet;
        };
    }

  private:
    static constexpr double LOOP_HOLD_SECONDS = 5; //!< Between OLSR's topology messages.
    static constexpr std::size_t PACKETS_REMEMBERED = 64;

    struct Passage
    {
        /** Source, protocol, id and offset. */
        std::tuple<Ipv4Address, uint8_t, uint16_t, uint16_t> packet;
        uint8_t ttl;
    };

    struct Destination
    {
        Ipv4Address nextHop;
        std::map<Ipv4Address, Time> loopsUntil; //!< By next hop.
        boost::circular_buffer<Passage> passed{PACKETS_REMEMBERED};
    };

    /** `arrived`: the packet came from a neighbour. Null if it must not be sent. */
    Ptr<Ipv4Route> Choose(Ptr<Ipv4Route> stock, const Ipv4Header& header, bool arrived)
    {
        const Ipv4Address to = header.GetDestination();
        const auto olsrs = AskOlsr(to);
        if (stock->GetGateway() == to || !olsrs || olsrs->GetGateway() != stock->GetGateway())
        {
            return stock; // It needs no relay, or another protocol in the node's list chose it.
        }
        Destination& destination = m_destinations[to];
        if (arrived && HasComeBack(header, destination))
        {
            TRUST_LOG(g_watchdogLog,
                      "node " << m_node.GetId() << ": a packet for " << to << " came back from "
                              << destination.nextHop);
            destination.loopsUntil[destination.nextHop] =
                Simulator::Now() + Seconds(LOOP_HOLD_SECONDS);
        }
        std::set<Ipv4Address> avoided;
        for (const auto& [nextHop, until] : destination.loopsUntil)
        {
            if (until > Simulator::Now())
            {
                avoided.insert(nextHop);
            }
        }
        const Ipv4Address usual = GetMain(stock->GetGateway());
        const Ipv4Address last = arrived ? GetMain(m_hooks.GetLastHop()) : Ipv4Address();
        destination.nextHop = usual;
        if (m_costs.empty() && avoided.empty() && usual != last)
        {
            return stock;
        }
        avoided.insert(last);
        const auto nextHop = FindNextHop(GetMain(to), usual, avoided);
        const auto route = nextHop && *nextHop != usual ? AskOlsr(*nextHop) : nullptr;
        if (!route)
        {
            return GetCost(stock->GetGateway()) < Watchdog::CUT_OFF ? stock : nullptr;
        }
        destination.nextHop = *nextHop;
        route->SetDestination(to);
        return route;
    }

    bool HasComeBack(const Ipv4Header& header, Destination& destination) const
    {
        const Passage now{{header.GetSource(),
                           header.GetProtocol(),
                           header.GetIdentification(),
                           header.GetFragmentOffset()},
                          header.GetTtl()};
        const bool seen =
            std::any_of(destination.passed.begin(),
                        destination.passed.end(),
                        [&](const Passage& before) {
                            return before.packet == now.packet && before.ttl > now.ttl;
                        });
        destination.passed.push_back(now);
        return seen || m_node.GetObject<Ipv4>()->GetInterfaceForAddress(header.GetSource()) >= 0;
    }

    /**
     * OLSR's own choice stands unless a cost or a loop bears on it, so that nodes agree where they
     * can.
     */
    std::optional<Ipv4Address> FindNextHop(Ipv4Address to,
                                           Ipv4Address usual,
                                           const std::set<Ipv4Address>& avoided) const
    {
        std::map<Ipv4Address, double> costs;
        for (const auto& [relay, cost] : m_costs)
        {
            costs[GetMain(relay)] = cost;
        }
        const OlsrMap map(m_olsr);
        const auto weighed = map.GetCostsByNeighbour(to, [&](Ipv4Address relay) {
            return avoided.count(relay) > 0 ? Watchdog::CUT_OFF
                   : costs.count(relay) > 0 ? costs.at(relay)
                                            : 1;
        });
        const auto cheapest =
            std::min_element(weighed.begin(), weighed.end(), [](const auto& a, const auto& b) {
                return a.second < b.second;
            });
        if (const auto own = weighed.find(usual); own != weighed.end())
        {
            const auto hops = map.GetCostsByNeighbour(to, [](Ipv4Address) { return 1; });
            return own->second <= std::max(hops.at(usual), cheapest->second) ? usual
                                                                             : cheapest->first;
        }
        return cheapest != weighed.end() ? std::optional(cheapest->first) : std::nullopt;
    }

    /**
     * The nodes that this one reaches in two hops with no shunned relay. A shunned neighbour's
     * links to them are hidden from OLSR, which then picks other multipoint relays, so that the
     * network learns of other ways here.
     */
    std::set<Ipv4Address> ListOthersLinks() const
    {
        std::set<Ipv4Address> reached;
        for (const olsr::TwoHopNeighborTuple& link : m_olsr.GetTwoHopNeighbors())
        {
            if (!Shuns(link.neighborMainAddr))
            {
                reached.insert(link.twoHopNeighborAddr);
            }
        }
        return reached;
    }

    Ptr<Ipv4Route> AskOlsr(Ipv4Address destination) const
    {
        Ipv4Header header;
        header.SetDestination(destination);
        Socket::SocketErrno error{};
        return static_cast<Ipv4RoutingProtocol&>(m_olsr).RouteOutput(nullptr,
                                                                     header,
                                                                     nullptr,
                                                                     error);
    }

    Ipv4Address GetMain(Ipv4Address address) const
    {
        return OlsrMap::GetMainAddress(m_olsr, address);
    }

    const RoutingHooks& m_hooks;
    olsr::RoutingProtocol& m_olsr;
    std::map<Ipv4Address, Destination> m_destinations;
};

std::unique_ptr<Steering>
MakeOlsrSteering(Node& node, RoutingHooks& hooks)
{
    return std::make_unique<OlsrSteering>(node, hooks);
}

} // namespace ns3::trust::detail
