// SPDX-License-Identifier: GPL-2.0-only

#include "trust-disc-channel.h"

#include "../networks/trust-direct-net-device.h"
#include "../support/trust-defaults.h"
#include "../support/trust-schedule.h"
#include "../support/trust-warnings.h"

#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(DiscChannel);

static constexpr int64_t USUAL_HOP_DELAY_MS = 1;

TypeId
DiscChannel::GetTypeId()
{
    static TypeId tid =
        DeclareType<DiscChannel, DirectChannel>("DiscChannel")
            .AddAttribute("Range",
                          "Radio range, in m.",
                          DoubleValue(250),
                          MakeDoubleAccessor(&DiscChannel::SetRange, &DiscChannel::GetRange),
                          MakeDoubleChecker<double>(0, 1e7))
            .AddAttribute("HopDelay",
                          "With no routing, the time that each hop takes besides transmission; the "
                          "default is "
                          "802.11b's on an idle channel.",
                          TimeValue(MilliSeconds(USUAL_HOP_DELAY_MS)),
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
                            "A packet is sent, over so many hops before it arrives or is lost. "
                            "With routing, it fires for each frame.",
                            MakeTraceSourceAccessor(&DiscChannel::m_transmitTrace),
                            "ns3::trust::detail::DiscChannel::TransmitTracedCallback");
    return tid;
}

void
DiscChannel::Complete()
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
    m_idealBusySeconds.resize(nodes.GetN());
    if (HasRouting())
    {
        StartRouting();
    }
}

void
DiscChannel::StartRouting()
{
    if (m_hopDelay != MilliSeconds(USUAL_HOP_DELAY_MS))
    {
        WarnOfNoEffect("ns3::trust::DiscChannel::HopDelay",
                       "with routing, a hop takes as long as 802.11b makes it");
    }
    // How long a broken link is believed depends on when, between two hellos, it broke.
    if (!FindChosenDefault(RadioGraph::GetTypeId(), "Refresh"))
    {
        m_graph->SetAttribute("Refresh", TimeValue(MilliSeconds(100)));
    }
    const auto transmit = [this](const AirFrame& frame) {
        airTrace(frame);
        if (frame.data != nullptr)
        {
            m_transmitTrace(*frame.data, 1);
        }
    };
    const auto deliver = [this](Frame frame, uint32_t receiver) {
        frame.packet = frame.to == EVERYONE ? frame.packet->Copy() : frame.packet;
        Deliver(frame, receiver, Time());
    };
    m_routing = DiscRouting::Make(m_protocol,
                                  {*m_graph,
                                   m_random,
                                   m_rate,
                                   transmit,
                                   [this] { return m_random.Chance(m_loss); },
                                   deliver});
    m_graph->beforeChange = [this] { m_routing->CatchUp(); };
}

void
DiscChannel::DoDispose()
{
    if (m_routing)
    {
        m_graph->beforeChange = [] {};
        m_routing.reset();
    }
    DirectChannel::DoDispose();
}

void
DiscChannel::Send(Frame& frame)
{
    if (!m_stations[frame.from].present)
    {
        return;
    }
    if (m_routing)
    {
        m_routing->Send(frame);
    }
    else if (frame.to == EVERYONE)
    {
        Broadcast(frame);
    }
    else
    {
        SendByShortestPath(frame);
    }
}

void
DiscChannel::SendByShortestPath(Frame& frame)
{
    const uint32_t hops = m_graph->GetHops(frame.from, frame.to);
    if (hops == RadioGraph::UNREACHABLE)
    {
        return;
    }
    const Time sent = Serialise(frame, m_rate);
    const double survived = m_random.Geometric(m_loss);
    CountIdealFrames(frame, std::min<double>(hops, survived + 1));
    if (survived >= hops)
    {
        Deliver(frame,
                frame.to,
                sent + Scale(m_hopDelay, hops) +
                    Scale(GetTransmissionTime(frame.bytes, m_rate), std::max(hops, 1U) - 1));
    }
}

void
DiscChannel::Broadcast(Frame frame)
{
    const Time delay = Serialise(frame, m_rate) + m_hopDelay;
    CountIdealFrames(frame, 1);
    for (const uint32_t neighbour : m_graph->GetNeighbours(frame.from))
    {
        if (!m_random.Chance(m_loss))
        {
            frame.packet = frame.packet->Copy();
            Deliver(frame, neighbour, delay);
        }
    }
}

void
DiscChannel::CountIdealFrames(const Frame& frame, uint32_t transmissions)
{
    m_transmitTrace(frame, transmissions);
    const std::chrono::duration<double> airtime =
        Medium::GetAirtime(frame.bytes, frame.to != EVERYONE, m_rate);
    m_idealBusySeconds[frame.from] +=
        transmissions * airtime.count() * (1 + m_graph->GetMeanDegree());
}

double
DiscChannel::GetBusySeconds(uint32_t station) const
{
    if (!m_routing)
    {
        return m_idealBusySeconds[station];
    }
    m_routing->CatchUp();
    return std::chrono::duration<double>(m_routing->GetMedium().GetBusyTime(station)).count();
}

void
DiscChannel::SetRange(double metres)
{
    m_range = metres;
    if (m_graph != nullptr)
    {
        m_graph->SetRange(metres);
    }
}

} // namespace ns3::trust::detail
