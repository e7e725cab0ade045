// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/**
 * RulerRep's experiment. Peer 0 is the user, the next are the raters, and the rest provide. Advice
 * travels in packets; the deals themselves, which the paper takes as given, do not.
 */
class SurveyWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<SurveyWorkload, Workload>("SurveyWorkload")
                .AddAttribute("Raters",
                              "Peers that the user asks.",
                              UintegerValue(10),
                              MakeUintegerAccessor(&SurveyWorkload::m_raters),
                              MakeUintegerChecker<uint32_t>(1, 1000000))
                .AddAttribute(
                    "EarlierDeals",
                    "Random deals between witnesses and providers before the first round.",
                    UintegerValue(8200),
                    MakeUintegerAccessor(&SurveyWorkload::m_earlierDeals),
                    MakeUintegerChecker<uint32_t>(0, 100000000));
        return tid;
    }

    Cast GetCast(uint32_t peers) const override
    {
        if (peers < m_raters + 2)
        {
            throw InputError(
                "survey needs a user, " + std::to_string(m_raters) +
                " witnesses and a provider; raise --nodes, or lower its attribute Raters");
        }
        Cast cast{std::vector<uint32_t>(peers - m_raters - 1), std::vector<uint32_t>(m_raters)};
        std::iota(cast.raters.begin(), cast.raters.end(), 1);
        std::iota(cast.providers.begin(), cast.providers.end(), m_raters + 1);
        cast.edges.emplace();
        for (const PeerId rater : cast.raters)
        {
            cast.edges->emplace_back(0, rater);
        }
        return cast;
    }

    Plan GetPlan() const override
    {
        Plan plan;
        plan.discovery = "flood[Ttl=1]";
        plan.nodes = plan.routedNodes = 52;
        plan.rounds = plan.routedRounds = 40;
        plan.providers = "graded";
        plan.raters = "honest:0.5,invert:0.5";
        return plan;
    }

  private:
    void Prepare(const std::function<void()>& done) override
    {
        PlayEarlierDeals(m_earlierDeals, done);
    }

    /** One deal at a time, so that publications do not swamp the network. */
    void PlayEarlierDeals(uint32_t left, const std::function<void()>& done)
    {
        if (left == 0)
        {
            done();
            return;
        }
        const uint32_t rater = 1 + GetWorld().GetRandom().Below(m_raters);
        DealDirectly(rater,
                     m_raters + 1 +
                         GetWorld().GetRandom().Below(GetWorld().GetPeerCount() - m_raters - 1),
                     [this, left, done] { PlayEarlierDeals(left - 1, done); });
    }

    void StartRound(uint32_t) override
    {
        GetWorld().GetPeer(0).After(Time(), [this] {
            std::vector<PeerId> providers;
            for (uint32_t i = m_raters + 1; i < GetWorld().GetPeerCount(); ++i)
            {
                providers.push_back(GetWorld().GetPeer(i).GetApplication().GetPeerId());
            }
            GetWorld().GetPeer(0).GetApplication().Evaluate(
                providers,
                0,
                [this](const LookupResult&) { DealWithEach(m_raters + 1); });
        });
    }

    void DealWithEach(uint32_t provider)
    {
        if (provider == GetWorld().GetPeerCount())
        {
            GetWorld().EndRound();
        }
        else
        {
            DealDirectly(0, provider, [this, provider] { DealWithEach(provider + 1); });
        }
    }

    void DealDirectly(uint32_t rater, uint32_t provider, const std::function<void()>& then)
    {
        const TrustApplication& serving = GetWorld().GetPeer(provider).GetApplication();
        const double now = serving.GetRound();
        GetWorld().GetPeer(rater).Rate(
            {serving.GetPeerId(), serving.GetServiceBehaviour()->Serve(now)},
            [this, then] { GetWorld().After(Time(), then); });
    }

    uint32_t m_raters{};
    uint32_t m_earlierDeals{};
};

NS_TRUST_REGISTER(SurveyWorkload,
                  "survey",
                  "RulerRep's experiment: one user asks ten witnesses about every provider");

} // namespace
} // namespace ns3::trust
