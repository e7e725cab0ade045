// SPDX-License-Identifier: GPL-2.0-only

#include "../peer/trust-peer.h"
#include "../support/trust-type-id.h"
#include "trust-strangers.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

/** The search whose cost CERep analyses: E[asked] = nr / p. */
class SampleDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<SampleDiscovery, Discovery>("SampleDiscovery");
        return tid;
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        auto search = std::make_unique<OneByOne>(lookup.GetPeer());
        search->OnClosed(lookup);
        return search;
    }

    bool UsesContacts(const Peer&) const override
    {
        return false;
    }

    double GetLongestSequence(uint32_t peers) const override
    {
        return peers - 1;
    }

    uint32_t GetWanted() const override
    {
        constexpr uint32_t PAPERS_EXAMPLE = 20;
        return Discovery::GetWanted() > 0 ? Discovery::GetWanted() : PAPERS_EXAMPLE;
    }

  private:
    class OneByOne : public Search
    {
      public:
        explicit OneByOne(const Peer& self)
            : m_strangers(self.community->book.GetPeerCount(), self.index)
        {
        }

        void OnClosed(Lookup& lookup) override
        {
            if (const PeerId next = m_strangers.Next(lookup.GetPeer().random); next != NO_PEER)
            {
                lookup.Ask({next});
            }
        }

      private:
        Strangers m_strangers;
    };
};

NS_TRUST_REGISTER(SampleDiscovery,
                  "sample",
                  "ask random peers one by one, until enough have advice");

} // namespace ns3::trust::detail
