// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OLSR_MAP_H
#define TRUST_OLSR_MAP_H

#include "ns3/olsr-routing-protocol.h"

#include <functional>
#include <map>
#include <set>

namespace ns3::trust::detail
{

/** The links that a node's OLSR knows of at one moment, by main address, less the node's own. */
class OlsrMap
{
  public:
    explicit OlsrMap(const olsr::RoutingProtocol& protocol);

    /** The main address of the node that has this one. */
    static Ipv4Address GetMainAddress(const olsr::RoutingProtocol& protocol, Ipv4Address address);

    /**
     * By neighbour, what the cheapest path through it to the destination costs; one with no path is
     * left out. `cost` gives that of the hop to a relay, and may be infinite.
     */
    std::map<Ipv4Address, double> GetCostsByNeighbour(
        Ipv4Address destination,
        const std::function<double(Ipv4Address)>& cost) const;

  private:
    std::set<Ipv4Address> m_neighbours;
    std::multimap<Ipv4Address, Ipv4Address> m_links; //!< From where a link ends to where it starts.
};

} // namespace ns3::trust::detail

#endif // TRUST_OLSR_MAP_H
