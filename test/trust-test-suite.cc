// SPDX-License-Identifier: GPL-2.0-only

// Whole scenarios through the public API, for ns-3's test runner.

#include "ns3/simulator.h"
#include "ns3/test.h"
#include "ns3/trust-module.h"

namespace ns3::trust
{

namespace
{

Ptr<TrustMonitor>
RunTrade(const NodeContainer& nodes, const std::string& model, Time duration)
{
    TrustHelper helper(model);
    helper.SetProviders("good:0.4,bad:0.6");
    helper.SetRaters("honest:0.6,invert:0.4");
    auto monitor = TrustMonitor::Watch(helper.Install(nodes));
    Simulator::Stop(duration);
    Simulator::Run();
    Simulator::Destroy();
    return monitor;
}

Ptr<TrustMonitor>
RunOnOverlay(const std::string& model, Transport transport)
{
    const NodeContainer nodes(40);
    OverlayHelper overlay;
    overlay.SetTransport(transport);
    overlay.Install(nodes);
    return RunTrade(nodes, model, Seconds(15));
}

class OverlayCase : public TestCase
{
  public:
    OverlayCase()
        : TestCase("cerep beats random choice on an overlay, alike on both transports")
    {
    }

  private:
    void DoRun() override
    {
        const auto none = RunOnOverlay("none", Transport::LINK);
        const auto link = RunOnOverlay("cerep", Transport::LINK);
        const auto udp = RunOnOverlay("cerep", Transport::UDP);
        NS_TEST_EXPECT_MSG_GT(*link->Get("success_rate"),
                              *none->Get("success_rate") + 0.15,
                              "cerep does not learn");
        NS_TEST_EXPECT_MSG_EQ(*link->Get("rounds"), 15, "a round is not a second");
        NS_TEST_EXPECT_MSG_EQ(*link->Get("lookups_timed_out"), 0, "a lossless overlay times out");
        for (const char* column : {"success_rate", "bytes", "latency_mean_ms"})
        {
            NS_TEST_EXPECT_MSG_EQ(*link->Get(column), *udp->Get(column), column);
        }
    }
};

class ManetCase : public TestCase
{
  public:
    explicit ManetCase(const std::string& routing)
        : TestCase("advice crosses a MANET under " + routing),
          m_routing(routing)
    {
    }

  private:
    void DoRun() override
    {
        const NodeContainer nodes(6);
        MovementHelper().Install(nodes);
        ManetHelper manet;
        manet.SetRouting(m_routing);
        manet.Install(nodes);
        const auto monitor = RunTrade(nodes, "cerep", Seconds(25));
        NS_TEST_EXPECT_MSG_GT(*monitor->Get("recommendations_mean"), 0.2, "no advice arrives");
        NS_TEST_EXPECT_MSG_GT(*monitor->Get("air_bytes"),
                              *monitor->Get("bytes"),
                              "frames are not counted");
    }

    std::string m_routing;
};

class TrustTestSuite : public TestSuite
{
  public:
    TrustTestSuite()
        : TestSuite("trust", Type::SYSTEM)
    {
        AddTestCase(new OverlayCase);
        for (const char* routing : {"olsr", "aodv", "dsdv"})
        {
            AddTestCase(new ManetCase(routing));
        }
    }
};

TrustTestSuite g_trustTestSuite;

} // namespace

} // namespace ns3::trust
