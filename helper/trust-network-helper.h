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
    void SetTransport(Transport transport);

    /** Set an attribute of the channel. */
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /** Write PREFIX.pcap, with each packet once, as it is sent. It needs Transport::UDP. */
    void EnablePcap(const std::string& prefix);

    /** Before Install, move the channel from its own pinned stream to this one. \return 1. */
    int64_t AssignStreams(int64_t stream);

    /** \throws InputError */
    NetDeviceContainer Install(const NodeContainer& nodes) const;

  protected:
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
     * Lose and delay packets as "olsr", "dsdv" or "aodv" does over 802.11b, for up to 2,000 nodes.
     * The timers are the defaults of that protocol's attributes at Install. \throws InputError
     */
    void SetRouting(const std::string& routing);
};

} // namespace ns3::trust

#endif // TRUST_NETWORK_HELPER_H
