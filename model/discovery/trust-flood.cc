// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-discovery.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class FloodDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<FloodDiscovery, Discovery>("FloodDiscovery")
                                .AddAttribute("Ttl",
                                              "Edges of the topology that a query crosses.",
                                              UintegerValue(2),
                                              MakeUintegerAccessor(&FloodDiscovery::m_ttl),
                                              MakeUintegerChecker<uint32_t>(1, 255));
        return tid;
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        lookup.Flood(m_ttl);
        return nullptr;
    }

    /** A timeout covers two hops; the reply takes one, straight to the requester. */
    Plan GetPlan(uint32_t) const override
    {
        return {(m_ttl + 1) / 2.0};
    }

  private:
    uint32_t m_ttl{};
};

class BroadcastDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<BroadcastDiscovery, Discovery>("BroadcastDiscovery");
        return tid;
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        lookup.Broadcast();
        return nullptr;
    }
};

NS_TRUST_REGISTER(FloodDiscovery,
                  "flood",
                  "forward the query along the topology's edges, with a TTL");
NS_TRUST_REGISTER(BroadcastDiscovery,
                  "broadcast",
                  "ask all within one radio hop; on an overlay, within one edge");

} // namespace
} // namespace ns3::trust
