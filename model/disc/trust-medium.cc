// SPDX-License-Identifier: GPL-2.0-only

#include "trust-medium.h"

#include <utility>

namespace ns3::trust::detail
{

namespace
{

using namespace std::chrono_literals;

// IEEE 802.11b.
constexpr Nanos SLOT = 20us;
constexpr Nanos SIFS = 10us;
constexpr Nanos DIFS = SIFS + 2 * SLOT;
constexpr Nanos EIFS = SIFS + 304us + DIFS; // After a spoilt frame: time for its ACK at 1 Mbit/s.
constexpr uint32_t SMALLEST_WINDOW = 32;    // Slots.
constexpr uint32_t LARGEST_WINDOW = 1024;
constexpr uint32_t ATTEMPTS = 7;
constexpr uint32_t FRAMING_BYTES = 36; // MAC header, LLC and checksum.
constexpr uint32_t ACK_BYTES = 14;

// ns-3's wifi.
constexpr Nanos SENSING = 4us; // A radio that is ready sooner has not noticed the frame.
constexpr std::size_t QUEUE_FRAMES = 500;
constexpr Nanos QUEUE_TIME = 500ms;

Nanos
GetFrameDuration(uint32_t bytes, const DataRate& rate)
{
    return Medium::PREAMBLE + Nanos(uint64_t{bytes} * 8000000000ULL / rate.GetBitRate());
}

} // namespace

Medium::Medium(Agenda& agenda, RadioGraph& graph, Random& random, const DataRate& rate)
    : m_agenda(agenda),
      m_graph(graph),
      m_random(random),
      m_rate(rate),
      m_ears(graph.GetSize()),
      m_transmitters(graph.GetSize())
{
}

Nanos
Medium::GetAirtime(uint32_t ipBytes, bool acknowledged, const DataRate& rate)
{
    return GetFrameDuration(ipBytes + FRAMING_BYTES, rate) +
           (acknowledged ? GetFrameDuration(ACK_BYTES, rate) : 0ns);
}

void
Medium::Send(uint32_t from, Datagram datagram)
{
    Transmitter& transmitter = m_transmitters[from];
    if (transmitter.queue.size() == QUEUE_FRAMES)
    {
        return;
    }
    const Nanos now = m_agenda.Now();
    transmitter.queue.emplace_back(std::move(datagram)).expires = now + QUEUE_TIME;
    if (std::exchange(transmitter.active, true))
    {
        return;
    }
    if (Ear& ear = m_ears[from]; ear.readyAt <= now && ear.signalEnd > now)
    {
        BackOff(from);
    }
    else if (ear.readyAt <= now)
    {
        ear.readyAt = std::max(ear.freeAt, now + DIFS);
    }
    Contend(from);
}

void
Medium::BackOff(uint32_t radio)
{
    const uint32_t window =
        std::min(SMALLEST_WINDOW << m_transmitters[radio].failures, LARGEST_WINDOW);
    m_ears[radio].readyAt = m_ears[radio].freeAt + m_random.Below(window) * SLOT;
}

void
Medium::Contend(uint32_t radio)
{
    Transmitter& transmitter = m_transmitters[radio];
    if (m_ears[radio].readyAt > m_agenda.Now() && !transmitter.queue.empty())
    {
        m_agenda.At(m_ears[radio].readyAt, [this, radio] { Contend(radio); });
        return;
    }
    while (!transmitter.queue.empty() && transmitter.queue.front().expires < m_agenda.Now())
    {
        Dequeue(radio, true);
    }
    transmitter.active = !transmitter.queue.empty();
    if (transmitter.active)
    {
        Transmit(radio);
    }
}

void
Medium::Transmit(uint32_t radio)
{
    Transmitter& transmitter = m_transmitters[radio];
    const Datagram& datagram = transmitter.queue.front();
    const AirFrame frame{radio, datagram.ipBytes + FRAMING_BYTES, datagram.ipBytes, datagram.data};
    const Nanos duration = GetFrameDuration(frame.bytes, m_rate);
    transmitter.frame =
        Occupy(frame,
               duration,
               datagram.to == EVERYONE ? 0ns : SIFS + GetFrameDuration(ACK_BYTES, m_rate));
    m_agenda.After(duration, [this, radio] { Finish(radio); });
    if (datagram.data != nullptr && datagram.data->to == datagram.to)
    {
        m_agenda.BePunctualAt(m_agenda.Now() + duration);
    }
}

uint64_t
Medium::Occupy(const AirFrame& frame, Nanos duration, Nanos reserved)
{
    const Nanos now = m_agenda.Now();
    const Nanos end = now + duration;
    const auto hear = [&](Ear& ear, uint64_t number) {
        const bool overlaps = ear.signalEnd > now;
        // Only a radio that can read the frame learns what it reserves.
        Nanos freeAt =
            std::max(ear.freeAt, end + (overlaps && number != 0 ? 0ns : reserved) + DIFS);
        if (overlaps && ear.receiving != 0 && now > ear.heardAt + SENSING)
        {
            freeAt = std::max(freeAt, ear.signalEnd + EIFS);
        }
        ear.receiving = overlaps ? 0 : number;
        ear.heardAt = now;
        ear.busy += std::max(0ns, end - std::max(now, ear.signalEnd));
        ear.signalEnd = std::max(ear.signalEnd, end);
        if (ear.readyAt > now + SENSING)
        {
            const Nanos left = ear.readyAt - std::max(now, ear.freeAt);
            ear.readyAt = freeAt + (left + SLOT - 1ns) / SLOT * SLOT;
        }
        ear.freeAt = freeAt;
    };
    ++m_frames;
    hear(m_ears[frame.sender], 0);
    for (const uint32_t neighbour : m_graph.GetNeighbours(frame.sender))
    {
        hear(m_ears[neighbour], m_frames);
    }
    if (m_graph.IsPresent(frame.sender))
    {
        onTransmit(frame);
    }
    return m_frames;
}

void
Medium::Finish(uint32_t radio)
{
    Transmitter& transmitter = m_transmitters[radio];
    const Datagram& datagram = transmitter.queue.front();
    if (datagram.to == EVERYONE)
    {
        for (const uint32_t neighbour : m_graph.GetNeighbours(radio))
        {
            if (m_ears[neighbour].receiving == transmitter.frame)
            {
                datagram.arrive(neighbour);
            }
        }
        Conclude(radio, true);
    }
    else if (m_ears[datagram.to].receiving == transmitter.frame)
    {
        if (!std::exchange(transmitter.arrived, true))
        {
            datagram.arrive(datagram.to);
        }
        const Nanos duration = SIFS + GetFrameDuration(ACK_BYTES, m_rate);
        transmitter.frame = Occupy({datagram.to, ACK_BYTES, 0, nullptr}, duration, 0ns);
        m_agenda.After(duration, [this, radio] {
            Conclude(radio, m_ears[radio].receiving == m_transmitters[radio].frame);
        });
    }
    else
    {
        Conclude(radio, false);
    }
}

void
Medium::Conclude(uint32_t radio, bool succeeded)
{
    if (succeeded || ++m_transmitters[radio].failures == ATTEMPTS)
    {
        Dequeue(radio, !succeeded);
    }
    BackOff(radio);
    Contend(radio);
}

void
Medium::Dequeue(uint32_t radio, bool failed)
{
    Transmitter& transmitter = m_transmitters[radio];
    const uint32_t to = transmitter.queue.front().to;
    transmitter.queue.pop_front();
    transmitter.failures = 0;
    transmitter.arrived = false;
    if (failed && to != EVERYONE && onFailure)
    {
        onFailure(radio, to);
    }
}

} // namespace ns3::trust::detail
