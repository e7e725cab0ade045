// SPDX-License-Identifier: GPL-2.0-only

#include "../models/trust-mean.h"
#include "../peer/trust-peer.h"
#include "../support/trust-type-id.h"
#include "trust-strangers.h"

#include "ns3/double.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/container/flat_set.hpp>

namespace ns3::trust::detail
{

/** Asks in waves, the most useful witnesses first, until the choice is settled. */
class AdaptiveDiscovery : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<AdaptiveDiscovery, Discovery>("AdaptiveDiscovery")
                .AddAttribute(
                    "FirstWave",
                    "Peers asked at first; each later wave asks so many more than the last.",
                    UintegerValue(5),
                    MakeUintegerAccessor(&AdaptiveDiscovery::m_firstWave),
                    MakeUintegerChecker<uint32_t>(1, 10000))
                .AddAttribute("Waves",
                              "The most waves in a lookup.",
                              UintegerValue(4),
                              MakeUintegerAccessor(&AdaptiveDiscovery::m_waves),
                              MakeUintegerChecker<uint32_t>(1, 100))
                .AddAttribute("Sure",
                              "Trust in the best candidate at which no other could be much better.",
                              DoubleValue(0.9),
                              MakeDoubleAccessor(&AdaptiveDiscovery::m_sure),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "Lead",
                    "A lead in trust that settles the choice, if a whole wave leaves it standing.",
                    DoubleValue(0.3),
                    MakeDoubleAccessor(&AdaptiveDiscovery::m_lead),
                    MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Remembered",
                              "Witnesses whose usefulness is remembered.",
                              UintegerValue(64),
                              MakeUintegerAccessor(&AdaptiveDiscovery::m_remembered),
                              MakeUintegerChecker<uint32_t>(1));
        return tid;
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        auto search = std::make_unique<Waves>(*this, lookup.GetPeer());
        search->OnClosed(lookup);
        return search;
    }

    double GetLongestSequence(uint32_t) const override
    {
        return m_waves;
    }

  private:
    class Waves : public Search
    {
      public:
        Waves(AdaptiveDiscovery& discovery, const Peer& self)
            : m_discovery(discovery),
              m_strangers(self.community->book.GetPeerCount(), self.index)
        {
        }

        void OnClosed(Lookup& lookup) override
        {
            if (lookup.GetOutstanding() > 0)
            {
                return;
            }
            m_discovery.Learn(lookup, m_wave);
            m_wave.clear();
            if (m_waves == m_discovery.m_waves)
            {
                return;
            }
            if (IsSettled(lookup))
            {
                lookup.DeclareEnough();
                return;
            }
            if (m_waves++ == 0)
            {
                m_queue = m_discovery.Rank(lookup.GetPeer());
            }
            while (m_wave.size() < m_waves * m_discovery.m_firstWave)
            {
                const PeerId next = m_next < m_queue.size()
                                        ? m_queue[m_next++]
                                        : m_strangers.Next(lookup.GetPeer().random);
                if (next == NO_PEER)
                {
                    break;
                }
                if (m_asked.insert(next).second)
                {
                    m_wave.push_back(next);
                    lookup.Ask({next});
                }
            }
        }

      private:
        bool IsSettled(const Lookup& lookup)
        {
            Peer& self = lookup.GetPeer();
            const Evidence evidence(self.Now(), lookup.GetHeard(), lookup.GetContext());
            self.Model().Prepare(evidence);
            std::vector<std::pair<double, PeerId>> ranked;
            for (const PeerId target : lookup.GetTargets())
            {
                ranked.emplace_back(self.Model().Evaluate(target, evidence), target);
            }
            std::sort(ranked.rbegin(), ranked.rend());
            const auto [best, leader] = ranked[0];
            // A lone candidate is weighed against not dealing at all.
            const double lead = ranked.size() > 1 ? best - ranked[1].first : std::abs(best - 0.5);
            const bool held =
                std::exchange(m_leader, lead >= m_discovery.m_lead ? leader : NO_PEER) == leader &&
                m_leader == leader;
            return best >= m_discovery.m_sure || held;
        }

        AdaptiveDiscovery& m_discovery;
        Strangers m_strangers;
        std::vector<PeerId> m_queue;
        std::size_t m_next{0};
        boost::container::flat_set<PeerId> m_asked;
        std::vector<PeerId> m_wave;
        uint32_t m_waves{0};
        PeerId m_leader{NO_PEER};
    };

    /** A peer's yield is the share of recent queries to it that brought advice on a candidate. */
    void Learn(const Lookup& lookup, const std::vector<PeerId>& wave)
    {
        constexpr double RATE = 0.3;
        const auto& targets = lookup.GetTargets();
        const auto& book = lookup.GetPeer().community->book;
        boost::container::flat_set<PeerId> helped;
        for (const Recommendation& said : lookup.GetHeard())
        {
            if (std::binary_search(targets.begin(), targets.end(), said.target))
            {
                helped.insert(book.GetOwner(said.witness));
            }
        }
        for (const PeerId peer : wave)
        {
            double& yield = m_yields.Get(peer, 0, UNTRIED_YIELD);
            yield += RATE * (static_cast<double>(helped.count(peer)) - yield);
        }
    }

    /** The remembered peers and the contacts that promise at least what a stranger does, the best
     * first. */
    std::vector<PeerId> Rank(Peer& self)
    {
        const double now = self.Now();
        const auto promise = [&](PeerId peer, double yield) {
            return yield * self.Model().GetUsefulness(peer, now).value_or(1);
        };
        std::vector<std::pair<double, PeerId>> known;
        m_yields.ForEach(0, [&](PeerId peer, double yield) {
            known.emplace_back(promise(peer, yield), peer);
        });
        self.random.Shuffle(known); // Breaks ties.
        std::stable_sort(known.begin(), known.end(), [](const auto& a, const auto& b) {
            return a.first > b.first;
        });
        for (std::size_t i = m_remembered; i < known.size(); ++i)
        {
            *m_yields.Find(known[i].second) = -1;
        }
        m_yields.EraseIf([](double yield) { return yield < 0; });

        const double stranger = promise(NO_PEER, UNTRIED_YIELD);
        std::vector<PeerId> queue;
        for (std::size_t i = 0; i < known.size() && known[i].first >= stranger; ++i)
        {
            queue.push_back(known[i].second);
        }
        std::copy_if(self.contacts.begin(),
                     self.contacts.end(),
                     std::back_inserter(queue),
                     [this](PeerId contact) { return m_yields.Find(contact) == nullptr; });
        return queue;
    }

    static constexpr double UNTRIED_YIELD = 0.5;

    uint32_t m_firstWave{};
    uint32_t m_waves{};
    double m_sure{};
    double m_lead{};
    uint32_t m_remembered{};
    PeerTable<double> m_yields;
};

NS_TRUST_REGISTER(AdaptiveDiscovery,
                  "adaptive",
                  "ask useful witnesses first, and stop once the choice is settled");

} // namespace ns3::trust::detail
