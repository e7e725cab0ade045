// SPDX-License-Identifier: GPL-2.0-only

// Trust on a network that this module knows nothing of: an Ethernet with IPv6. FlowMonitor counts
// the same packets beside TrustMonitor.

#include "ns3/command-line.h"
#include "ns3/csma-helper.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-flow-classifier.h"
#include "ns3/string.h"
#include "ns3/trust-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes(16);
    CsmaHelper csma;
    csma.SetChannelAttribute("DataRate", StringValue("100Mbps"));
    const NetDeviceContainer devices = csma.Install(nodes);
    InternetStackHelper stack;
    stack.SetIpv4StackInstall(false);
    stack.Install(nodes);
    Ipv6AddressHelper("2001:db8::", 64).Assign(devices);

    trust::TrustHelper helper("cerep");
    helper.SetAttribute("WarmUp", StringValue("3s")); // Addresses are tentative at first.
    helper.SetProviders("good:0.5,bad:0.5");
    Ptr<trust::TrustMonitor> monitor = trust::TrustMonitor::Watch(helper.Install(nodes));
    FlowMonitorHelper flows;
    flows.InstallAll();

    Simulator::Stop(Seconds(23));
    Simulator::Run();
    monitor->Print(std::cout);

    double bytes = 0;
    const auto classifier = DynamicCast<Ipv6FlowClassifier>(flows.GetClassifier6());
    for (const auto& [flow, stats] : flows.GetMonitor()->GetFlowStats())
    {
        bytes += classifier->FindFlow(flow).destinationPort == 7878 ? stats.txBytes : 0;
    }
    std::cout << "FlowMonitor saw " << bytes << " bytes sent to the trust port\n";
    Simulator::Destroy();
    return bytes == monitor->Get("bytes") ? 0 : 1;
}
