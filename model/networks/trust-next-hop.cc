// SPDX-License-Identifier: GPL-2.0-only

#include "trust-next-hop.h"

#include "ns3/ipv4-route.h"
#include "ns3/ipv4-routing-protocol.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6-routing-protocol.h"
#include "ns3/ipv6.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::trust::detail
{

/** The gateway of the route by which the packet leaves this device, or else its destination. */
template <typename Ip, typename IpHeader>
static Address
AskRouting(Ptr<NetDevice> sender, const Packet& packet, const IpHeader& header)
{
    const auto ip = sender->GetNode()->GetObject<Ip>();
    Socket::SocketErrno error{};
    const auto route =
        ip ? ip->GetRoutingProtocol()->RouteOutput(packet.Copy(), header, sender, error) : nullptr;
    return route && route->GetOutputDevice() == sender && !route->GetGateway().IsAny()
               ? route->GetGateway()
               : header.GetDestination();
}

static std::vector<Address>
GetIpAddresses(Ptr<NetDevice> device)
{
    std::vector<Address> addresses;
    const auto ipv4 = device->GetNode()->GetObject<Ipv4>();
    const int32_t interface4 = ipv4 ? ipv4->GetInterfaceForDevice(device) : -1;
    for (uint32_t i = 0; interface4 >= 0 && i < ipv4->GetNAddresses(interface4); ++i)
    {
        addresses.push_back(ipv4->GetAddress(interface4, i).GetLocal());
    }
    const auto ipv6 = device->GetNode()->GetObject<Ipv6>();
    const int32_t interface6 = ipv6 ? ipv6->GetInterfaceForDevice(device) : -1;
    for (uint32_t i = 0; interface6 >= 0 && i < ipv6->GetNAddresses(interface6); ++i)
    {
        addresses.push_back(ipv6->GetAddress(interface6, i).GetAddress());
    }
    return addresses;
}

static bool
IsForEveryone(Ptr<NetDevice> sender, Ipv4Address to)
{
    const auto ip = sender->GetNode()->GetObject<Ipv4>();
    const int32_t interface = ip ? ip->GetInterfaceForDevice(sender) : -1;
    for (uint32_t i = 0; interface >= 0 && i < ip->GetNAddresses(interface); ++i)
    {
        if (to == ip->GetAddress(interface, i).GetBroadcast())
        {
            return true;
        }
    }
    return to.IsBroadcast() || to.IsMulticast();
}

uint32_t
NextHopResolver::ResolveIpv4(Ptr<NetDevice> sender, const Packet& packet)
{
    Ipv4Header header;
    packet.PeekHeader(header);
    return IsForEveryone(sender, header.GetDestination())
               ? EVERYONE
               : Find(*sender->GetChannel(), AskRouting<Ipv4>(sender, packet, header));
}

uint32_t
NextHopResolver::ResolveIpv6(Ptr<NetDevice> sender, const Packet& packet)
{
    Ipv6Header header;
    packet.PeekHeader(header);
    return header.GetDestination().IsMulticast()
               ? EVERYONE
               : Find(*sender->GetChannel(), AskRouting<Ipv6>(sender, packet, header));
}

uint32_t
NextHopResolver::Find(const Channel& channel, const Address& ip)
{
    auto found = m_devices.find(ip);
    // Addresses may be assigned at any time.
    if (found == m_devices.end() && std::exchange(m_readAt, Simulator::Now()) != Simulator::Now())
    {
        for (std::size_t i = 0; i < channel.GetNDevices(); ++i)
        {
            for (const Address& address : GetIpAddresses(channel.GetDevice(i)))
            {
                m_devices[address] = i;
            }
        }
        found = m_devices.find(ip);
    }
    return found != m_devices.end() ? found->second : NOBODY;
}

} // namespace ns3::trust::detail
