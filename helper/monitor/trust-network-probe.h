// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NETWORK_PROBE_H
#define TRUST_NETWORK_PROBE_H

#include "ns3/channel.h"
#include "ns3/node.h"
#include "ns3/wifi-net-device.h"

namespace ns3::trust::detail
{

struct Measurements;
class Peer;

/** The channel that the peer's trust packets leave by; null if its device has none. */
Ptr<Channel> FindChannel(const Peer& peer);

/** "overlay", "disc", "wifi" or "other". */
std::string DescribeNetwork(const Peer& peer);

/** All on the peers' wifi channels: a node that is no peer relays for them, and takes their air. */
std::vector<Ptr<WifiNetDevice>> FindWifiRadios(const Measurements& seen);

/** Whether its node is away, on ManetHelper's channel. On any other, an absent node routes. */
bool IsSilenced(const WifiNetDevice& radio);

} // namespace ns3::trust::detail

#endif // TRUST_NETWORK_PROBE_H
