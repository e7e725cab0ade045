// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FORWARDING_HELPER_H
#define TRUST_FORWARDING_HELPER_H

#include "ns3/application-container.h"
#include "ns3/ipv4-address.h"
#include "ns3/ipv4-header.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/object-factory.h"
#include "ns3/trust-types.h"

#include <optional>
#include <set>
#include <string>

namespace ns3::trust
{

/**
 * Makes nodes drop the packets that they should forward, under any IPv4 routing. Their own packets
 * are spared.
 */
class DropperHelper
{
  public:
    /**
     * `/NodeList/[i]/$ns3::trust::Dropper/Transit`: a dropper is given a packet to forward.
     * \param header the packet's
     * \param dropped whether it drops it
     */
    using TransitTracedCallback = void (*)(const Ipv4Header& header, bool dropped);

    /** `/NodeList/[i]/$ns3::trust::Dropper/Flood`: a flooder sends a false route request. */
    using FloodTracedCallback = void (*)();

    /**
     * \param behaviour a service behaviour; a packet is dropped when it serves badly: "bad",
     * "random[Probability=0.7]" (of forwarding), "bad[Period=6;Duty=0.5]". Its time is in seconds,
     * with or without a TrustApplication, unless SetClock says otherwise.
     * \throws InputError
     */
    explicit DropperHelper(const std::string& behaviour = "bad");

    /**
     * Give the behaviour another clock. The peers' WarmUp and RoundLength make it count rounds.
     * \param start when its time is 0
     * \param unit how long one unit of its time lasts
     * \throws InputError
     */
    void SetClock(Time start, Time unit);

    /**
     * Drop only this flow, and any others that are added.
     * \param source the address of its sender
     * \param destination the address of its receiver
     */
    void AddFlow(Ipv4Address source, Ipv4Address destination);

    /**
     * Also attract routes: under AODV by forged replies, and under OLSR by spoofed links.
     * \throws InputError if another attack is enabled
     */
    void EnableBlackhole();

    /**
     * Drop nothing, but flood AODV with route requests while the behaviour serves badly.
     * \param rate requests a second, from each node
     * \throws InputError, also if another attack is enabled
     */
    void EnableFlooding(double rate = 20);

    /**
     * Join the nodes in pairs, in their order, by radio links of any length. Each drops only what
     * its partner hands it.
     * \throws InputError if another attack is enabled
     */
    void EnableWormhole();

    /**
     * Before Install, move the droppers from their own pinned stream to another.
     * \param stream its number
     * \return the number of streams, 1
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Make droppers. Where a node has a TrustApplication, now or later, the behaviour becomes the
     * peer's service role, and so the ground truth.
     * \param nodes they must have an IPv4 stack
     * \throws InputError
     */
    void Install(const NodeContainer& nodes) const;

    /**
     * Make a dropper of each peer whose service role, from TrustHelper::SetProviders, is not
     * `good`. It drops by that role, in rounds, and not by this helper's behaviour and clock.
     * \param applications all that one TrustHelper::Install returned
     * \throws InputError
     */
    void InstallOnProviders(const ApplicationContainer& applications) const;

  private:
    void Enable(int attack);
    auto GetTactics() const;

    std::string m_name;
    ObjectFactory m_behaviour;
    std::set<std::pair<Ipv4Address, Ipv4Address>> m_flows;
    int m_attack{0};
    double m_floodRate{0};
    std::optional<std::pair<Time, Time>> m_clock; //!< Start and unit.
    int64_t m_stream;
};

/**
 * Has peers of a wifi MANET overhear their neighbours, rate their forwarding, and keep routes away
 * from those that they distrust.
 */
class WatchdogHelper
{
  public:
    /**
     * The default of the attribute Context. A rating that TrustApplication::Report gives in it is
     * evidence for the watchdog too.
     */
    static constexpr Context CONTEXT = 65535;
    /**
     * `/NodeList/[i]/$ns3::trust::Watchdog/Shun`: a neighbour is shunned, or no longer.
     * \param neighbour its id
     * \param shunned whether it now is
     */
    using ShunTracedCallback = void (*)(PeerId neighbour, bool shunned);

    WatchdogHelper();

    /**
     * \param defence the attribute Defence: "shun", "route" or "oracle"
     * \throws InputError
     */
    explicit WatchdogHelper(const std::string& defence);

    /**
     * Set an attribute of ns3::trust::Watchdog.
     * \param name the attribute
     * \param value its value
     */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Give some peers a watchdog. It rates all its neighbours, whether or not they have one.
     * \param applications all or some of those that one TrustHelper::Install returned
     * \throws InputError
     */
    void Install(const ApplicationContainer& applications) const;

  private:
    ObjectFactory m_watchdog;
};

} // namespace ns3::trust

#endif // TRUST_FORWARDING_HELPER_H
