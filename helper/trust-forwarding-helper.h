// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FORWARDING_HELPER_H
#define TRUST_FORWARDING_HELPER_H

#include "ns3/application-container.h"
#include "ns3/ipv4-address.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

#include <set>
#include <string>

namespace ns3::trust
{

/** Makes nodes drop the packets that they should forward, under any IPv4 routing. Their own packets
 * are spared. */
class DropperHelper
{
  public:
    /**
     * A packet is dropped when the service behaviour serves badly: "bad", "random[Probability=0.7]"
     * (of forwarding), "bad[Period=6;Duty=0.5]". Its time is the node's TrustApplication's, in
     * rounds, or seconds if there is none. \throws InputError
     */
    explicit DropperHelper(const std::string& behaviour = "bad");

    /** Drop only this flow, and any others that are added. */
    void AddFlow(Ipv4Address source, Ipv4Address destination);

    /** Also attract routes, by forged AODV replies. */
    void EnableBlackhole();

    /** Before Install, move the droppers from their own pinned stream to this one. \return 1. */
    int64_t AssignStreams(int64_t stream);

    /**
     * Call it after TrustHelper::Install and before TrustMonitor::Watch: the behaviour becomes the
     * peer's service role, and so the ground truth. \throws InputError
     */
    void Install(const NodeContainer& nodes) const;

  private:
    std::string m_name;
    ObjectFactory m_behaviour;
    std::set<std::pair<Ipv4Address, Ipv4Address>> m_flows;
    bool m_blackhole{false};
    int64_t m_stream;
};

/** Has each peer of a wifi MANET overhear its next hops, rate their forwarding, and shun those that
 * it distrusts. */
class WatchdogHelper
{
  public:
    WatchdogHelper();

    /** Set an attribute of ns3::trust::Watchdog. */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /** For all that TrustHelper::Install returned. Call it before TrustMonitor::Watch. \throws
     * InputError */
    void Install(const ApplicationContainer& applications) const;

  private:
    ObjectFactory m_watchdog;
};

} // namespace ns3::trust

#endif // TRUST_FORWARDING_HELPER_H
