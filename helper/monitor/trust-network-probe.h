// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NETWORK_PROBE_H
#define TRUST_NETWORK_PROBE_H

#include "ns3/channel.h"
#include "ns3/node.h"

namespace ns3::trust::detail
{

/** The channel of the node's first device that has one; null if none has. */
Ptr<Channel> FindChannel(const Node& node);

/** "overlay", "disc", "wifi" or "other". */
std::string DescribeNetwork(const Node& node);

} // namespace ns3::trust::detail

#endif // TRUST_NETWORK_PROBE_H
