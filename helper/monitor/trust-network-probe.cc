// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-probe.h"

#include "../../model/networks/trust-direct-net-device.h"
#include "../../model/networks/trust-node-presence.h"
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
    if (const auto found = FindChannel(node))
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
        if (DescribeNetwork(*m_seen.clock->node) == "disc")
        {
            m_seen.ledger.facts["has_radio"] = 1;
            Listen(*FindChannel(*m_seen.clock->node), "Transmit", &NetworkProbe::OnDiscFrame);
        }
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            const Ptr<Node> node = m_seen.peers[peer].application->GetNode();
            for (uint32_t i = 0; i < node->GetNDevices(); ++i)
            {
                if (const auto wifi = DynamicCast<WifiNetDevice>(node->GetDevice(i)))
                {
                    m_seen.ledger.facts["has_radio"] = 1;
                    Listen(*wifi->GetPhy(), "PhyTxBegin", peer, &NetworkProbe::OnWifiFrame);
                }
            }
        }
    }

  private:
    void OnDiscFrame(const DirectChannel::Frame& frame, uint32_t transmissions)
    {
        Count(transmissions,
              frame.bytes,
              frame.protocol == m_port ? frame.bytes : GetTrustBytes(*frame.packet, 0));
    }

    void OnWifiFrame(uint32_t sender, Ptr<const Packet> frame, double)
    {
        if (NodePresence::IsAway(*m_seen.peers[sender].application->GetNode()))
        {
            return;
        }
        constexpr uint8_t DATA = 0x08;
        constexpr uint8_t QOS_DATA = 0x88;
        uint8_t type = 0;
        frame->CopyData(&type, 1);
        // The IP header follows 24 or 26 bytes of MAC header, and 8 of LLC.
        Count(1,
              frame->GetSize(),
              type == DATA       ? GetTrustBytes(*frame, 32)
              : type == QOS_DATA ? GetTrustBytes(*frame, 34)
                                 : 0);
    }

    /** The length of the IP packet at the offset if it is UDP to the trust port; otherwise 0. */
    uint32_t GetTrustBytes(const Packet& packet, uint32_t offset) const
    {
        std::array<uint8_t, 80> bytes{};
        packet.CopyData(bytes.data(), bytes.size());
        const auto word = [&](uint32_t at) -> uint32_t {
            return bytes[offset + at] << 8 | bytes[offset + at + 1];
        };
        constexpr uint8_t UDP = 17;
        if (bytes[offset] == 0x45 && bytes[offset + 9] == UDP && word(22) == m_port)
        {
            return word(2);
        }
        return bytes[offset] >> 4 == 6 && bytes[offset + 6] == UDP && word(42) == m_port
                   ? 40 + word(4)
                   : 0;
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
