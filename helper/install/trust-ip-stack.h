// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IP_STACK_H
#define TRUST_IP_STACK_H

#include "ns3/ipv4-address.h"
#include "ns3/ipv4-routing-helper.h"
#include "ns3/net-device.h"

namespace ns3::trust::detail
{

/**
 * Give the device an address in a /8, and its node an IPv4 stack if it has none.
 * \return the interface.
 */
uint32_t InstallIpv4(Ptr<NetDevice> device, const Ipv4RoutingHelper& routing, Ipv4Address address);

} // namespace ns3::trust::detail

#endif // TRUST_IP_STACK_H
