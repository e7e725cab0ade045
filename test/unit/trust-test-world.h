// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_WORLD_H
#define TRUST_TEST_WORLD_H

#include "../../model/peer/trust-peer-stack.h"
#include "../../model/support/trust-schedule.h"
#include "trust-test-message.h"

#include "ns3/config.h"
#include "ns3/string.h"
#include "ns3/trust-module.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

/** A few peers on an overlay with 20 ms each way and 1 Mbit/s, and no workload. */
class World : public testing::Test
{
  protected:
    World()
    {
        overlay.SetAttribute("MinLatency", StringValue("20ms"));
        overlay.SetAttribute("MaxLatency", StringValue("20ms"));
        overlay.SetAttribute("DataRate", StringValue("1Mbps"));
    }

    void TearDown() override
    {
        Simulator::Destroy();
        Config::Reset();
    }

    /** Begin again, with no nodes. */
    void Restart()
    {
        Simulator::Destroy();
        nodes = {};
    }

    void Install(uint32_t peers, TrustHelper& helper)
    {
        if (nodes.GetN() == 0)
        {
            nodes.Create(peers);
            overlay.Install(nodes);
        }
        helper.SetWorkload("none");
        apps = helper.Install(nodes);
        monitor = TrustMonitor::Watch(apps);
        RunFor(MilliSeconds(1));
    }

    void Install(uint32_t peers, const std::string& model = "cerep")
    {
        TrustHelper helper(model);
        Install(peers, helper);
    }

    static void Set(const std::string& attribute, const std::string& value)
    {
        Config::SetDefault("ns3::trust::" + attribute, StringValue(value));
    }

    static void RunFor(Time time)
    {
        Simulator::Stop(time);
        Simulator::Run();
    }

    Ptr<TrustApplication> App(uint32_t i) const
    {
        return DynamicCast<TrustApplication>(apps.Get(i));
    }

    PeerStack& Inside(uint32_t i) const
    {
        return *PeerStack::Of(*App(i));
    }

    /** Run one lookup, and check that it ends exactly once. */
    LookupResult Look(uint32_t requester,
                      const std::vector<PeerId>& candidates,
                      Context context = 0,
                      Time wait = Seconds(1))
    {
        const auto results = std::make_shared<std::vector<LookupResult>>();
        App(requester)->Evaluate(candidates, context, [results](const LookupResult& result) {
            results->push_back(result);
        });
        EXPECT_TRUE(results->empty());
        RunFor(wait);
        EXPECT_EQ(results->size(), 1U);
        return results->at(0);
    }

    /** Hand a peer a message, as if it came from another. */
    void Inject(uint32_t to, uint32_t from, const AnyMessage& message)
    {
        Inside(to).switchboard.Receive(message.ToPacket(),
                                       Inside(to).community->book.GetAddress(from));
    }

    double Column(const std::string& name) const
    {
        return monitor->Get(name).value();
    }

    OverlayHelper overlay;
    NodeContainer nodes;
    ApplicationContainer apps;
    Ptr<TrustMonitor> monitor;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_WORLD_H
