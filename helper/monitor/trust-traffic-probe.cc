// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-hash.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/hash.h"

#include <boost/circular_buffer.hpp>

namespace ns3::trust::detail
{

class TrafficProbe : public Probe
{
  public:
    explicit TrafficProbe(Observatory& observatory)
        : Probe(observatory),
          m_headerBytes(GetHeaderBytes(m_seen.community->book.GetAddress(0)))
    {
        Listen(m_seen.community->txTrace, &TrafficProbe::OnTx);
        Listen(m_seen.community->rxTrace, &TrafficProbe::OnRx);
        for (const PeerRecord& peer : m_seen.peers)
        {
            Listen(*peer.application, "Drop", &TrafficProbe::OnDrop);
        }
        if (const std::string network = DescribeNetwork(*m_seen.clock);
            network != "overlay" && network != "disc")
        {
            constexpr std::size_t REMEMBERED = 64;
            m_arrivals.assign(m_seen.peers.size(), boost::circular_buffer<uint64_t>(REMEMBERED));
        }
        if (m_seen.workload)
        {
            Listen(*m_seen.workload, "ServiceTx", &TrafficProbe::OnServiceTx);
        }
    }

  private:
    void OnTx(uint32_t index, const Packet& packet, const Address&)
    {
        Tally& tally = m_seen.Current();
        const uint32_t bytes = packet.GetSize() + m_headerBytes;
        const Message::Preview preview = Message::Peek(packet);
        ++m_seen.traffic[index].messagesSent;
        m_seen.traffic[index].bytesSent += bytes;
        ++tally[Tally::MESSAGES];
        tally[Tally::BYTES] += bytes;
        tally[Tally::UNICASTS_SENT] += preview.broadcast ? 0 : 1;
        if (preview.type >= Message::PUBLISH)
        {
            ++tally[Tally::UPKEEP_MESSAGES];
            tally[Tally::UPKEEP_BYTES] += bytes;
        }
    }

    void OnRx(uint32_t index, const Packet& packet, const Address&)
    {
        ++m_seen.traffic[index].messagesReceived;
        m_seen.traffic[index].bytesReceived += packet.GetSize() + m_headerBytes;
        m_seen.Current()[Tally::UNICASTS_RECEIVED] +=
            Message::Peek(packet).broadcast || IsCopy(index, packet) ? 0 : 1;
    }

    /** Some links, such as 802.15.4, deliver a frame again when its acknowledgement is lost. */
    bool IsCopy(uint32_t receiver, const Packet& packet)
    {
        if (m_arrivals.empty())
        {
            return false;
        }
        // Packets that travelled in one aggregate may share their uid.
        std::vector<char> bytes(packet.GetSize());
        packet.CopyData(reinterpret_cast<uint8_t*>(bytes.data()), bytes.size());
        const uint64_t key = Hash(packet.GetUid(), Hash64(bytes.data(), bytes.size()));
        auto& recent = m_arrivals[receiver];
        if (std::find(recent.begin(), recent.end(), key) != recent.end())
        {
            return true;
        }
        recent.push_back(key);
        return false;
    }

    void OnDrop(Ptr<const Packet>, DropReason reason)
    {
        // A corrupted packet never arrived, and shows in the delivery ratio.
        if (reason != DropReason::CORRUPTED)
        {
            constexpr std::array BY_REASON{Tally::DROPPED_MALFORMED,
                                           Tally::DROPPED_DUPLICATE,
                                           Tally::DROPPED_UNMATCHED,
                                           Tally::MESSAGES_UNSENT,
                                           Tally::DROPPED_OVERLOAD};
            ++m_seen.Current()[BY_REASON[static_cast<std::size_t>(reason)]];
        }
    }

    void OnServiceTx(Ptr<const Packet> packet, const Address&)
    {
        Tally& tally = m_seen.Current();
        ++tally[Tally::SERVICE_MESSAGES];
        tally[Tally::SERVICE_BYTES] += packet->GetSize() + m_headerBytes;
    }

    uint32_t m_headerBytes;
    std::vector<boost::circular_buffer<uint64_t>>
        m_arrivals; //!< By receiver; empty where the network makes no copies.
};

std::unique_ptr<Probe>
MakeTrafficProbe(Observatory& observatory)
{
    return std::make_unique<TrafficProbe>(observatory);
}

} // namespace ns3::trust::detail
