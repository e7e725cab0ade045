// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FORWARDING_HELPER_H
#define TRUST_FORWARDING_HELPER_H

#include "ns3/application-container.h"
#include "ns3/ipv4-address.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/object-factory.h"

#include <optional>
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
     * (of forwarding), "bad[Period=6;Duty=0.5]". Its time is in seconds, with or without a
     * TrustApplication, unless SetClock says otherwise. \throws InputError
     */
    explicit DropperHelper(const std::string& behaviour = "bad");

    /** Count the behaviour's time from `start`, in this unit. The peers' WarmUp and RoundLength
     * make it rounds. \throws InputError */
    void SetClock(Time start, Time unit);

    /** Drop only this flow, and any others that are added. */
    void AddFlow(Ipv4Address source, Ipv4Address destination);

    /** Also attract routes, by forged AODV replies. */
    void EnableBlackhole();

    /** Before Install, move the droppers from their own pinned stream to this one. \return 1. */
    int64_t AssignStreams(int64_t stream);

    /**
     * Call it once the nodes have an IPv4 stack. Where a node has a TrustApplication, now or later,
     * the behaviour becomes the peer's service role, and so the ground truth. \throws InputError
     */
    void Install(const NodeContainer& nodes) const;

    /**
     * Make a dropper of each of these peers whose service role, from TrustHelper::SetProviders, is
     * not `good`. It drops by that role, in rounds, and not by this helper's behaviour and clock.
     * \throws InputError
     */
    void InstallOnProviders(const ApplicationContainer& applications) const;

  private:
    std::string m_name;
    ObjectFactory m_behaviour;
    std::set<std::pair<Ipv4Address, Ipv4Address>> m_flows;
    bool m_blackhole{false};
    std::optional<std::pair<Time, Time>> m_clock; //!< Start and unit.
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

    /** For all that TrustHelper::Install returned. \throws InputError */
    void Install(const ApplicationContainer& applications) const;

  private:
    ObjectFactory m_watchdog;
};

} // namespace ns3::trust

#endif // TRUST_FORWARDING_HELPER_H
