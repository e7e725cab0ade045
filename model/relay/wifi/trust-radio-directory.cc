// SPDX-License-Identifier: GPL-2.0-only

#include "trust-radio-directory.h"

#include "trust-wifi-frame.h"

#include "ns3/ipv4.h"
#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

Ptr<WifiNetDevice>
FindRadio(const Node& node)
{
    const auto ip = node.GetObject<Ipv4>();
    for (uint32_t i = 0; ip && i < node.GetNDevices(); ++i)
    {
        const auto radio = DynamicCast<WifiNetDevice>(node.GetDevice(i));
        const int32_t interface = radio ? ip->GetInterfaceForDevice(radio) : -1;
        if (interface >= 0 && ip->GetNAddresses(interface) > 0)
        {
            return radio;
        }
    }
    return nullptr;
}

Ptr<WifiNetDevice>
RequireRadio(const Node& node, const std::string& need)
{
    auto radio = FindRadio(node);
    if (!radio)
    {
        throw InputError(need + ", but node " + std::to_string(node.GetId()) +
                         " has no WifiNetDevice with an IPv4 address");
    }
    return radio;
}

Ipv4Address
GetRadioAddress(const WifiNetDevice& radio)
{
    const auto ip = radio.GetNode()->GetObject<Ipv4>();
    return ip->GetAddress(ip->GetInterfaceForDevice(&radio), 0).GetLocal();
}

RadioDirectory::RadioDirectory(const std::vector<Ptr<Node>>& nodes)
    : ips(nodes.size()),
      hasOtherLinks(nodes.size())
{
    for (PeerId i = 0; i < nodes.size(); ++i)
    {
        if (const auto radio = FindRadio(*nodes[i]))
        {
            ips[i] = GetRadioAddress(*radio).Get();
            // Besides the radio and the loopback.
            hasOtherLinks[i] = nodes[i]->GetObject<Ipv4>()->GetNInterfaces() > 2;
            byIp[ips[i]] = i;
            byMac[ToNumber(radio->GetAddress())] = i;
        }
    }
}

} // namespace ns3::trust::detail
