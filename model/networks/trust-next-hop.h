// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NEXT_HOP_H
#define TRUST_NEXT_HOP_H

#include "ns3/channel.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"

#include <map>

namespace ns3::trust::detail
{

/**
 * Does ARP's work for a DirectChannel, at no cost in packets or time. ns-3 does not tell a device
 * with no ARP the next hop, so the node's routing is asked again.
 */
class NextHopResolver
{
  public:
    static constexpr uint32_t EVERYONE = UINT32_MAX;
    static constexpr uint32_t NOBODY = UINT32_MAX - 1;

    /** The index, on its channel, of the device that the sender hands this IPv4 packet to. */
    uint32_t ResolveIpv4(Ptr<NetDevice> sender, const Packet& packet);
    uint32_t ResolveIpv6(Ptr<NetDevice> sender, const Packet& packet);

  private:
    uint32_t Find(const Channel& channel, const Address& ip);

    std::map<Address, uint32_t> m_devices;
    Time m_readAt{Time::Min()};
};

} // namespace ns3::trust::detail

#endif // TRUST_NEXT_HOP_H
