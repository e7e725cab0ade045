// SPDX-License-Identifier: GPL-2.0-only

// A flow must cross one of two relays, and the one that routing picks may drop it. The source
// overhears that, distrusts the relay, and routes around it. Try --model=none.
//
//        1
//   0 <     > 3
//        2

#include "ns3/command-line.h"
#include "ns3/inet-socket-address.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/trust-module.h"
#include "ns3/udp-socket-factory.h"

#include <iostream>

using namespace ns3;

static uint32_t g_offered = 0;

static void
Send(Ptr<Socket> socket)
{
    ++g_offered;
    socket->SendTo(Create<Packet>(256), 0, InetSocketAddress("10.0.0.4", 9));
    Simulator::Schedule(MilliSeconds(250), &Send, socket);
}

int
main(int argc, char* argv[])
{
    trust::ManetHelper::UseSuitableDefaults();
    std::string model = "cerep";
    std::string routing = "aodv";
    uint32_t dropper = 2;
    CommandLine cmd(__FILE__);
    cmd.AddValue("model", "A local trust model", model);
    cmd.AddValue("routing", "olsr, aodv or dsdv", routing);
    cmd.AddValue("dropper", "The relay that drops: 1 or 2", dropper);
    cmd.Parse(argc, argv);

    NodeContainer nodes(4);
    const auto positions = CreateObject<ListPositionAllocator>();
    for (const Vector& at : {Vector(0, 0, 0), {200, 80, 0}, {200, -80, 0}, {400, 0, 0}})
    {
        positions->Add(at);
    }
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.Install(nodes);
    trust::ManetHelper manet;
    manet.SetRouting(routing);
    manet.Install(nodes);

    trust::TrustHelper helper(model);
    helper.SetWorkload("none");
    helper.SetDiscovery("broadcast");
    const ApplicationContainer apps = helper.Install(nodes);
    trust::DropperHelper("bad").Install(nodes.Get(dropper == 2 ? 2 : 1));
    trust::WatchdogHelper().Install(apps);
    Ptr<trust::TrustMonitor> monitor = trust::TrustMonitor::Watch(apps);

    const auto sink = Socket::CreateSocket(nodes.Get(3), UdpSocketFactory::GetTypeId());
    sink->Bind(InetSocketAddress(9));
    Simulator::Schedule(Seconds(20),
                        &Send,
                        Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId()));
    Simulator::Stop(Seconds(80));
    Simulator::Run();
    monitor->Print(std::cout);
    std::cout << sink->GetRxAvailable() / 256 << " of " << g_offered << " packets arrived\n";
    Simulator::Destroy();
}
