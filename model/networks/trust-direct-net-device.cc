// SPDX-License-Identifier: GPL-2.0-only

#include "trust-direct-net-device.h"

#include "trust-endpoint.h"

#include "ns3/mac48-address.h"
#include "ns3/packet-socket-address.h"
#include "ns3/trust-registry.h"

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <array>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(DirectNetDevice);

namespace
{

constexpr uint16_t IPV4_ETHERTYPE = 0x0800;
constexpr uint16_t IPV6_ETHERTYPE = 0x86DD;
constexpr uint32_t FIRST_IPV4 = 0x0A000001; // 10.0.0.1

/** 02:00 and the index. */
Address
MacOf(uint32_t index)
{
    std::array<uint8_t, 6> bytes{2};
    boost::endian::store_big_u32(&bytes[2], index);
    Mac48Address mac;
    mac.CopyFrom(bytes.data());
    return mac;
}

} // namespace

uint32_t
GetStationOf(const Address& address)
{
    // Both kinds of address end with the MAC, and that with the index.
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    const uint32_t length = std::max(address.CopyTo(bytes.data()), 4U);
    return boost::endian::load_big_u32(&bytes[length - 4]);
}

TypeId
DirectNetDevice::GetTypeId()
{
    static TypeId tid = DeclareType<DirectNetDevice, NetDevice>("DirectNetDevice");
    return tid;
}

Ptr<DirectNetDevice>
DirectNetDevice::Install(Ptr<Node> node, Ptr<DirectChannel> channel)
{
    auto device = CreateObject<DirectNetDevice>();
    node->AddDevice(device);
    device->m_channel = channel;
    device->m_index = channel->Add(device);
    return device;
}

Ipv4Address
DirectNetDevice::GetIpv4Address() const
{
    return Ipv4Address(FIRST_IPV4 + m_index);
}

bool
DirectNetDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    const bool ip = protocol == IPV4_ETHERTYPE || protocol == IPV6_ETHERTYPE;
    NextHopResolver& resolver = m_channel->GetResolver();
    const uint32_t to = !ip                          ? GetStationOf(destination)
                        : protocol == IPV4_ETHERTYPE ? resolver.ResolveIpv4(this, *packet)
                                                     : resolver.ResolveIpv6(this, *packet);
    // IPv6 sends multicasts unasked, and needs none of them here.
    if (to == DirectChannel::EVERYONE && protocol != IPV6_ETHERTYPE && !m_channel->HasBroadcast())
    {
        Warn("an overlay carries no broadcast or multicast, so such packets are lost");
    }
    return m_channel->Accept(
        {packet, m_index, to, packet->GetSize() + (ip ? 0 : IPV4_UDP_BYTES), protocol});
}

Address
DirectNetDevice::GetSourceOf(const DirectChannel::Frame& frame) const
{
    PacketSocketAddress source;
    source.SetSingleDevice(m_ifIndex);
    source.SetPhysicalAddress(MacOf(frame.from));
    source.SetProtocol(frame.protocol);
    return source;
}

void
DirectNetDevice::Receive(const DirectChannel::Frame& frame)
{
    m_receive(this, frame.packet, frame.protocol, MacOf(frame.from));
}

Address
DirectNetDevice::GetAddress() const
{
    return MacOf(m_index);
}

Address
DirectNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

void
DirectNetDevice::DoDispose()
{
    m_node = nullptr;
    m_channel = nullptr;
    m_receive.Nullify();
    NetDevice::DoDispose();
}

} // namespace ns3::trust::detail
