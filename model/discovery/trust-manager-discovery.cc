// SPDX-License-Identifier: GPL-2.0-only

#include "../managers/trust-manager-ring.h"
#include "../peer/trust-conduct.h"
#include "../peer/trust-peer.h"
#include "../support/trust-compat.h"
#include "../support/trust-type-id.h"

#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

class ManagerDiscovery : public Discovery
{
  public:
    enum Routing
    {
        DIRECT,
        CHORD
    };

    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ManagerDiscovery, Discovery>("ManagerDiscovery")
                .AddAttribute("Managers",
                              "Peers that are score managers; all of them, if there are fewer.",
                              UintegerValue(16),
                              MakeUintegerAccessor(&ManagerDiscovery::m_managers),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Routing",
                              "How a query or publication reaches a manager: direct, or hop by hop "
                              "over chord.",
                              EnumValue(DIRECT),
                              MakeEnumMemberAccessor(&ManagerDiscovery::m_routing),
                              MakeEnumChecker(DIRECT, "direct", CHORD, "chord"))
                .AddAttribute("Epoch",
                              "Rounds between the managers' exchanges of scores.",
                              UintegerValue(1),
                              MakeUintegerAccessor(&ManagerDiscovery::m_epoch),
                              MakeUintegerChecker<uint32_t>(1, 1000000))
                .AddAttribute(
                    "MaxRecords",
                    "Most targets, over all contexts, on which a manager keeps one rater's word.",
                    UintegerValue(100000),
                    MakeUintegerAccessor(&ManagerDiscovery::m_maxRecords),
                    MakeUintegerChecker<uint32_t>(1));
        return tid;
    }

    void Found(const std::vector<Peer*>& peers) const override
    {
        if (GetWanted() > 0)
        {
            throw InputError(
                "a manager returns all that it holds, so Wanted (--wanted) does not apply");
        }
        for (const Peer* peer : peers)
        {
            if (Conduct::EverInvents(*peer->advice))
            {
                throw InputError(
                    "InventedCount answers queries, and so would never reach managers");
            }
        }
        if (peers[0]->fields != field::NONE)
        {
            peers[0]->community->ring =
                std::make_shared<ManagerRing>(peers,
                                              std::min<uint32_t>(m_managers, peers.size()),
                                              m_routing == CHORD,
                                              m_epoch,
                                              m_maxRecords);
        }
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        const ManagerRing& ring = *lookup.GetPeer().community->ring;
        std::map<PeerId, std::vector<PeerId>> byManager;
        for (const auto* peers : {&lookup.GetTargets(), &lookup.GetReferences()})
        {
            for (const PeerId peer : *peers)
            {
                byManager[ring.GetManagerOf(peer)].push_back(peer);
            }
        }
        for (const auto& [manager, targets] : byManager)
        {
            lookup.AskManager(manager, targets, ring.UsesChord(), ring.GetTimeout());
        }
        return nullptr;
    }

    bool UsesContacts(const Peer&) const override
    {
        return false;
    }

    double GetLongestSequence(uint32_t peers) const override
    {
        return ManagerRing::GetTimeoutFactor(m_routing == CHORD, peers);
    }

  private:
    uint32_t m_managers{};
    Routing m_routing{};
    uint32_t m_epoch{};
    uint32_t m_maxRecords{};
};

NS_TRUST_REGISTER(ManagerDiscovery, "manager", "publish ratings to score managers, and ask them");

} // namespace ns3::trust::detail
