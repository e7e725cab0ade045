// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_SCRIPT_H
#define TRUST_TEST_SCRIPT_H

#include "../unit/trust-test-files.h"
#include "../unit/trust-test-warnings.h"

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/trust-module.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

class Script : public testing::Test
{
  protected:
    void TearDown() override
    {
        Restart();
        Config::Reset();
    }

    /** End the simulation, and begin another with no nodes. */
    void Restart()
    {
        Simulator::Destroy();
        Ipv4AddressGenerator::Reset();
        Ipv6AddressGenerator::Reset();
        nodes = {};
    }

    void Place(const std::vector<ns3::Vector>& positions)
    {
        nodes.Create(positions.size());
        const auto allocator = CreateObject<ListPositionAllocator>();
        for (const ns3::Vector& position : positions)
        {
            allocator->Add(position);
        }
        MobilityHelper mobility;
        mobility.SetPositionAllocator(allocator);
        mobility.Install(nodes);
    }

    /** \return the server, which counts what arrives. */
    static Ptr<UdpServer> AddFlow(Ptr<Node> from,
                                  Ptr<Node> to,
                                  const Address& address,
                                  uint32_t packets,
                                  Time start,
                                  Time interval = MilliSeconds(250))
    {
        UdpClientHelper client(address, 9);
        client.SetAttribute("MaxPackets", UintegerValue(packets));
        client.SetAttribute("Interval", TimeValue(interval));
        client.SetAttribute("PacketSize", UintegerValue(512));
        client.Install(from).Start(start);
        return DynamicCast<UdpServer>(UdpServerHelper(9).Install(to).Get(0));
    }

    static void RunUntil(double seconds)
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
    }

    double Column(const std::string& name) const
    {
        return monitor->Get(name).value();
    }

    Warnings warnings;
    NodeContainer nodes;
    ApplicationContainer apps;
    Ptr<TrustMonitor> monitor;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_SCRIPT_H
