// SPDX-License-Identifier: GPL-2.0-only

#include "trust-probe.h"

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
        m_seen.Current()[Tally::UNICASTS_RECEIVED] += Message::Peek(packet).broadcast ? 0 : 1;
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
};

std::unique_ptr<Probe>
MakeTrafficProbe(Observatory& observatory)
{
    return std::make_unique<TrafficProbe>(observatory);
}

} // namespace ns3::trust::detail
