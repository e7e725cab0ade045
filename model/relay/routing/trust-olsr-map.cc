// SPDX-License-Identifier: GPL-2.0-only

#include "trust-olsr-map.h"

#include "ns3/ipv4.h"

#include <cmath>

namespace ns3::trust::detail
{

OlsrMap::OlsrMap(const olsr::RoutingProtocol& protocol)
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

Ipv4Address
OlsrMap::GetMainAddress(const olsr::RoutingProtocol& protocol, Ipv4Address address)
{
    const olsr::IfaceAssocTuple* known = protocol.GetOlsrState().FindIfaceAssocTuple(address);
    return known != nullptr ? known->mainAddr : address;
}

std::map<Ipv4Address, double>
OlsrMap::GetCostsByNeighbour(Ipv4Address destination,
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

} // namespace ns3::trust::detail
