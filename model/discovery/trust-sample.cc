// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-discovery.h"
#include "ns3/trust-registry.h"

namespace ns3::trust
{

namespace
{

using namespace toolkit;

/** The search whose cost CERep analyses: E[asked] = nr / p. */
class SampleDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<SampleDiscovery, Discovery>("SampleDiscovery");
        return tid;
    }

    SampleDiscovery()
        : Discovery(PAPERS_WANTED)
    {
    }

    Plan GetPlan(uint32_t peers) const override
    {
        return {peers - 1.0};
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        auto search = std::make_unique<OneByOne>(GetHost());
        search->OnClosed(lookup);
        return search;
    }

  private:
    static constexpr uint32_t PAPERS_WANTED = 20;

    class OneByOne : public Search
    {
      public:
        explicit OneByOne(Host& host)
            : m_random(host.GetRandom()),
              m_strangers(host.GetPeerCount(), host.GetId())
        {
        }

        void OnClosed(Lookup& lookup) override
        {
            if (const PeerId next = m_strangers.Next(m_random); next != NO_PEER)
            {
                lookup.Ask({next});
            }
        }

      private:
        Random& m_random;
        Strangers m_strangers;
    };
};

NS_TRUST_REGISTER(SampleDiscovery,
                  "sample",
                  "ask random peers one by one, until enough have advice");

} // namespace

} // namespace ns3::trust
