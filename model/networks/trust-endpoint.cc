// SPDX-License-Identifier: GPL-2.0-only

#include "trust-endpoint.h"

#include "trust-direct-net-device.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/packet-socket-address.h"
#include "ns3/packet.h"
#include "ns3/trust-error.h"

#include <boost/endian/conversion.hpp>

#include <array>
#include <utility>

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
    // Its bytes begin with the protocol. To convert it and back would take a third of a send.
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    Address link = socketAddress;
    const uint32_t length = link.CopyTo(bytes.data());
    boost::endian::store_little_u16(bytes.data(), port);
    link.CopyFrom(bytes.data(), length);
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

[[noreturn]] static void
FailPortTaken(const Node& node)
{
    throw InputError("node " + std::to_string(node.GetId()) +
                     " already uses the port; change ns3::trust::TrustApplication::Port");
}

static thread_local bool g_sending = false;

Endpoint::Endpoint() = default;

Endpoint::~Endpoint()
{
    Silence(); // The node may be gone by now, so the socket is not closed.
}

bool
Endpoint::JoinChannel(const Node& node)
{
    if (!PacketSocketAddress::IsMatchingType(m_own))
    {
        return false;
    }
    const auto link = PacketSocketAddress::ConvertFrom(m_own);
    const auto device = DynamicCast<DirectNetDevice>(node.GetDevice(link.GetSingleDevice()));
    if (!device)
    {
        return false;
    }
    const auto channel = DynamicCast<DirectChannel>(device->GetChannel());
    m_station = device->GetStation();
    m_port = link.GetProtocol();
    if (channel->GetStation(m_station).Find(m_port) != nullptr)
    {
        FailPortTaken(node);
    }
    if (!channel->Bind(m_station, {m_receiver, m_port}))
    {
        return false;
    }
    m_channel = channel;
    return true;
}

void
Endpoint::Open(Ptr<Node> node, TypeId protocol, const Address& own, Receiver& receiver)
{
    m_receiver = &receiver;
    m_own = own;
    if (JoinChannel(*node))
    {
        return;
    }
    m_socket = Socket::CreateSocket(node, protocol);
    if (m_socket->Bind(AnyHost(own)) != 0)
    {
        FailPortTaken(*node);
    }
    m_socket->SetAllowBroadcast(true);
    m_socket->SetRecvCallback(MakeCallback(&Endpoint::Drain, this));
}

void
Endpoint::Silence()
{
    if (m_channel)
    {
        m_channel->Unbind(m_station, m_port);
        m_channel = nullptr;
    }
    if (m_socket)
    {
        m_socket->SetRecvCallback(MakeNullCallback<void, Ptr<Socket>>());
    }
}

void
Endpoint::Close()
{
    Silence();
    if (m_socket)
    {
        m_socket->Close();
        m_socket = nullptr;
    }
}

bool
Endpoint::Send(const Ptr<Packet>& packet, const Address& to, const PacketLabel& label)
{
    if (m_channel)
    {
        return m_channel->Accept({packet,
                                  m_station,
                                  GetStationOf(to),
                                  packet->GetSize() + IPV4_UDP_BYTES,
                                  m_port,
                                  m_own,
                                  label});
    }
    label.AttachTo(*packet);
    const bool outer = std::exchange(g_sending, true);
    const bool sent = m_socket && m_socket->SendTo(packet, 0, to) >= 0;
    g_sending = outer;
    return sent;
}

bool
Endpoint::IsSending()
{
    return g_sending;
}

void
Endpoint::Drain(Ptr<Socket> socket)
{
    Address from;
    while (const Ptr<Packet> packet = socket->RecvFrom(from))
    {
        m_receiver->Receive(packet, from, PacketLabel::Of(*packet));
    }
}

} // namespace ns3::trust::detail
