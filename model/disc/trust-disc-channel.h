// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISC_CHANNEL_H
#define TRUST_DISC_CHANNEL_H

#include "trust-disc-routing.h"

#include "ns3/traced-callback.h"

namespace ns3::trust::detail
{

/**
 * A MANET in which nodes within range are linked. With no routing protocol it is ideal: a packet
 * takes the shortest path, and meets no other on its way.
 */
class DiscChannel : public DirectChannel
{
  public:
    static TypeId GetTypeId();
    using TransmitTracedCallback = void (*)(const Frame& frame, uint32_t transmissions);

    /** Before Complete. */
    void SetRouting(const std::string& protocol)
    {
        m_protocol = protocol;
    }

    bool HasRouting() const
    {
        return !m_protocol.empty();
    }

    void Complete() override;

    bool HasBroadcast() const override
    {
        return true;
    }

    /**
     * For how long the station has sent or heard frames. With no routing, it is instead what its
     * own packets would have taken from all the stations along their paths.
     */
    double GetBusySeconds(uint32_t station) const;

    /** With routing, every frame. */
    TracedCallback<const AirFrame&> airTrace;

  private:
    void Send(Frame& frame) override;
    void DoDispose() override;
    void SetRange(double metres);

    double GetRange() const
    {
        return m_range;
    }

    void StartRouting();
    void SendByShortestPath(Frame& frame);
    void Broadcast(Frame frame);
    void CountIdealFrames(const Frame& frame, uint32_t transmissions);

    double m_range{};
    Time m_hopDelay;
    DataRate m_rate;
    double m_loss{};
    std::string m_protocol;
    RadioGraph* m_graph{nullptr}; //!< Aggregated, so it lives as long as the channel.
    std::unique_ptr<DiscRouting> m_routing;
    std::vector<double> m_idealBusySeconds;
    TracedCallback<const Frame&, uint32_t> m_transmitTrace;
};

} // namespace ns3::trust::detail

#endif // TRUST_DISC_CHANNEL_H
