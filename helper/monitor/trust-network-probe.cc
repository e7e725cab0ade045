// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-probe.h"

#include "../../model/forwarding/trust-wifi-frame.h"
#include "../../model/networks/trust-direct-net-device.h"
#include "../../model/networks/trust-node-presence.h"
#include "../../model/networks/trust-radio-graph.h"
#include "trust-probe.h"

#include "ns3/ipv4.h"
#include "ns3/node-list.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"

#include <set>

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
        std::set<Ptr<Channel>> air;
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            const Node& node = *m_seen.peers[peer].application->GetNode();
            NoteAddresses(node, m_seen.community->book.GetAddress(peer));
            for (const auto& radio : GetRadios(node))
            {
                air.insert(radio->GetChannel());
            }
        }
        ListenToRadios(air);
    }

  private:
    void NoteAddresses(const Node& node, const Address& own)
    {
        if (const auto direct = DynamicCast<DirectNetDevice>(FindDevice(node, own)))
        {
            m_ownStations.resize(
                std::max(m_ownStations.size(), direct->GetChannel()->GetNDevices()));
            m_ownStations[direct->GetStation()] = true;
            return;
        }
        const auto ip = node.GetObject<Ipv4>();
        for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
        {
            for (uint32_t a = 0; a < ip->GetNAddresses(i); ++a)
            {
                m_ownIps.insert(ip->GetAddress(i, a).GetLocal().Get());
            }
        }
    }

    /** A node that is no peer relays for them, and takes their air, all the same. */
    void ListenToRadios(const std::set<Ptr<Channel>>& air)
    {
        for (auto node = NodeList::Begin(); !air.empty() && node != NodeList::End(); ++node)
        {
            for (const auto& radio : GetRadios(**node))
            {
                if (air.count(radio->GetChannel()) > 0)
                {
                    m_seen.ledger.facts["has_radio"] = m_seen.ledger.facts["has_wifi"] = 1;
                    m_radios.push_back(
                        {PeekPointer(*node),
                         static_cast<bool>(radio->GetChannel()->GetObject<RadioGraph>())});
                    Listen(*radio->GetPhy(),
                           "PhyTxBegin",
                           m_radios.size() - 1,
                           &NetworkProbe::OnWifiFrame);
                }
            }
        }
    }

    struct Radio
    {
        const Node* node;
        /** As on ManetHelper's channel; on any other, an absent node still routes. */
        bool silencedWhileAway;
    };

    static std::vector<Ptr<WifiNetDevice>> GetRadios(const Node& node)
    {
        std::vector<Ptr<WifiNetDevice>> radios;
        for (uint32_t i = 0; i < node.GetNDevices(); ++i)
        {
            if (const auto radio = DynamicCast<WifiNetDevice>(node.GetDevice(i)))
            {
                radios.push_back(radio);
            }
        }
        return radios;
    }

    void OnDiscFrame(const DirectChannel::Frame& frame, uint32_t transmissions)
    {
        std::array<uint8_t, 44> head{};
        frame.packet->CopyData(head.data(), head.size());
        const bool trust = frame.protocol == m_port || IpHead::Read(head.data()).udpPort == m_port;
        Count(transmissions, frame.bytes, trust && m_ownStations[frame.from] ? frame.bytes : 0);
    }

    void OnWifiFrame(uint32_t sender, Ptr<const Packet> frame, double)
    {
        if (m_radios[sender].silencedWhileAway && NodePresence::IsAway(*m_radios[sender].node))
        {
            return;
        }
        double trustBytes = 0;
        double routingBytes = 0;
        for (const IpHead& ip : WifiFrame::Read(*frame).packets)
        {
            trustBytes += ip.udpPort == m_port && (!ip.isIpv4 || m_ownIps.count(ip.source) > 0)
                              ? ip.length
                              : 0;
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
    std::vector<Radio> m_radios;
    // Another installation on the channel may use the same port.
    std::vector<bool> m_ownStations;
    std::set<uint32_t> m_ownIps;
};

std::unique_ptr<Probe>
MakeNetworkProbe(Observatory& observatory)
{
    return std::make_unique<NetworkProbe>(observatory);
}

} // namespace ns3::trust::detail
