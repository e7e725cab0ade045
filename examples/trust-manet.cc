// SPDX-License-Identifier: GPL-2.0-only

// Twenty moving peers that trade, and ask each other's advice, over 802.11b.

#include "ns3/command-line.h"
#include "ns3/simulator.h"
#include "ns3/trust-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    trust::ManetHelper::UseSuitableDefaults(); // 20 s for routes to form, then rounds of 10 s.

    std::string model = "cerep";
    std::string routing = "olsr";
    double speed = 5;
    Time duration = Seconds(120);
    CommandLine cmd(__FILE__);
    cmd.AddValue("model", "Trust model", model);
    cmd.AddValue("routing", "olsr, aodv or dsdv", routing);
    cmd.AddValue("speed", "Speed of the nodes, in m/s", speed);
    cmd.AddValue("duration", "Simulated time", duration);
    cmd.Parse(argc, argv);

    NodeContainer nodes(20);
    trust::MovementHelper movement;
    movement.SetArea(500);
    movement.SetSpeed(speed);
    movement.Install(nodes);

    trust::ManetHelper manet;
    manet.SetRouting(routing);
    manet.Install(nodes);

    trust::TrustHelper helper(model);
    helper.SetProviders("good:0.5,bad:0.5");
    helper.SetRaters("honest:0.7,invert:0.3");
    Ptr<trust::TrustMonitor> monitor = trust::TrustMonitor::Watch(helper.Install(nodes));

    Simulator::Stop(duration);
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
}
