// SPDX-License-Identifier: GPL-2.0-only

#include "trust-address-book.h"

#include "../networks/trust-direct-net-device.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/loopback-net-device.h"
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

/** The one that was added last, but for a loopback; null if there is none. */
Ptr<NetDevice>
FindLastDevice(const Node& node)
{
    for (uint32_t i = node.GetNDevices(); i > 0; --i)
    {
        if (!DynamicCast<LoopbackNetDevice>(node.GetDevice(i - 1)))
        {
            return node.GetDevice(i - 1);
        }
    }
    return nullptr;
}

/** Packet sockets name the sender's device by its index, so that must be the same on every node. */
std::vector<Address>
LinkAddresses(const Node& node, Ptr<NetDevice> first, uint16_t port)
{
    if (!first || !FindLastDevice(node) || !node.GetObject<PacketSocketFactory>())
    {
        return {};
    }
    const uint32_t index = first->GetIfIndex();
    if (index >= node.GetNDevices() || node.GetDevice(index)->GetChannel() != first->GetChannel())
    {
        throw InputError(
            "with no IP addresses, the peers need one channel, as the same device of each node, "
            "and node " +
            std::to_string(node.GetId()) +
            " differs; install the network on all of them in one call, before any other device");
    }
    return {LinkAddress(node.GetDevice(index)->GetAddress(), index, port)};
}

[[noreturn]] void
FailNoAddress(const Node& node, bool ipv4)
{
    const std::string name = "node " + std::to_string(node.GetId());
    const std::string before = " before TrustHelper::Install";
    if (!FindLastDevice(node))
    {
        throw InputError(name + " has no device; install a network" + before);
    }
    if (!node.GetObject<UdpSocketFactory>())
    {
        throw InputError(
            name + " has no IP stack; call InternetStackHelper::Install, and assign addresses," +
            before);
    }
    throw InputError(name +
                     (ipv4 ? " has no IPv4 address; call Ipv4AddressHelper::Assign"
                           : " has no IPv4 or global IPv6 address; call Ipv4AddressHelper::Assign "
                             "or Ipv6AddressHelper::Assign") +
                     before);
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
    const bool ipv4 = !Ipv4Addresses(*first, port).empty();
    const Ptr<NetDevice> device = FindLastDevice(*first);
    if (!ipv4 && Ipv6Addresses(*first, port).empty() && first->GetObject<PacketSocketFactory>() &&
        (!first->GetObject<UdpSocketFactory>() || DynamicCast<DirectNetDevice>(device)))
    {
        m_protocol = link;
    }

    std::map<Address, uint32_t> holders;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        const std::vector<Address> found = m_protocol == link ? LinkAddresses(*node, device, port)
                                           : ipv4             ? Ipv4Addresses(*node, port)
                                                              : Ipv6Addresses(*node, port);
        if (found.empty())
        {
            FailNoAddress(*node, ipv4);
        }
        if (const auto [holder, fresh] = holders.emplace(found[0], node->GetId()); !fresh)
        {
            throw InputError(
                "nodes " + std::to_string(holder->second) + " and " +
                std::to_string(node->GetId()) +
                " have the same address; install the network on all the peers in one call");
        }
        m_addresses.push_back(found[0]);
        for (std::size_t other = 1; other < found.size(); ++other)
        {
            m_otherInterfaces[found[other]] = i;
        }
    }

    const Ptr<NetDevice> own = FindDevice(*first, m_addresses[0]);
    const auto direct = DynamicCast<DirectChannel>(own->GetChannel());
    if (direct ? !direct->HasBroadcast() : !own->IsBroadcast())
    {
        return;
    }
    if (m_protocol == link)
    {
        m_broadcast = LinkAddress(device->GetBroadcast(), device->GetIfIndex(), port);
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

std::map<Address, uint32_t>
AddressBook::ListAddresses() const
{
    std::map<Address, uint32_t> all = m_otherInterfaces;
    for (uint32_t i = 0; i < GetPeerCount(); ++i)
    {
        all[m_addresses[i]] = i;
    }
    return all;
}

Ptr<NetDevice>
FindDevice(const Node& node, const Address& own)
{
    if (InetSocketAddress::IsMatchingType(own))
    {
        const auto ip = node.GetObject<Ipv4>();
        return ip->GetNetDevice(
            ip->GetInterfaceForAddress(InetSocketAddress::ConvertFrom(own).GetIpv4()));
    }
    if (Inet6SocketAddress::IsMatchingType(own))
    {
        const auto ip = node.GetObject<Ipv6>();
        return ip->GetNetDevice(
            ip->GetInterfaceForAddress(Inet6SocketAddress::ConvertFrom(own).GetIpv6()));
    }
    return node.GetDevice(PacketSocketAddress::ConvertFrom(own).GetSingleDevice());
}

} // namespace ns3::trust::detail
