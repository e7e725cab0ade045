// SPDX-License-Identifier: GPL-2.0-only

// CERep on a P2P overlay where most peers serve badly and most lie.

#include "ns3/command-line.h"
#include "ns3/simulator.h"
#include "ns3/trust-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string model = "cerep";
    std::string out;
    CommandLine cmd(__FILE__);
    cmd.AddValue("model", "Trust model", model);
    cmd.AddValue("out", "Folder for the result files", out);
    cmd.Parse(argc, argv);

    NodeContainer nodes(128);
    trust::OverlayHelper().Install(nodes);

    trust::TrustHelper helper(model);
    helper.SetProviders("good:0.2,bad:0.8");
    helper.SetRaters("honest:0.2,invert:0.8");
    ApplicationContainer apps = helper.Install(nodes);

    Ptr<trust::TrustMonitor> monitor = trust::TrustMonitor::Watch(apps);
    Simulator::Stop(Seconds(100));
    Simulator::Run();
    monitor->Print(std::cout);
    if (!out.empty())
    {
        monitor->Write(out);
    }
    Simulator::Destroy();
}
