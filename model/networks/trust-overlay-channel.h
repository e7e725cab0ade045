// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OVERLAY_CHANNEL_H
#define TRUST_OVERLAY_CHANNEL_H

#include "trust-direct-channel.h"

namespace ns3::trust::detail
{

/** The Internet as a P2P overlay sees it: any peer reaches any other, after a latency that is fixed
 * for the pair. */
class OverlayChannel : public DirectChannel
{
  public:
    static TypeId GetTypeId();
    void Send(Frame& frame) override;

    bool HasBroadcast() const override
    {
        return false;
    }

    int64_t AssignStreams(int64_t stream) override;

    void Complete() override;

    double GetLoss() const
    {
        return m_loss;
    }

    /** For a packet of full size, with no queue ahead of it. */
    Time GetLongestDelay() const;

  private:
    Time m_minLatency;
    Time m_maxLatency;
    Time m_jitter;
    DataRate m_rate;
    double m_loss{};
    uint64_t m_latencyKey{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_OVERLAY_CHANNEL_H
