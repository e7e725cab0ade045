// SPDX-License-Identifier: GPL-2.0-only

#include "trust-direct-channel.h"

#include "../support/trust-schedule.h"
#include "trust-direct-net-device.h"

#include "ns3/node.h"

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
    m_stations.push_back({device, device->GetNode()->GetId(), true, 0});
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
    m_stations[index].present = present;
}

void
DirectChannel::SetCapture(Ptr<PcapFileWrapper> file)
{
    m_capture = file;
}

void
DirectChannel::Capture(Ptr<const Packet> packet) const
{
    if (m_capture)
    {
        m_capture->Write(Simulator::Now(), packet);
    }
}

void
DirectChannel::DoDispose()
{
    m_capture = nullptr;
    m_stations.clear();
    Channel::DoDispose();
}

Time
GetTransmissionTime(uint32_t bytes, const DataRate& rate)
{
    return NanoSeconds(uint64_t{bytes} * 8000000000ULL / rate.GetBitRate());
}

Time
DirectChannel::Serialise(const Frame& frame, const DataRate& rate)
{
    const int64_t now = Simulator::Now().GetTimeStep();
    int64_t& busyUntil = m_stations[frame.from].busyUntil;
    busyUntil = std::max(busyUntil, now) + GetTransmissionTime(frame.bytes, rate).GetTimeStep();
    return TimeStep(busyUntil - now);
}

void
DirectChannel::Deliver(const Frame& frame, uint32_t to, Time delay)
{
    AfterOn(m_stations[to].node, delay, [this, frame, to] {
        if (m_stations[to].present)
        {
            m_stations[to].device->Receive(frame);
        }
    });
}

} // namespace ns3::trust::detail
