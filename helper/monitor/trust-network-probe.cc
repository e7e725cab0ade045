// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-probe.h"

#include "trust-probe.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

namespace ns3::trust::detail
{

Ptr<Channel>
FindChannel(const Node& node)
{
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (auto channel = node.GetDevice(i)->GetChannel())
        {
            return channel;
        }
    }
    return nullptr;
}

std::string
DescribeNetwork(const Node& node)
{
    if (node.GetNDevices() > 0 && FindChannel(node))
    {
        const std::string type = FindChannel(node)->GetInstanceTypeId().GetName();
        for (const auto& [channel, name] : {std::pair{"ns3::trust::OverlayChannel", "overlay"},
                                            {"ns3::trust::DiscChannel", "disc"},
                                            {"ns3::YansWifiChannel", "wifi"}})
        {
            if (type == channel)
            {
                return name;
            }
        }
    }
    return "other";
}

class NetworkProbe : public Probe
{
  public:
    explicit NetworkProbe(Observatory& observatory)
        : Probe(observatory)
    {
        for (const PeerRecord& peer : m_seen.peers)
        {
            const Ptr<Node> node = peer.application->GetNode();
            for (uint32_t i = 0; i < node->GetNDevices(); ++i)
            {
                if (const auto wifi = DynamicCast<WifiNetDevice>(node->GetDevice(i)))
                {
                    m_seen.ledger.facts["has_wifi"] = 1;
                    Listen(*wifi->GetPhy(), "PhyTxBegin", &NetworkProbe::OnFrame);
                }
            }
        }
    }

  private:
    void OnFrame(Ptr<const Packet> frame, double)
    {
        Tally& tally = m_seen.Current();
        ++tally[Tally::AIR_FRAMES];
        tally[Tally::AIR_BYTES] += frame->GetSize();
    }
};

std::unique_ptr<Probe>
MakeNetworkProbe(Observatory& observatory)
{
    return std::make_unique<NetworkProbe>(observatory);
}

} // namespace ns3::trust::detail
