// SPDX-License-Identifier: GPL-2.0-only

#include "../support/trust-schedule.h"
#include "../support/trust-type-id.h"
#include "trust-direct-net-device.h"
#include "trust-radio-graph.h"

#include "ns3/double.h"
#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

/** A MANET with perfect routing and no contention: a packet takes the shortest path of links within
 * range. */
class DiscChannel : public DirectChannel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<DiscChannel, DirectChannel>("DiscChannel")
                .AddAttribute("Range",
                              "Radio range, in m.",
                              DoubleValue(250),
                              MakeDoubleAccessor(&DiscChannel::SetRange, &DiscChannel::GetRange),
                              MakeDoubleChecker<double>(0, 1e7))
                .AddAttribute("HopDelay",
                              "Time that each hop takes besides transmission; the default is "
                              "802.11b's on an idle channel.",
                              TimeValue(MilliSeconds(1)),
                              MakeTimeAccessor(&DiscChannel::m_hopDelay),
                              MakeTimeChecker(Seconds(0), Seconds(1000)))
                .AddAttribute("DataRate",
                              "Rate of each hop, in bit/s.",
                              DataRateValue(DataRate("11Mbps")),
                              MakeDataRateAccessor(&DiscChannel::m_rate),
                              MakeDataRateChecker())
                .AddAttribute("Loss",
                              "Probability that a packet is lost at each hop.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&DiscChannel::m_loss),
                              MakeDoubleChecker<double>(0, 1))
                .AddTraceSource("Transmit",
                                "A packet is sent, over so many hops before it arrives or is lost.",
                                MakeTraceSourceAccessor(&DiscChannel::m_transmitTrace),
                                "ns3::trust::detail::DiscChannel::TransmitTracedCallback");
        return tid;
    }

    using TransmitTracedCallback = void (*)(const Frame& frame, uint32_t transmissions);

    void Complete() override
    {
        if (m_rate.GetBitRate() == 0)
        {
            throw InputError("the disc's DataRate is 0");
        }
        NodeContainer nodes;
        for (const Station& station : m_stations)
        {
            nodes.Add(station.device->GetNode());
        }
        const auto graph = CreateObject<RadioGraph>();
        graph->Follow(nodes, m_range);
        AggregateObject(graph);
        m_graph = PeekPointer(graph);
    }

    bool HasBroadcast() const override
    {
        return true;
    }

    void Send(const Frame& frame) override
    {
        if (!m_stations[frame.from].present)
        {
            return;
        }
        if (frame.to == EVERYONE)
        {
            Broadcast(frame);
            return;
        }
        const uint32_t hops = m_graph->GetHops(frame.from, frame.to);
        if (hops == RadioGraph::UNREACHABLE)
        {
            return;
        }
        const Time sent = Serialise(frame, m_rate);
        const double survived = m_random.Geometric(m_loss);
        m_transmitTrace(frame, std::min<double>(hops, survived + 1));
        if (survived >= hops)
        {
            Deliver(frame,
                    frame.to,
                    sent + Scale(m_hopDelay, hops) +
                        Scale(GetTransmissionTime(frame.bytes, m_rate), std::max(hops, 1U) - 1));
        }
    }

  private:
    void SetRange(double metres)
    {
        m_range = metres;
        if (m_graph != nullptr)
        {
            m_graph->SetRange(metres);
        }
    }

    double GetRange() const
    {
        return m_range;
    }

    void Broadcast(Frame frame)
    {
        const Time delay = Serialise(frame, m_rate) + m_hopDelay;
        m_transmitTrace(frame, 1);
        for (const uint32_t neighbour : m_graph->GetNeighbours(frame.from))
        {
            if (!m_random.Chance(m_loss))
            {
                frame.packet = frame.packet->Copy();
                Deliver(frame, neighbour, delay);
            }
        }
    }

    double m_range{};
    Time m_hopDelay;
    DataRate m_rate;
    double m_loss{};
    RadioGraph* m_graph{nullptr}; //!< Aggregated, so it lives as long as the channel.
    TracedCallback<const Frame&, uint32_t> m_transmitTrace;
};

NS_OBJECT_ENSURE_REGISTERED(DiscChannel);

} // namespace ns3::trust::detail
