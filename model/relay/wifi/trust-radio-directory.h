// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RADIO_DIRECTORY_H
#define TRUST_RADIO_DIRECTORY_H

#include "ns3/node.h"
#include "ns3/trust-types.h"
#include "ns3/wifi-net-device.h"

#include <unordered_map>

namespace ns3::trust::detail
{

/** The node's first radio that has an IPv4 address; null if none has. */
Ptr<WifiNetDevice> FindRadio(const Node& node);

/** As FindRadio. \throws InputError, which starts with `need`, if there is none. */
Ptr<WifiNetDevice> RequireRadio(const Node& node, const std::string& need);

/** Of one that FindRadio gave. */
Ipv4Address GetRadioAddress(const WifiNetDevice& radio);

/**
 * The link and network addresses of some nodes, by their place in a list. Pairs are never learnt
 * from frames: a forwarded frame would mislead.
 */
struct RadioDirectory
{
    explicit RadioDirectory(const std::vector<Ptr<Node>>& nodes);

    std::unordered_map<uint64_t, PeerId> byMac;
    std::unordered_map<uint32_t, PeerId> byIp;
    std::vector<uint32_t> ips;
    std::vector<bool> hasOtherLinks;
};

} // namespace ns3::trust::detail

#endif // TRUST_RADIO_DIRECTORY_H
