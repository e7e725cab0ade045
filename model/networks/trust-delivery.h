// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DELIVERY_H
#define TRUST_DELIVERY_H

#include "trust-direct-channel.h"

#include "ns3/event-impl.h"

namespace ns3::trust::detail
{

/** The event of a frame's arrival. */
class Delivery final : public EventImpl
{
  public:
    Delivery(const DirectChannel::Frame& frame, const DirectChannel& channel, uint32_t to)
        : m_to(to),
          m_channel(&channel),
          m_frame(frame)
    {
    }

    static constexpr std::size_t FETCH_STEPS = 2;

    /**
     * Among thousands of peers, a packet finds its receiver out of the processor's cache, so the
     * scheduler has it fetched early. The steps come a few events apart, since each needs the last.
     */
    void FetchAhead(std::size_t step) const;

  private:
    void Notify() override;

    uint32_t m_to;
    /** Held, since the simulator drains its queue after it has disposed of the channels. */
    Ptr<const DirectChannel> m_channel;
    DirectChannel::Frame m_frame;
};

} // namespace ns3::trust::detail

#endif // TRUST_DELIVERY_H
