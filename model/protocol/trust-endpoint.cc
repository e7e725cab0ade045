// SPDX-License-Identifier: GPL-2.0-only

#include "trust-endpoint.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet-socket-address.h"
#include "ns3/packet.h"
#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

uint32_t
GetHeaderBytes(const Address& socketAddress)
{
    return Inet6SocketAddress::IsMatchingType(socketAddress) ? 48 : IPV4_UDP_BYTES;
}

Address
WithPort(const Address& socketAddress, uint16_t port)
{
    if (InetSocketAddress::IsMatchingType(socketAddress))
    {
        return InetSocketAddress(InetSocketAddress::ConvertFrom(socketAddress).GetIpv4(), port);
    }
    if (Inet6SocketAddress::IsMatchingType(socketAddress))
    {
        return Inet6SocketAddress(Inet6SocketAddress::ConvertFrom(socketAddress).GetIpv6(), port);
    }
    auto link = PacketSocketAddress::ConvertFrom(socketAddress);
    link.SetProtocol(port);
    return link;
}

static Address
AnyHost(const Address& own)
{
    if (InetSocketAddress::IsMatchingType(own))
    {
        return InetSocketAddress(Ipv4Address::GetAny(),
                                 InetSocketAddress::ConvertFrom(own).GetPort());
    }
    if (Inet6SocketAddress::IsMatchingType(own))
    {
        return Inet6SocketAddress(Ipv6Address::GetAny(),
                                  Inet6SocketAddress::ConvertFrom(own).GetPort());
    }
    return own;
}

Endpoint::~Endpoint()
{
    // The node may be gone by now, so the socket is only silenced.
    if (m_socket)
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
    }
}

void
Endpoint::Open(Ptr<Node> node, TypeId protocol, const Address& own, Receiver receiver)
{
    m_receiver = std::move(receiver);
    m_socket = Socket::CreateSocket(node, protocol);
    if (m_socket->Bind(AnyHost(own)) != 0)
    {
        throw InputError("node " + std::to_string(node->GetId()) +
                         " already uses the port; change ns3::trust::TrustApplication::Port");
    }
    m_socket->SetAllowBroadcast(true);
    m_socket->SetRecvCallback(MakeCallback(&Endpoint::Drain, this));
}

void
Endpoint::Close()
{
    if (m_socket)
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
        m_socket->Close();
        m_socket = nullptr;
    }
}

bool
Endpoint::Send(Ptr<Packet> packet, const Address& to)
{
    return m_socket && m_socket->SendTo(packet, 0, to) >= 0;
}

void
Endpoint::Drain(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        m_receiver(packet, from);
    }
}

} // namespace ns3::trust::detail
