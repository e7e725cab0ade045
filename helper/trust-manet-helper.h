// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANET_HELPER_H
#define TRUST_MANET_HELPER_H

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <string>

namespace ns3::trust
{

/** How much each peer sends in a round. */
enum class Load
{
    LIGHT, //!< 4 responders and about 5 peers asked, which a shared radio channel can carry.
    HEAVY, //!< CERep's: up to 32 responders and 60 peers asked.
};

/** An 802.11 ad hoc network with stock routing, in 10.0.0.0/8. Install mobility first. */
class ManetHelper
{
  public:
    ManetHelper();

    /**
     * Set the defaults of this module's attributes to suit a MANET, disc or wifi: a warm-up, long
     * rounds, jitter, and the load. Defaults that are already set are left alone.
     * \param load how much each peer sends
     */
    static void UseSuitableDefaults(Load load = Load::LIGHT);

    /**
     * \param routing "olsr" (the default), "aodv" or "dsdv"
     * \throws InputError
     */
    void SetRouting(const std::string& routing);

    /** \param metres the radio's range; 250 by default */
    void SetRange(double metres);

    /**
     * Say how a signal fades. The transmit power is set so that the mean signal is just strong
     * enough at the range.
     * \param propagation "range" (the default), "log-distance", "two-ray" or "nakagami"
     * \throws InputError
     */
    void SetPropagation(const std::string& propagation);

    /**
     * \param standard "802.11b" (the default), at 11 Mbit/s; or "802.11n", at the rate that
     * IdealWifiManager picks
     * \throws InputError
     */
    void SetStandard(const std::string& standard);

    /**
     * Give each radio a battery. A node leaves the network when its own is empty.
     * \param joules what each holds
     * \throws InputError
     */
    void SetEnergy(double joules);

    /** \param prefix each node writes PREFIX-NODE-DEVICE.pcap */
    void EnablePcap(const std::string& prefix);

    /**
     * Before Install, move the network from its own pinned streams to others.
     * \param stream the first of them
     * \return how many it keeps
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * \param nodes each gets a radio, an IPv4 stack and an address; each must have a mobility model
     * \return the radios
     * \throws InputError
     */
    NetDeviceContainer Install(const NodeContainer& nodes) const;

  private:
    std::string m_routing{"olsr"};
    double m_range{250};
    std::string m_propagation{"range"};
    std::string m_standard{"802.11b"};
    double m_joules{0};
    std::string m_pcapPrefix;
    int64_t m_stream;
};

} // namespace ns3::trust

#endif // TRUST_MANET_HELPER_H
