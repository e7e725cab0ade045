// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FAULTY_CHANNEL_H
#define TRUST_FAULTY_CHANNEL_H

#include "../../../model/networks/trust-direct-net-device.h"
#include "../../../model/support/trust-schedule.h"

#include "ns3/trust-network-helper.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

/** A network that loses, repeats, reorders and partitions, and keeps its own count of each packet.
 */
class FaultyChannel : public DirectChannel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<FaultyChannel, DirectChannel>("FaultyChannel");
        return tid;
    }

    static Ptr<FaultyChannel> Install(const NodeContainer& nodes)
    {
        struct Helper : FastNetworkHelper
        {
            Helper()
                : FastNetworkHelper(GetTypeId().GetName())
            {
            }
        };

        const auto channel =
            DynamicCast<FaultyChannel>(Helper().Install(nodes).Get(0)->GetChannel());
        channel->listening.assign(nodes.GetN(), true);
        return channel;
    }

    void Complete() override
    {
    }

    bool HasBroadcast() const override
    {
        return false;
    }

    double loss{0};
    double duplication{0};
    Time longestDelay{MilliSeconds(50)};
    uint32_t partition{0}; //!< Stations below it cannot reach the others.
    std::vector<bool> listening;

    uint64_t copies{0};
    uint64_t lost{0};
    uint64_t inFlight{0};

  private:
    void Send(Frame& frame) override
    {
        Carry(frame);
        for (; m_random.Chance(duplication); ++copies)
        {
            Carry(frame);
        }
    }

    void Carry(const Frame& frame)
    {
        if (m_random.Chance(loss) || (frame.from < partition) != (frame.to < partition))
        {
            ++lost;
            return;
        }
        ++inFlight;
        const Time delay = Scale(longestDelay, m_random.Uniform());
        After(delay, [this, to = frame.to] {
            --inFlight;
            lost += listening[to] ? 0 : 1;
        });
        Deliver(frame, frame.to, delay);
    }
};

} // namespace ns3::trust::detail

#endif // TRUST_FAULTY_CHANNEL_H
