// SPDX-License-Identifier: GPL-2.0-only

#include "../peer/trust-peer.h"
#include "../support/trust-schedule.h"
#include "../support/trust-type-id.h"

#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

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
        if (!lookup.GetPeer().contacts.empty())
        {
            lookup.AskAround(false,
                             m_ttl - 1,
                             Scale(lookup.GetPeer().settings.queryTimeout, GetLongestSequence(0)));
        }
        return nullptr;
    }

    /** A timeout covers two hops; the reply takes one, straight to the requester. */
    double GetLongestSequence(uint32_t) const override
    {
        return (m_ttl + 1) / 2.0;
    }

    bool AsksOpenly() const override
    {
        return true;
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
        lookup.AskAround(lookup.GetPeer().community->canBroadcast,
                         0,
                         lookup.GetPeer().settings.queryTimeout);
        return nullptr;
    }

    bool UsesContacts(const Peer& self) const override
    {
        return !self.community->canBroadcast;
    }

    double GetLongestSequence(uint32_t) const override
    {
        return 1;
    }

    bool AsksOpenly() const override
    {
        return true;
    }
};

NS_TRUST_REGISTER(FloodDiscovery,
                  "flood",
                  "forward the query along the topology's edges, with a TTL");
NS_TRUST_REGISTER(BroadcastDiscovery,
                  "broadcast",
                  "ask all within one radio hop; on an overlay, within one edge");

} // namespace ns3::trust::detail
