// SPDX-License-Identifier: GPL-2.0-only

#include "trust-direct-channel.h"

#include "trust-delivery.h"
#include "trust-direct-net-device.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(DirectChannel);

TypeId
DirectChannel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::DirectChannel").SetParent<Channel>().SetGroupName("Trust");
    return tid;
}

std::size_t
DirectChannel::GetNDevices() const
{
    return m_stations.size();
}

Ptr<NetDevice>
DirectChannel::GetDevice(std::size_t i) const
{
    return m_stations[i].device;
}

uint32_t
DirectChannel::Add(Ptr<DirectNetDevice> device)
{
    m_stations.push_back({device});
    m_nodeIds.push_back(device->GetNode()->GetId());
    return m_stations.size() - 1;
}

int64_t
DirectChannel::AssignStreams(int64_t stream)
{
    m_random.SetStream(stream);
    return 1;
}

void
DirectChannel::SetPresent(uint32_t index, bool present)
{
    Station& station = m_stations[index];
    station.present = present;
    if (const int64_t now = Simulator::Now().GetTimeStep(); !present && station.busyUntil > now)
    {
        m_cuts.push_back({index, now});
        station.busyUntil = now;
    }
}

bool
DirectChannel::WasCutOff(const Frame& frame) const
{
    // The frames of a routed disc are never serialised here, and it has no cuts.
    return std::any_of(m_cuts.begin() + frame.cuts, m_cuts.end(), [&](const Cut& cut) {
        return cut.station == frame.from && cut.at < frame.leavesAt;
    });
}

void
DirectChannel::SetCapture(Ptr<PcapFileWrapper> file)
{
    m_capture = file;
}

bool
DirectChannel::CloseCapture()
{
    const Ptr<PcapFileWrapper> file = m_capture;
    m_capture = nullptr;
    if (file)
    {
        file->Close();
    }
    return !file || !file->Fail();
}

bool
DirectChannel::Bind(uint32_t index, const Port& port)
{
    auto& ports = m_stations[index].ports;
    Port& place = ports[port.protocol % ports.size()];
    const bool free = place.receiver == nullptr;
    place = free ? port : place;
    return free;
}

void
DirectChannel::Unbind(uint32_t index, uint16_t protocol)
{
    auto& ports = m_stations[index].ports;
    ports[protocol % ports.size()] = {};
}

bool
DirectChannel::Accept(Frame frame)
{
    if (frame.to == EVERYONE ? !HasBroadcast() : frame.to >= m_stations.size())
    {
        return false;
    }
    if (m_capture)
    {
        m_capture->Write(Simulator::Now(), frame.packet);
    }
    Send(frame);
    return true;
}

void
DirectChannel::DoDispose()
{
    m_capture = nullptr;
    std::fill(m_stations.begin(), m_stations.end(), Station{nullptr, false});
    Channel::DoDispose();
}

Time
GetTransmissionTime(uint32_t bytes, const DataRate& rate)
{
    return NanoSeconds(uint64_t{bytes} * 8000000000ULL / rate.GetBitRate());
}

Time
DirectChannel::Serialise(Frame& frame, const DataRate& rate)
{
    const int64_t now = Simulator::Now().GetTimeStep();
    int64_t& busyUntil = m_stations[frame.from].busyUntil;
    busyUntil = std::max(busyUntil, now) + GetTransmissionTime(frame.bytes, rate).GetTimeStep();
    frame.cuts = m_cuts.size();
    frame.leavesAt = busyUntil;
    return TimeStep(busyUntil - now);
}

void
DirectChannel::Deliver(const Frame& frame, uint32_t to, Time delay)
{
    m_longestDelivery = std::max(m_longestDelivery, delay);
    Simulator::ScheduleWithContext(m_nodeIds[to], delay, new Delivery(frame, *this, to));
}

} // namespace ns3::trust::detail
