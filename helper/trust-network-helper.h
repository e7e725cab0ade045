// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NETWORK_HELPER_H
#define TRUST_NETWORK_HELPER_H

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

#include <string>

namespace ns3::trust
{

/** How packets cross an overlay or disc. Both give the same results; LINK is faster. */
enum class Transport
{
    LINK, //!< Packet sockets, with no IP stack. The 28 bytes of IP and UDP header still count.
    UDP,  //!< UDP over IPv4, in 10.0.0.0/8, so that other applications can share the network.
};

/** What the helpers of the two fast networks share. */
class FastNetworkHelper
{
  public:
    /** \param transport LINK by default */
    void SetTransport(Transport transport);

    /**
     * Set an attribute of the channel.
     * \param name the attribute
     * \param value its value
     */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /** \param prefix PREFIX.pcap gets each packet once, as it is sent; it needs Transport::UDP */
    void EnablePcap(const std::string& prefix);

    /**
     * Before Install, move the channel from its own pinned stream to another.
     * \param stream its number
     * \return the number of streams, 1
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Make one channel. Thousands of nodes run faster on the scheduler ns3::trust::RadixScheduler,
     * which you may give to Simulator::SetScheduler.
     * \param nodes each gets a device on it
     * \return the devices
     * \throws InputError
     */
    NetDeviceContainer Install(const NodeContainer& nodes) const;

  protected:
    /** \param channelType the name of the channel's TypeId */
    explicit FastNetworkHelper(const std::string& channelType);

  private:
    friend class DiscHelper;

    ObjectFactory m_channel;
    std::string m_routing; //!< A disc's; empty for none.
    Transport m_transport{Transport::LINK};
    std::string m_pcapPrefix;
    int64_t m_stream;
};

/** A P2P overlay. Its attributes are those of ns3::trust::OverlayChannel. */
class OverlayHelper : public FastNetworkHelper
{
  public:
    OverlayHelper();
};

/**
 * A MANET with a radio range. It is ideal unless it is given a routing protocol: packets take the
 * shortest path, and never meet. Its attributes are those of ns3::trust::DiscChannel. Install any
 * mobility model first.
 */
class DiscHelper : public FastNetworkHelper
{
  public:
    DiscHelper();

    /**
     * Lose and delay packets as a protocol does over 802.11b, for up to 2,000 nodes. The timers are
     * the defaults of that protocol's attributes at Install.
     * \param routing "olsr", "dsdv" or "aodv"
     * \throws InputError
     */
    void SetRouting(const std::string& routing);
};

} // namespace ns3::trust

#endif // TRUST_NETWORK_HELPER_H
