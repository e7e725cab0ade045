// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/advice/trust-manager-messages.h"
#include "../../model/disc/trust-disc-channel.h"
#include "../../model/support/trust-hash.h"
#include "trust-delivery-log.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/hash.h"

#include <boost/circular_buffer.hpp>

#include <algorithm>

namespace ns3::trust::detail
{

static void
CountMessage(Measurements& seen, const Envelope& envelope, Purpose purpose, uint32_t bytes)
{
    Tally& tally = seen.Current();
    if (Tally* ofLookups = seen.NarrowTo(purpose, tally))
    {
        ofLookups->Add(column::MESSAGES_PER_LOOKUP);
        ofLookups->Add(column::BYTES_PER_LOOKUP, bytes);
    }
    tally.Add(column::MESSAGES);
    tally.Add(column::BYTES, bytes);
    if (envelope.kind->account == MessageKind::UPKEEP)
    {
        tally.Add(column::UPKEEP_MESSAGES);
        tally.Add(column::UPKEEP_BYTES, bytes);
    }
}

/** Trust and service packets, at their senders and receivers. */
class TrafficProbe : public Probe
{
  public:
    explicit TrafficProbe(Measurements& seen)
        : Probe(seen),
          m_headerBytes(GetHeaderBytes(m_seen.community->book.GetAddress(0)))
    {
        const Ptr<Channel> channel = FindChannel(*m_seen.clock);
        const auto disc = DynamicCast<DiscChannel>(channel);
        m_ideal = disc && disc->HasRouting() ? nullptr : DynamicCast<DirectChannel>(channel);
        m_seen.amendments.emplace_back([this](std::optional<std::size_t> round, ValueRow& row) {
            row[column::TRUST_DELIVERY_RATIO] = m_unicasts.GetRatio(round, GetPatience());
            if (m_seen.population.truth.flows == 0)
            {
                row[column::DELIVERY_RATIO] = row[column::TRUST_DELIVERY_RATIO];
            }
        });
        Listen(m_seen.community->packetTraces.tx, &TrafficProbe::OnTx);
        Listen(m_seen.community->packetTraces.rx, &TrafficProbe::OnRx);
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
    void OnTx(uint32_t index,
              const Packet& packet,
              const Envelope& envelope,
              const Address&,
              const PacketLabel& label)
    {
        const uint32_t bytes = packet.GetSize() + m_headerBytes;
        ++m_seen.traffic[index].messagesSent;
        m_seen.traffic[index].bytesSent += bytes;
        CountMessage(m_seen, envelope, label.purpose, bytes);
        if (!label.broadcast)
        {
            m_unicasts.NoteSent(m_seen.ledger.GetRound(), label.sentAt, GetPatience());
        }
    }

    void OnRx(uint32_t index, const Packet& packet, const PacketLabel& label)
    {
        ++m_seen.traffic[index].messagesReceived;
        m_seen.traffic[index].bytesReceived += packet.GetSize() + m_headerBytes;
        m_seen.Current(); // The round counts as played.
        if (!label.broadcast && !IsCopy(index, packet))
        {
            m_unicasts.NoteArrived(TimeStep(label.sentAt));
        }
    }

    /** An ideal channel knows how long a packet can take. Elsewhere, a later one is of no use. */
    Time GetPatience() const
    {
        return m_ideal ? m_ideal->GetLongestDelivery() : m_seen.clock->settings.queryTimeout;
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
            static const std::array BY_REASON{column::DROPPED_MALFORMED,
                                              column::DROPPED_DUPLICATE,
                                              column::DROPPED_UNMATCHED,
                                              column::MESSAGES_UNSENT,
                                              column::DROPPED_OVERLOAD};
            m_seen.Current().Add(BY_REASON[static_cast<std::size_t>(reason)]);
        }
    }

    void OnServiceTx(Ptr<const Packet> packet, const Address&)
    {
        Tally& tally = m_seen.Current();
        tally.Add(column::SERVICE_MESSAGES);
        tally.Add(column::SERVICE_BYTES, packet->GetSize() + m_headerBytes);
    }

    uint32_t m_headerBytes;
    DeliveryLog m_unicasts;
    Ptr<const DirectChannel> m_ideal; //!< Null unless it is an overlay or a disc with no routing.
    /** By receiver; empty where the network makes no copies. */
    std::vector<boost::circular_buffer<uint64_t>> m_arrivals;
};

/**
 * The trust packets that are sent for the peers of one model, by whichever peer. A reply or
 * acknowledgement is sent for the peer that it goes to, and any other packet for its first sender.
 */
class ModelTrafficProbe : public Probe
{
  public:
    explicit ModelTrafficProbe(Measurements& seen)
        : Probe(seen),
          m_byAddress(m_seen.community->book.ListAddresses()),
          m_headerBytes(GetHeaderBytes(m_seen.community->book.GetAddress(0)))
    {
        Listen(m_seen.community->packetTraces.tx, &ModelTrafficProbe::OnTx);
    }

  private:
    void OnTx(uint32_t,
              const Packet& packet,
              const Envelope& envelope,
              const Address& to,
              const PacketLabel& label)
    {
        uint32_t served = m_seen.GetOwner(envelope.sender);
        if (envelope.kind == &Scores::KIND && m_seen.population.FindGlobalPeer() != nullptr)
        {
            served = m_seen.population.FindGlobalPeer()->index; // A manager may run any model.
        }
        else if (envelope.kind == &Reply::KIND || envelope.kind == &Ack::KIND)
        {
            const auto receiver = m_byAddress.find(to);
            served = receiver != m_byAddress.end() ? receiver->second : served;
        }
        if (m_seen.Covers(served))
        {
            CountMessage(m_seen, envelope, label.purpose, packet.GetSize() + m_headerBytes);
        }
    }

    std::map<Address, uint32_t> m_byAddress;
    uint32_t m_headerBytes;
};

const ProbeMaker TRAFFIC_PROBE = MakeProbe<TrafficProbe>;
const ProbeMaker MODEL_TRAFFIC_PROBE = MakeProbe<ModelTrafficProbe>;

} // namespace ns3::trust::detail
