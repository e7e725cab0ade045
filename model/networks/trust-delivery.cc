// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delivery.h"

#include "trust-direct-net-device.h"

#include <boost/pool/pool.hpp>

namespace ns3::trust::detail
{

static boost::pool<>&
GetDeliveryPool()
{
    constexpr std::size_t BLOCKS_AT_A_TIME = 1024;
    static boost::pool<> pool(sizeof(Delivery), BLOCKS_AT_A_TIME, BLOCKS_AT_A_TIME);
    return pool;
}

void*
Delivery::operator new(std::size_t)
{
    void* block = GetDeliveryPool().malloc();
    return block != nullptr ? block : throw std::bad_alloc();
}

void
Delivery::operator delete(void* block)
{
    GetDeliveryPool().free(block);
}

void
Delivery::FetchAhead(std::size_t step) const
{
    const DirectChannel::Station& station = m_channel->GetStation(m_to);
    if (step == 0)
    {
        Prefetch(&station);
        Prefetch(PeekPointer(m_frame.packet), sizeof(Packet));
        return;
    }
    if (step == 1)
    {
        PrefetchPointees(PeekPointer(m_frame.packet), sizeof(Packet));
    }
    const DirectChannel::Port* port = station.Find(m_frame.protocol);
    if (port == nullptr)
    {
        return;
    }
    if (step == 1)
    {
        Prefetch(port->receiver, port->hotBytes);
    }
    else
    {
        port->receiver->FetchAhead(static_cast<Fetch>(step - 2), m_frame.hint);
    }
}

void
Delivery::Notify()
{
    const DirectChannel::Station& station = m_channel->GetStation(m_to);
    if (!station.present)
    {
        return;
    }
    if (const DirectChannel::Port* port = station.Find(m_frame.protocol))
    {
        port->receiver->Receive(m_frame.packet,
                                !m_frame.source.IsInvalid() ? m_frame.source
                                                            : station.device->GetSourceOf(m_frame));
    }
    else
    {
        station.device->Receive(m_frame);
    }
}

} // namespace ns3::trust::detail
