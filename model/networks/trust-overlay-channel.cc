// SPDX-License-Identifier: GPL-2.0-only

#include "trust-overlay-channel.h"

#include "../support/trust-hash.h"
#include "../support/trust-schedule.h"
#include "trust-direct-net-device.h"

#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(OverlayChannel);

TypeId
OverlayChannel::GetTypeId()
{
    static TypeId tid =
        DeclareType<OverlayChannel, DirectChannel>("OverlayChannel")
            .AddAttribute("MinLatency",
                          "Shortest one-way time between a pair of peers.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&OverlayChannel::m_minLatency),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("MaxLatency",
                          "Longest one-way time; each pair has its own, uniform between the two.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&OverlayChannel::m_maxLatency),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("Jitter",
                          "Longest random time added to one packet's latency.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&OverlayChannel::m_jitter),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("DataRate",
                          "Each peer's uplink, in bit/s.",
                          DataRateValue(DataRate("100Mbps")),
                          MakeDataRateAccessor(&OverlayChannel::m_rate),
                          MakeDataRateChecker())
            .AddAttribute("Loss",
                          "Probability that a packet is lost.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&OverlayChannel::m_loss),
                          MakeDoubleChecker<double>(0, 1));
    return tid;
}

void
OverlayChannel::Complete()
{
    if (m_minLatency > m_maxLatency)
    {
        throw InputError("the overlay's MinLatency is above its MaxLatency");
    }
    if (m_rate.GetBitRate() == 0)
    {
        throw InputError("the overlay's DataRate is 0");
    }
}

void
OverlayChannel::Send(Frame& frame)
{
    if (!m_stations[frame.from].present)
    {
        return;
    }
    Time delay = Serialise(frame, m_rate);
    if (m_random.Chance(m_loss))
    {
        return;
    }
    const uint64_t pair =
        uint64_t{std::min(frame.from, frame.to)} << 32 | std::max(frame.from, frame.to);
    delay += m_minLatency + Scale(m_maxLatency - m_minLatency, ToUnit(Hash(m_latencyKey, pair)));
    if (!m_jitter.IsZero())
    {
        delay += Scale(m_jitter, m_random.Uniform());
    }
    Deliver(frame, frame.to, delay);
}

int64_t
OverlayChannel::AssignStreams(int64_t stream)
{
    const int64_t used = DirectChannel::AssignStreams(stream);
    m_latencyKey = m_random.Key();
    return used;
}

Time
OverlayChannel::GetLongestDelay() const
{
    return m_maxLatency + m_jitter + GetTransmissionTime(1500, m_rate);
}

} // namespace ns3::trust::detail
