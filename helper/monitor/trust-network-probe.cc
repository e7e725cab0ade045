// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-probe.h"

#include "../../model/forwarding/trust-wifi-frame.h"
#include "../../model/networks/trust-direct-net-device.h"
#include "../../model/networks/trust-node-presence.h"
#include "trust-probe.h"

#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

namespace ns3::trust::detail
{

Ptr<Channel>
FindChannel(const Peer& peer)
{
    return FindDevice(*peer.node, peer.community->book.GetAddress(peer.index))->GetChannel();
}

std::string
DescribeNetwork(const Peer& peer)
{
    if (const auto found = FindChannel(peer))
    {
        for (const auto& [channel, name] : {std::pair{"ns3::trust::OverlayChannel", "overlay"},
                                            {"ns3::trust::DiscChannel", "disc"},
                                            {"ns3::YansWifiChannel", "wifi"}})
        {
            if (found->GetInstanceTypeId().GetName() == channel)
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
        : Probe(observatory),
          m_port(m_seen.clock->settings.port)
    {
        if (DescribeNetwork(*m_seen.clock) == "disc")
        {
            m_seen.ledger.facts["has_radio"] = 1;
            Listen(*FindChannel(*m_seen.clock), "Transmit", &NetworkProbe::OnDiscFrame);
        }
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            const Ptr<Node> node = m_seen.peers[peer].application->GetNode();
            for (uint32_t i = 0; i < node->GetNDevices(); ++i)
            {
                if (const auto wifi = DynamicCast<WifiNetDevice>(node->GetDevice(i)))
                {
                    m_seen.ledger.facts["has_radio"] = 1;
                    m_seen.ledger.facts["has_wifi"] = 1;
                    Listen(*wifi->GetPhy(), "PhyTxBegin", peer, &NetworkProbe::OnWifiFrame);
                }
            }
        }
    }

  private:
    void OnDiscFrame(const DirectChannel::Frame& frame, uint32_t transmissions)
    {
        std::array<uint8_t, 44> head{};
        frame.packet->CopyData(head.data(), head.size());
        const bool trust = frame.protocol == m_port || IpHead::Read(head.data()).udpPort == m_port;
        Count(transmissions, frame.bytes, trust ? frame.bytes : 0);
    }

    void OnWifiFrame(uint32_t sender, Ptr<const Packet> frame, double)
    {
        if (NodePresence::IsAway(*m_seen.peers[sender].application->GetNode()))
        {
            return;
        }
        double trustBytes = 0;
        double routingBytes = 0;
        for (const IpHead& ip : WifiFrame::Read(*frame).packets)
        {
            trustBytes += ip.udpPort == m_port ? ip.length : 0;
            routingBytes += IsRoutingPort(ip.udpPort) ? ip.length : 0;
        }
        Count(1, frame->GetSize(), trustBytes);
        m_seen.Current()[Tally::ROUTING_FRAMES] += routingBytes > 0 ? 1 : 0;
        m_seen.Current()[Tally::ROUTING_BYTES] += routingBytes;
    }

    void Count(double frames, double bytes, double trustBytes)
    {
        Tally& tally = m_seen.Current();
        tally[Tally::AIR_FRAMES] += frames;
        tally[Tally::AIR_BYTES] += frames * bytes;
        tally[Tally::TRANSMISSIONS] += trustBytes > 0 ? frames : 0;
        tally[Tally::TRANSMISSION_BYTES] += frames * trustBytes;
    }

    uint16_t m_port;
};

std::unique_ptr<Probe>
MakeNetworkProbe(Observatory& observatory)
{
    return std::make_unique<NetworkProbe>(observatory);
}

} // namespace ns3::trust::detail
