// SPDX-License-Identifier: GPL-2.0-only

#include "trust-ip-stack.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4.h"

namespace ns3::trust::detail
{

uint32_t
InstallIpv4(Ptr<NetDevice> device, const Ipv4RoutingHelper& routing, Ipv4Address address)
{
    const Ptr<Node> node = device->GetNode();
    if (!node->GetObject<Ipv4>())
    {
        InternetStackHelper stack;
        stack.SetIpv6StackInstall(false);
        stack.SetRoutingHelper(routing);
        stack.Install(node);
    }
    // Not by Ipv4AddressHelper: it adds a queue disc, and its list of addresses outlives a
    // simulation.
    const auto ip = node->GetObject<Ipv4>();
    const uint32_t interface = ip->AddInterface(device);
    ip->AddAddress(interface, Ipv4InterfaceAddress(address, Ipv4Mask("255.0.0.0")));
    ip->SetUp(interface);
    return interface;
}

} // namespace ns3::trust::detail
