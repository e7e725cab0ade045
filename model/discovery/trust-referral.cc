// SPDX-License-Identifier: GPL-2.0-only

#include "../peer/trust-peer.h"
#include "../support/trust-type-id.h"
#include "../support/trust-warnings.h"

#include "ns3/boolean.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/container/flat_set.hpp>
#include <boost/container/small_vector.hpp>

namespace ns3::trust::detail
{

/** CERep's search: ask the neighbours, then whom they name, to a depth. */
class ReferralDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ReferralDiscovery, Discovery>("ReferralDiscovery")
                .AddAttribute("Neighbours",
                              "Peers that are asked first.",
                              UintegerValue(4),
                              MakeUintegerAccessor(&ReferralDiscovery::m_neighbours),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Acquaintances",
                              "Peers that are remembered, the neighbours among them.",
                              UintegerValue(16),
                              MakeUintegerAccessor(&ReferralDiscovery::m_remembered),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Ttl",
                              "Length of the longest referral chain, in peers.",
                              UintegerValue(4),
                              MakeUintegerAccessor(&ReferralDiscovery::m_ttl),
                              MakeUintegerChecker<uint32_t>(1, 255))
                .AddAttribute("Branching",
                              "B: neighbours that each asked peer names.",
                              UintegerValue(2),
                              MakeUintegerAccessor(&ReferralDiscovery::m_branching),
                              MakeUintegerChecker<uint32_t>(0, 255))
                .AddAttribute("Reselect",
                              "Whether the most credible witnesses become the neighbours.",
                              BooleanValue(true),
                              MakeBooleanAccessor(&ReferralDiscovery::m_reselect),
                              MakeBooleanChecker());
        return tid;
    }

    void Found(const std::vector<Peer*>&) const override
    {
        if (m_reselect && m_remembered < m_neighbours)
        {
            Warn("Acquaintances is raised to Neighbours, " + std::to_string(m_neighbours) +
                 ", since the neighbours are among them");
        }
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        auto search = std::make_unique<Chains>(*this, lookup.GetPeer().index);
        for (const PeerId neighbour : GetNeighbours(lookup.GetPeer()))
        {
            search->AskOnce(lookup, {neighbour});
        }
        return search;
    }

    double GetLongestSequence(uint32_t) const override
    {
        return m_ttl;
    }

    void Refer(Peer& self, PeerId asker, uint32_t count, std::vector<Referral>& referrals) override
    {
        Neighbours choice = GetNeighbours(self);
        choice.erase(std::remove(choice.begin(), choice.end(), asker), choice.end());
        while (referrals.size() < count && !choice.empty())
        {
            std::swap(choice[self.random.Below(choice.size())], choice.back());
            referrals.push_back({choice.back()});
            choice.pop_back();
        }
    }

    void AfterDeal(Peer& self, const Advice& advice) override
    {
        const double now = self.Now();
        if (!m_reselect || advice.empty() || !self.Model().GetUsefulness(advice[0].witness, now))
        {
            return;
        }
        self.community->use.reselected = true;
        auto& known = GetAcquaintances(self);
        for (const Recommendation& said : advice)
        {
            if (std::find(known.begin(), known.end(), said.witness) == known.end())
            {
                known.push_back(said.witness);
            }
        }
        self.random.Shuffle(known); // Breaks ties.
        std::vector<std::pair<double, PeerId>> ranked;
        ranked.reserve(known.size());
        for (const PeerId peer : known)
        {
            ranked.emplace_back(self.Model().GetUsefulness(peer, now).value_or(0.5), peer);
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
            return a.first > b.first;
        });
        known.resize(std::min(known.size(), GetCapacity()));
        for (std::size_t i = 0; i < known.size(); ++i)
        {
            known[i] = ranked[i].second;
        }
    }

  private:
    using Neighbours = boost::container::small_vector<PeerId, 8>;

    class Chains : public Search
    {
      public:
        Chains(const ReferralDiscovery& discovery, uint32_t self)
            : m_discovery(discovery),
              m_asked{self}
        {
        }

        void AskOnce(Lookup& lookup, const Asked& asked)
        {
            if (m_asked.insert(lookup.GetPeer().community->book.GetOwner(asked.peer)).second)
            {
                lookup.Ask(asked, asked.depth < m_discovery.m_ttl ? m_discovery.m_branching : 0);
            }
        }

        void OnReferrals(Lookup& lookup,
                         const Asked& from,
                         const std::vector<Referral>& referrals) override
        {
            // A peer that names more than it was asked to gains nothing by it.
            const std::size_t count =
                from.depth < m_discovery.m_ttl
                    ? std::min<std::size_t>(referrals.size(), m_discovery.m_branching)
                    : 0;
            for (std::size_t i = 0; i < count; ++i)
            {
                AskOnce(lookup,
                        {referrals[i].peer,
                         from.depth + 1,
                         from.via != NO_PEER ? from.via : from.peer,
                         from.chain * referrals[i].trust});
            }
        }

      private:
        const ReferralDiscovery& m_discovery;
        boost::container::flat_set<uint32_t> m_asked;
    };

    std::size_t GetCapacity() const
    {
        return std::max(m_remembered, m_neighbours);
    }

    std::vector<PeerId>& GetAcquaintances(const Peer& self)
    {
        if (m_acquaintances.empty())
        {
            m_acquaintances.assign(self.contacts.begin(),
                                   self.contacts.begin() +
                                       std::min(self.contacts.size(), GetCapacity()));
        }
        return m_acquaintances;
    }

    Neighbours GetNeighbours(const Peer& self)
    {
        const auto& known = GetAcquaintances(self);
        return {known.begin(), known.begin() + std::min<std::size_t>(known.size(), m_neighbours)};
    }

    uint32_t m_neighbours{};
    uint32_t m_remembered{};
    uint32_t m_ttl{};
    uint32_t m_branching{};
    bool m_reselect{};
    std::vector<PeerId> m_acquaintances; //!< The most credible first.
};

NS_TRUST_REGISTER(ReferralDiscovery,
                  "referral",
                  "ask the neighbours, then the peers that they name");

} // namespace ns3::trust::detail
