// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-probe.h"

#include "../../model/disc/trust-disc-channel.h"
#include "../../model/networks/trust-direct-net-device.h"
#include "../../model/networks/trust-node-presence.h"
#include "../../model/networks/trust-radio-graph.h"
#include "../../model/relay/routing/trust-routing-messages.h"
#include "../../model/relay/wifi/trust-wifi-frame.h"
#include "trust-probe.h"

#include "ns3/ipv4.h"
#include "ns3/node-list.h"
#include "ns3/wifi-phy.h"

#include <numeric>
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
    const Ptr<Channel> channel = FindChannel(peer);
    const std::string type = channel ? channel->GetInstanceTypeId().GetName() : "";
    return type == "ns3::trust::OverlayChannel" ? "overlay"
           : type == "ns3::trust::DiscChannel"  ? "disc"
           : type == "ns3::YansWifiChannel"     ? "wifi"
                                                : "other";
}

static std::vector<Ptr<WifiNetDevice>>
GetRadios(const Node& node)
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

std::vector<Ptr<WifiNetDevice>>
FindWifiRadios(const Measurements& seen)
{
    std::set<Ptr<Channel>> air;
    for (const PeerRecord& peer : seen.peers)
    {
        for (const auto& radio : GetRadios(*peer.application->GetNode()))
        {
            air.insert(radio->GetChannel());
        }
    }
    std::vector<Ptr<WifiNetDevice>> radios;
    for (auto node = NodeList::Begin(); !air.empty() && node != NodeList::End(); ++node)
    {
        const auto own = GetRadios(**node);
        std::copy_if(own.begin(), own.end(), std::back_inserter(radios), [&](const auto& radio) {
            return air.count(radio->GetChannel()) > 0;
        });
    }
    return radios;
}

bool
IsSilenced(const WifiNetDevice& radio)
{
    return NodePresence::IsAway(*radio.GetNode()) && radio.GetChannel()->GetObject<RadioGraph>();
}

/** Frames on the air. */
class NetworkProbe : public Probe
{
  public:
    explicit NetworkProbe(Measurements& seen)
        : Probe(seen),
          m_port(m_seen.clock->settings.port)
    {
        Facts& facts = m_seen.ledger.facts;
        if (const auto disc = DynamicCast<DiscChannel>(FindChannel(*m_seen.clock)))
        {
            facts["has_radio"] = 1;
            if (disc->HasRouting())
            {
                facts["has_routing"] = 1;
                Listen(disc->airTrace, &NetworkProbe::OnRoutedFrame);
            }
            else
            {
                Listen(*disc, "Transmit", &NetworkProbe::OnIdealFrame);
            }
        }
        for (uint32_t peer = 0; peer < m_seen.peers.size(); ++peer)
        {
            NoteAddresses(*m_seen.peers[peer].application->GetNode(),
                          m_seen.community->book.GetAddress(peer));
        }
        for (const auto& radio : FindWifiRadios(m_seen))
        {
            facts["has_radio"] = facts["has_routing"] = 1;
            Listen(*radio->GetPhy(), "PhyTxBegin", m_radios.size(), &NetworkProbe::OnWifiFrame);
            m_radios.push_back(PeekPointer(radio));
        }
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

    /** 0 unless it is a trust packet of these peers. */
    uint32_t GetTrustBytes(const DirectChannel::Frame& frame) const
    {
        std::array<uint8_t, 44> head{};
        frame.packet->CopyData(head.data(), head.size());
        const bool trust = frame.protocol == m_port || IpHead::Read(head.data()).udpPort == m_port;
        return trust && m_ownStations[frame.from] ? frame.bytes : 0;
    }

    void OnIdealFrame(const DirectChannel::Frame& frame, uint32_t transmissions)
    {
        Count(transmissions,
              frame.bytes,
              GetTrustBytes(frame),
              0,
              MeasurePurposes(*frame.packet, frame.label));
    }

    void OnRoutedFrame(const AirFrame& frame)
    {
        Count(1,
              frame.bytes,
              frame.data ? GetTrustBytes(*frame.data) : 0,
              frame.data ? 0 : frame.ipBytes,
              frame.data ? MeasurePurposes(*frame.data->packet, frame.data->label)
                         : ByPurpose<double>{});
    }

    void OnWifiFrame(uint32_t sender, Ptr<const Packet> frame, double)
    {
        if (IsSilenced(*m_radios[sender]))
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
            routingBytes += IsRoutingPort(*m_radios[sender]->GetNode(), ip.udpPort) ? ip.length : 0;
        }
        Count(1, frame->GetSize(), trustBytes, routingBytes, MeasurePurposes(*frame));
    }

    /** By purpose, the bytes of the trust packets in a frame. */
    static ByPurpose<double> MeasurePurposes(const Packet& frame, const PacketLabel& own = {})
    {
        ByPurpose<double> sizes{};
        sizes[own.purpose] = own.IsEmpty() ? 0 : 1;
        PacketLabel::ForEach(frame, [&](const PacketLabel& label, uint32_t bytes) {
            sizes[label.purpose] += bytes;
        });
        return sizes;
    }

    /** Several trust packets in one frame share its bytes in proportion to their sizes. */
    void CountByPurpose(const ByPurpose<double>& sizes, double trustBytes)
    {
        const double all = std::accumulate(sizes.begin(), sizes.end(), 0.0);
        for (const Purpose purpose : {Purpose::SERVICE, Purpose::RELAY})
        {
            if (Tally* tally = sizes[purpose] > 0 ? m_seen.CurrentFor(purpose) : nullptr)
            {
                tally->Add(column::TRANSMISSION_BYTES_PER_LOOKUP,
                           trustBytes * (sizes[purpose] / all));
            }
        }
    }

    void Count(double frames,
               double bytes,
               double trustBytes,
               double routingBytes,
               const ByPurpose<double>& purposes)
    {
        if (trustBytes > 0)
        {
            CountByPurpose(purposes, frames * trustBytes);
        }
        Tally& tally = m_seen.Current();
        tally.Add(column::AIR_FRAMES, frames);
        tally.Add(column::AIR_BYTES, frames * bytes);
        tally.Add(column::TRANSMISSIONS, trustBytes > 0 ? frames : 0);
        tally.Add(column::TRANSMISSION_BYTES, frames * trustBytes);
        tally.Add(column::ROUTING_FRAMES, routingBytes > 0 ? frames : 0);
        tally.Add(column::ROUTING_BYTES, frames * routingBytes);
    }

    uint16_t m_port;
    std::vector<const WifiNetDevice*> m_radios; //!< Not owned: that would keep pcap files open.
    // Another installation on the channel may use the same port.
    std::vector<bool> m_ownStations;
    std::set<uint32_t> m_ownIps;
};

const ProbeMaker NETWORK_PROBE = MakeProbe<NetworkProbe>;

} // namespace ns3::trust::detail
