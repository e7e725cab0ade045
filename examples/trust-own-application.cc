// SPDX-License-Identifier: GPL-2.0-only

// An application of one's own that asks before each download, and reports after it.

#include "ns3/command-line.h"
#include "ns3/simulator.h"
#include "ns3/trust-module.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

constexpr uint32_t MIRRORS = 8; // Peers 0 to 7 serve; the others download.
constexpr trust::Context DOWNLOADS = 1;

class Downloader : public Application
{
  public:
    Downloader(const ApplicationContainer& peers, uint32_t own)
        : m_peers(peers),
          m_trust(DynamicCast<trust::TrustApplication>(peers.Get(own)))
    {
    }

  private:
    void StartApplication() override
    {
        Download();
    }

    void StopApplication() override
    {
        m_next.Cancel();
    }

    void Download()
    {
        std::vector<trust::PeerId> mirrors;
        for (uint32_t i = 0; i < MIRRORS; ++i)
        {
            mirrors.push_back(GetMirror(i)->GetPeerId()); // An attacker may change its identity.
        }
        m_trust->Evaluate(mirrors, DOWNLOADS, [this, mirrors](const trust::LookupResult& result) {
            const trust::PeerId chosen = m_trust->Select(result);
            const uint32_t i = std::find(mirrors.begin(), mirrors.end(), chosen) - mirrors.begin();
            m_trust->Report(chosen, Fetch(GetMirror(i)), DOWNLOADS);
        });
        m_next = Simulator::Schedule(Seconds(1), &Downloader::Download, this);
    }

    Ptr<trust::TrustApplication> GetMirror(uint32_t i) const
    {
        return DynamicCast<trust::TrustApplication>(m_peers.Get(i));
    }

    // Your own protocol goes here. This one takes the outcome straight from the mirror's behaviour.
    static double Fetch(Ptr<trust::TrustApplication> mirror)
    {
        return mirror->GetServiceBehaviour()->Serve(mirror->GetRound());
    }

    ApplicationContainer m_peers;
    Ptr<trust::TrustApplication> m_trust;
    EventId m_next;
};

int
main(int argc, char* argv[])
{
    std::string providers = "good:0.5,bad:0.5";
    CommandLine command(__FILE__);
    command.AddValue("providers", "How the peers serve", providers);
    command.Parse(argc, argv);

    NodeContainer nodes(40);
    trust::OverlayHelper().Install(nodes);

    trust::TrustHelper helper("cerep");
    helper.SetWorkload("none");
    helper.SetProviders(providers);
    helper.SetRaters("honest:0.7,invert:0.3");
    const ApplicationContainer peers = helper.Install(nodes);

    for (uint32_t i = MIRRORS; i < nodes.GetN(); ++i)
    {
        const auto downloader = CreateObject<Downloader>(peers, i);
        downloader->SetStartTime(MilliSeconds(10 * i));
        nodes.Get(i)->AddApplication(downloader);
    }

    Ptr<trust::TrustMonitor> monitor = trust::TrustMonitor::Watch(peers);
    Simulator::Stop(Seconds(20));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
}
