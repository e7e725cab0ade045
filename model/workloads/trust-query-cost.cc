// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/**
 * Lookups of fresh targets, each known to any peer with probability p. A round is a batch of
 * lookups and lasts until all have ended, so that no witness forgets a target while it is sought.
 */
class QueryCostWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<QueryCostWorkload, Workload>("QueryCostWorkload")
                .AddAttribute("Probability",
                              "p: the probability that a peer has dealt with the target.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&QueryCostWorkload::m_probability),
                              MakeDoubleChecker<double>(1e-6, 1))
                .AddAttribute("Lookups",
                              "Lookups in all.",
                              UintegerValue(1000),
                              MakeUintegerAccessor(&QueryCostWorkload::m_lookups),
                              MakeUintegerChecker<uint32_t>(1, 100000000))
                .AddAttribute("Locality",
                              "Share of a target's witnesses that are the requester's nearest "
                              "peers in the topology.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&QueryCostWorkload::m_locality),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    Plan GetPlan() const override
    {
        Plan plan;
        plan.discovery = "sample";
        plan.peersServe = false;
        plan.witnessProbability = m_probability;
        plan.nodes = 2000;
        plan.routedRounds = plan.rounds;
        plan.providers = "good";
        plan.raters = "honest";
        return plan;
    }

    /** Of one batch: its lookups, and its witnesses' ratings. */
    double EstimateBytes(uint32_t peers) const override
    {
        constexpr double LOOKUP_BYTES = 1000;
        constexpr double RATING_BYTES = 30;
        return (LOOKUP_BYTES + RATING_BYTES * m_probability * peers) * m_lookups / GetBatches();
    }

  private:
    uint32_t GetBatches() const
    {
        constexpr uint32_t DEFAULT_BATCHES = 100;
        return std::min(GetRounds() > 0 ? GetRounds() : DEFAULT_BATCHES, m_lookups);
    }

    void SetUp() override
    {
        for (PeerId peer = 0; peer < GetWorld().GetPeerCount(); ++peer)
        {
            TrustApplication& application = GetWorld().GetPeer(peer).GetApplication();
            if (application.GetModel()->GetFields() == field::NONE)
            {
                throw InputError("query-cost needs a model that asks for advice, such as cerep");
            }
            // A lookup that was refused would pull the mean down.
            application.SetAttribute("MaxPendingLookups", UintegerValue(UINT32_MAX));
        }
        BooleanValue cache;
        UintegerValue retries;
        TimeValue timeout;
        const TrustApplication& first = GetWorld().GetPeer(0).GetApplication();
        first.GetAttribute("Cache", cache);
        first.GetAttribute("Retries", retries);
        first.GetAttribute("LookupTimeout", timeout);
        if (cache.Get() || retries.Get() > 0 || timeout.Get().IsStrictlyPositive())
        {
            throw InputError(
                "query-cost measures nr/p, so Cache, Retries and LookupTimeout must be off");
        }
        SetAttribute("Rounds", UintegerValue(GetBatches()));
    }

    void StartRound(uint32_t round) override
    {
        const auto doneBy = [this](uint64_t rounds) { return rounds * m_lookups / GetRounds(); };
        m_open = doneBy(round + 1) - doneBy(round);
        for (uint64_t i = m_open; i > 0; --i)
        {
            const uint32_t drawn = DrawRequester();
            const auto job = std::make_shared<Job>(
                Job{GetWorld().FindStandIn(drawn, doneBy(round) + i), GetWorld().CreateTarget()});
            for (const uint32_t witness : DrawWitnesses(drawn, job->requester))
            {
                ++job->waits;
                GetWorld().GetPeer(witness).Rate({job->target, 1}, [this, job] { Proceed(*job); });
            }
            Proceed(*job);
        }
    }

    struct Job
    {
        uint32_t requester;
        PeerId target;
        uint32_t waits{1}; //!< For the draw of witnesses, and for each one's publication.
    };

    void Proceed(Job& job)
    {
        if (--job.waits > 0)
        {
            return;
        }
        Handle& peer = GetWorld().GetPeer(job.requester);
        peer.After(Time(), [this, &peer, target = job.target] {
            peer.GetApplication().Evaluate({target}, 0, [this](const LookupResult&) {
                if (--m_open == 0)
                {
                    GetWorld().After(Time(), [this] { GetWorld().EndRound(); });
                }
            });
        });
    }

    /** A peer that is expected, unless nearly none is. */
    uint32_t DrawRequester()
    {
        constexpr int MOST_TRIES = 100;
        uint32_t requester = GetWorld().GetRandom().Below(GetWorld().GetPeerCount());
        for (int tries = 0; tries < MOST_TRIES && !GetWorld().GetPeer(requester).IsExpected();
             ++tries)
        {
            requester = GetWorld().GetRandom().Below(GetWorld().GetPeerCount());
        }
        return requester;
    }

    /** A requester that stands in for the one that was drawn takes its place. */
    std::vector<uint32_t> DrawWitnesses(uint32_t drawn, uint32_t requester)
    {
        std::vector<uint32_t> witnesses;
        for (double peer = GetWorld().GetRandom().Geometric(m_probability);
             peer < GetWorld().GetPeerCount();
             peer += 1 + GetWorld().GetRandom().Geometric(m_probability))
        {
            if (peer != drawn)
            {
                witnesses.push_back(static_cast<uint32_t>(peer));
            }
        }
        std::replace(witnesses.begin(), witnesses.end(), requester, drawn);
        if (m_locality == 0)
        {
            return witnesses;
        }

        // The same number of witnesses, with the nearest peers (breadth first) in place of some.
        const std::size_t count = witnesses.size();
        const auto near = static_cast<std::size_t>(std::lround(m_locality * count));
        std::unordered_set<uint32_t> taken{requester};
        std::vector<uint32_t> chosen{requester};
        for (std::size_t next = 0; next < chosen.size() && chosen.size() <= near; ++next)
        {
            for (const PeerId contact : GetWorld().GetPeer(chosen[next]).GetContacts())
            {
                if (chosen.size() <= near && taken.insert(contact).second)
                {
                    chosen.push_back(contact);
                }
            }
        }
        GetWorld().GetRandom().Shuffle(witnesses);
        for (const uint32_t witness : witnesses)
        {
            if (chosen.size() <= count && taken.insert(witness).second)
            {
                chosen.push_back(witness);
            }
        }
        return {chosen.begin() + 1, chosen.end()};
    }

    double m_probability{};
    uint32_t m_lookups{};
    double m_locality{};
    uint64_t m_open{0};
};

NS_TRUST_REGISTER(QueryCostWorkload,
                  "query-cost",
                  "count the peers asked to find nr witnesses, against nr/p");

} // namespace
} // namespace ns3::trust
