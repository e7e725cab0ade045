// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_MANET_H
#define TRUST_TEST_MANET_H

#include "trust-test-script.h"

namespace ns3::trust::detail
{

/** Still nodes with a range of 250 m. Flows start at 20 s, and send four packets a second. */
class ManetScript : public Script
{
  protected:
    void Build(const std::string& routing,
               const std::vector<ns3::Vector>& positions,
               const std::string& model = "direct",
               const std::string& raters = "honest")
    {
        Restart();
        ManetHelper::UseSuitableDefaults();
        Place(positions);
        manet.SetRouting(routing);
        manet.Install(nodes);
        TrustHelper helper(model);
        helper.SetWorkload("none");
        helper.SetRaters(raters);
        if (model != "direct" && model != "none")
        {
            helper.SetDiscovery("broadcast");
        }
        apps = helper.Install(nodes);
        monitor = TrustMonitor::Watch(apps);
    }

    static Ipv4Address GetAddress(uint32_t node)
    {
        return Ipv4Address(Ipv4Address("10.0.0.1").Get() + node);
    }

    Ptr<UdpServer> Send(uint32_t from, uint32_t to, uint32_t packets, double start = 20) const
    {
        return AddFlow(nodes.Get(from), nodes.Get(to), GetAddress(to), packets, Seconds(start));
    }

    Ptr<TrustApplication> App(uint32_t i) const
    {
        return DynamicCast<TrustApplication>(apps.Get(i));
    }

    /**
     * Node 0 reaches node 1 through node 2, or the long way, through 3, 4 and 5, which do not hear
     * 2.
     */
    const std::vector<ns3::Vector> ring{{0, 0, 0},
                                        {400, 0, 0},
                                        {200, -100, 0},
                                        {0, 240, 0},
                                        {200, 330, 0},
                                        {400, 240, 0}};
    /** Node 0 reaches node 1 only through node 2. */
    const std::vector<ns3::Vector> line{{0, 0, 0}, {400, 0, 0}, {200, 0, 0}};

    ManetHelper manet;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_MANET_H
