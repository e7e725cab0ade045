// SPDX-License-Identifier: GPL-2.0-only

#include "trust-address-book.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/packet-socket-address.h"
#include "ns3/packet-socket-factory.h"
#include "ns3/trust-error.h"
#include "ns3/udp-socket-factory.h"

namespace ns3::trust::detail
{

namespace
{

std::vector<Address>
Ipv4Addresses(const Node& node, uint16_t port)
{
    std::vector<Address> found;
    const auto ip = node.GetObject<Ipv4>();
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        for (uint32_t a = 0; a < ip->GetNAddresses(i); ++a)
        {
            if (const Ipv4Address local = ip->GetAddress(i, a).GetLocal(); !local.IsLocalhost())
            {
                found.emplace_back(InetSocketAddress(local, port));
            }
        }
    }
    return found;
}

std::vector<Address>
Ipv6Addresses(const Node& node, uint16_t port)
{
    std::vector<Address> found;
    const auto ip = node.GetObject<Ipv6>();
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        for (uint32_t a = 0; a < ip->GetNAddresses(i); ++a)
        {
            const Ipv6InterfaceAddress address = ip->GetAddress(i, a);
            if (address.GetScope() == Ipv6InterfaceAddress::GLOBAL)
            {
                found.emplace_back(Inet6SocketAddress(address.GetAddress(), port));
            }
        }
    }
    return found;
}

Address
LinkAddress(const Address& physical, uint32_t device, uint16_t port)
{
    PacketSocketAddress address;
    address.SetSingleDevice(device);
    address.SetPhysicalAddress(physical);
    address.SetProtocol(port);
    return address;
}

} // namespace

AddressBook::AddressBook(const NodeContainer& nodes, TypeId protocol, uint16_t port)
    : m_protocol(protocol)
{
    const Ptr<Node> first = nodes.Get(0);
    const TypeId udp = UdpSocketFactory::GetTypeId();
    const TypeId link = PacketSocketFactory::GetTypeId();
    if (protocol != udp && protocol != link)
    {
        throw InputError("Protocol must be " + udp.GetName() + " or " + link.GetName() + ", not " +
                         protocol.GetName());
    }
    if (!first->GetObject<UdpSocketFactory>() && first->GetObject<PacketSocketFactory>())
    {
        m_protocol = link;
    }
    const bool ipv4 = !Ipv4Addresses(*first, port).empty();
    // Packet sockets name the sender's device by its index, so that must be the same on every node.
    const uint32_t device = first->GetNDevices() - 1;

    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        std::vector<Address> found;
        if (m_protocol == udp)
        {
            found = ipv4 ? Ipv4Addresses(*node, port) : Ipv6Addresses(*node, port);
        }
        else if (device < node->GetNDevices() && node->GetObject<PacketSocketFactory>())
        {
            found.push_back(LinkAddress(node->GetDevice(device)->GetAddress(), device, port));
        }
        if (found.empty())
        {
            throw InputError("node " + std::to_string(node->GetId()) +
                             " has no address; install a network before the trust applications");
        }
        m_addresses.push_back(found[0]);
        for (std::size_t other = 1; other < found.size(); ++other)
        {
            m_otherInterfaces[found[other]] = i;
        }
    }

    if (m_protocol == link)
    {
        m_broadcast = LinkAddress(first->GetDevice(device)->GetBroadcast(), device, port);
    }
    else if (ipv4)
    {
        m_broadcast = InetSocketAddress(Ipv4Address::GetBroadcast(), port);
    }
}

PeerId
AddressBook::AddIdentity(uint32_t owner)
{
    m_laterOwners.push_back(owner);
    return GetPeerCount() + m_laterOwners.size() - 1;
}

bool
AddressBook::IsAt(PeerId id, const Address& address) const
{
    if (GetAddress(id) == address)
    {
        return true;
    }
    const auto other = m_otherInterfaces.find(address);
    return other != m_otherInterfaces.end() && other->second == GetOwner(id);
}

} // namespace ns3::trust::detail
