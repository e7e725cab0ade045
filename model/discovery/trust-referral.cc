// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/trust-discovery.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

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
                              MakeSettingAccessor<UintegerValue>(
                                  &ReferralDiscovery::m_remembered,
                                  "it needs Reselect, and a model that judges witnesses"),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Ttl",
                              "Length of the longest referral chain, in peers.",
                              UintegerValue(4),
                              MakeSettingAccessor<UintegerValue>(
                                  &ReferralDiscovery::m_ttl,
                                  "it needs a lookup, and a Branching above 0"),
                              MakeUintegerChecker<uint32_t>(1, 255))
                .AddAttribute(
                    "Branching",
                    "B: neighbours that each asked peer names.",
                    UintegerValue(2),
                    MakeSettingAccessor<UintegerValue>(&ReferralDiscovery::m_branching,
                                                       "it needs a lookup, and a Ttl above 1"),
                    MakeUintegerChecker<uint32_t>(0, 255))
                .AddAttribute("Reselect",
                              "Whether the most credible witnesses become the neighbours.",
                              BooleanValue(true),
                              MakeBooleanAccessor(&ReferralDiscovery::m_reselect),
                              MakeBooleanChecker());
        return tid;
    }

    Plan GetPlan(uint32_t) const override
    {
        if (m_reselect && m_remembered.Peek() < m_neighbours)
        {
            Warn("Acquaintances is raised to Neighbours, " + std::to_string(m_neighbours) +
                 ", since the neighbours are among them");
        }
        return {static_cast<double>(m_ttl.Peek())};
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        auto search = std::make_unique<Chains>(*this);
        for (const PeerId neighbour : GetNeighbours())
        {
            search->Ask(lookup, {neighbour});
        }
        return search;
    }

    std::vector<PeerId> Refer(PeerId asker, uint32_t count) override
    {
        std::vector<PeerId> choice = GetNeighbours();
        choice.erase(std::remove(choice.begin(), choice.end(), asker), choice.end());
        // Each draw moves a neighbour to the back.
        const std::size_t named = std::min<std::size_t>(count, choice.size());
        for (std::size_t left = choice.size(); left > choice.size() - named; --left)
        {
            std::swap(choice[GetHost().GetRandom().Below(left)], choice[left - 1]);
        }
        std::reverse(choice.begin(), choice.end());
        choice.resize(named);
        return choice;
    }

    void OnRating(const Rating&, const Advice& advice) override
    {
        Host& host = GetHost();
        if (!m_reselect || advice.empty() || !host.GetUsefulness(advice[0].witness))
        {
            return;
        }
        auto& known = GetAcquaintances();
        for (const Recommendation& said : advice)
        {
            if (std::find(known.begin(), known.end(), said.witness) == known.end())
            {
                known.push_back(said.witness);
            }
        }
        host.GetRandom().Shuffle(known); // Breaks ties.
        std::vector<std::pair<double, PeerId>> ranked;
        ranked.reserve(known.size());
        for (const PeerId peer : known)
        {
            ranked.emplace_back(host.GetUsefulness(peer).value_or(0.5), peer);
        }
        std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
            return a.first > b.first;
        });
        known.resize(
            std::min<std::size_t>(known.size(), std::max(m_remembered.Read(), m_neighbours)));
        for (std::size_t i = 0; i < known.size(); ++i)
        {
            known[i] = ranked[i].second;
        }
    }

  private:
    class Chains : public Search
    {
      public:
        explicit Chains(const ReferralDiscovery& discovery)
            : m_discovery(discovery)
        {
        }

        void Ask(Lookup& lookup, const Asked& asked) const
        {
            const Setting<uint32_t>& branching = m_discovery.m_branching;
            const uint32_t ttl = m_discovery.m_ttl.Read(branching.Peek() > 0);
            lookup.Ask(asked, asked.depth < ttl ? branching.Read() : 0);
        }

        void OnReply(Lookup& lookup, const Reply& reply) override
        {
            const Asked& from = reply.from;
            for (const Referral& referral : reply.referrals)
            {
                Ask(lookup,
                    {referral.peer,
                     from.depth + 1,
                     from.via != NO_PEER ? from.via : from.peer,
                     from.chain * referral.trust});
            }
        }

      private:
        const ReferralDiscovery& m_discovery;
    };

    std::vector<PeerId>& GetAcquaintances()
    {
        if (m_acquaintances.empty())
        {
            const auto& contacts = GetHost().GetContacts();
            m_acquaintances.assign(
                contacts.begin(),
                contacts.begin() +
                    std::min<std::size_t>(contacts.size(),
                                          std::max(m_remembered.Peek(), m_neighbours)));
        }
        return m_acquaintances;
    }

    std::vector<PeerId> GetNeighbours()
    {
        const auto& known = GetAcquaintances();
        return {known.begin(), known.begin() + std::min<std::size_t>(known.size(), m_neighbours)};
    }

    uint32_t m_neighbours{};
    Setting<uint32_t> m_remembered;
    Setting<uint32_t> m_ttl;
    Setting<uint32_t> m_branching;
    bool m_reselect{};
    std::vector<PeerId> m_acquaintances; //!< The most credible first.
};

NS_TRUST_REGISTER(ReferralDiscovery,
                  "referral",
                  "ask a few contacts, then the peers that they name");

} // namespace
} // namespace ns3::trust
