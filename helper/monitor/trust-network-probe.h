// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NETWORK_PROBE_H
#define TRUST_NETWORK_PROBE_H

#include "ns3/channel.h"
#include "ns3/node.h"

namespace ns3::trust::detail
{

struct Peer;

/** The channel that the peer's trust packets leave by; null if its device has none. */
Ptr<Channel> FindChannel(const Peer& peer);

/** "overlay", "disc", "wifi" or "other". */
std::string DescribeNetwork(const Peer& peer);

} // namespace ns3::trust::detail

#endif // TRUST_NETWORK_PROBE_H
