// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delivery.h"

#include "trust-direct-net-device.h"
#include "trust-prefetch.h"

namespace ns3::trust::detail
{

void
Delivery::FetchAhead(std::size_t step) const
{
    const DirectChannel::Station& station = m_channel->GetStation(m_to);
    if (step == 0)
    {
        Prefetch(&station);
        Prefetch(PeekPointer(m_frame.packet), sizeof(Packet));
    }
    else if (const DirectChannel::Port* port = station.Find(m_frame.protocol))
    {
        // The receiver, and what follows it in its peer.
        constexpr std::size_t RECEIVER_BYTES = 1024;
        Prefetch(port->receiver, RECEIVER_BYTES);
    }
}

void
Delivery::Notify()
{
    const DirectChannel::Station& station = m_channel->GetStation(m_to);
    if (!station.present || m_channel->WasCutOff(m_frame))
    {
        return;
    }
    const DirectChannel::Port* port = station.Find(m_frame.protocol);
    if (port != nullptr && !m_frame.source.IsInvalid())
    {
        port->receiver->Receive(m_frame.packet, m_frame.source, m_frame.label);
    }
    else if (port != nullptr)
    {
        port->receiver->Receive(m_frame.packet,
                                station.device->GetSourceOf(m_frame),
                                m_frame.label);
    }
    else
    {
        m_frame.label.AttachTo(*m_frame.packet);
        station.device->Receive(m_frame);
    }
}

} // namespace ns3::trust::detail
