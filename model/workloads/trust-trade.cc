// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <iomanip>
#include <numeric>
#include <sstream>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/** CERep's experiment: each round each peer asks for a service and deals with one responder. */
class TradeWorkload : public Market
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<TradeWorkload, Market>("TradeWorkload")
                .AddAttribute("Categories",
                              "Kinds of service; each peer offers 1 or 2, and wants 1 or 2.",
                              UintegerValue(5),
                              MakeUintegerAccessor(&TradeWorkload::m_categories),
                              MakeUintegerChecker<uint32_t>(1, 1000))
                .AddAttribute("ResponseProbability",
                              "Probability that a peer that offers the category responds.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&TradeWorkload::m_responseProbability),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("MaxResponders",
                              "Most peers that respond to a request.",
                              UintegerValue(32),
                              MakeUintegerAccessor(&TradeWorkload::m_maxResponders),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("ContextPerCategory",
                              "Whether each category is rated in a context of its own.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&TradeWorkload::m_contextPerCategory),
                              MakeBooleanChecker())
                .AddAttribute("Spread",
                              "The first share of a round, over which its requests are spread.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&TradeWorkload::m_spread),
                              MakeDoubleChecker<double>(0, 0.95))
                .AddAttribute("AmountMean",
                              "Mean worth of a deal; amounts are log-normal.",
                              DoubleValue(100),
                              MakeDoubleAccessor(&TradeWorkload::m_amountMean),
                              MakeDoubleChecker<double>(0, 1e12))
                .AddAttribute("AmountSigma",
                              "Standard deviation of the logarithm of the amount.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&TradeWorkload::m_amountSigma),
                              MakeDoubleChecker<double>(0, 5))
                .AddAttribute("TwoSided",
                              "Whether the provider rates the requester too.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&TradeWorkload::m_ratesBothSides),
                              MakeBooleanChecker());
        return tid;
    }

    Plan GetPlan() const override
    {
        Plan plan = Market::GetPlan();
        plan.twoSided = m_ratesBothSides;
        plan.amountsVary = m_amountSigma > 0;
        return plan;
    }

    /** After the spread come the wait for offers, the lookup and the wait for service. */
    Time GetShortestRound(Time longestLookup, Time queryTimeout) const override
    {
        return Scale(longestLookup + 2 * queryTimeout, 1 / (1 - m_spread));
    }

    /** With the default spread, a third of a round's requests are under way at once. */
    double EstimateBytes(uint32_t peers) const override
    {
        const double responders =
            std::min<double>(m_maxResponders, peers * m_responseProbability / m_categories);
        return peers * responders * BYTES_IN_FLIGHT * std::min(1.0, 0.033 / (m_spread + 1e-9));
    }

  private:
    void SetUp() override
    {
        const World& world = GetWorld();
        // Two steps short, so that the last timeout falls before the next round.
        m_lookupTimeout =
            Scale(world.GetRoundLength(), 1 - m_spread) - 2 * world.GetQueryTimeout() - TimeStep(2);
        if (!m_lookupTimeout.IsStrictlyPositive())
        {
            std::ostringstream cause;
            cause << "a RoundLength of " << world.GetRoundLength().GetSeconds()
                  << " s leaves no time for a lookup; it must exceed " << std::setprecision(4)
                  << GetShortestRound(Time(), world.GetQueryTimeout()).GetSeconds()
                  << " s, or QueryTimeout be lower";
            throw InputError(cause.str());
        }
        m_offering.resize(m_categories);
        for (PeerId peer = 0; peer < world.GetPeerCount(); ++peer)
        {
            for (const uint16_t category : DrawCategories())
            {
                m_offering[category].push_back(peer);
            }
            m_wants.push_back(DrawCategories());
        }
    }

    std::vector<uint16_t> DrawCategories()
    {
        Random& random = GetWorld().GetRandom();
        std::vector<uint16_t> chosen{static_cast<uint16_t>(random.Below(m_categories))};
        if (m_categories > 1 && random.Chance(0.5))
        {
            chosen.push_back((chosen[0] + 1 + random.Below(m_categories - 1)) % m_categories);
        }
        return chosen;
    }

    void StartRound(uint32_t) override
    {
        World& world = GetWorld();
        for (PeerId peer = 0; peer < world.GetPeerCount(); ++peer)
        {
            world.GetPeer(peer).After(
                Scale(world.GetRoundLength(), m_spread * world.GetRandom().Uniform()),
                [this, peer] { MakeRequest(peer); });
        }
    }

    void MakeRequest(PeerId peer)
    {
        Handle& requester = GetWorld().GetPeer(peer);
        if (!requester.IsExpected())
        {
            return;
        }
        const uint16_t category = m_wants[peer][GetWorld().GetRandom().Below(m_wants[peer].size())];
        Request request;
        request.providers =
            requester.Search(m_offering[category], m_responseProbability, m_maxResponders);
        request.context = m_contextPerCategory ? category : 0;
        request.amount = DrawAmount();
        request.lookupTimeout = m_lookupTimeout;
        if (requester.IsRunning())
        {
            requester.Open(request);
        }
    }

    double DrawAmount()
    {
        Random& random = GetWorld().GetRandom();
        const double radius = std::sqrt(-2 * std::log(random.Uniform())); // Box-Muller
        const double normal = radius * std::cos(2 * M_PI * random.Uniform());
        return m_amountMean * std::exp(m_amountSigma * (normal - m_amountSigma / 2));
    }

    uint32_t m_categories{};
    double m_responseProbability{};
    uint32_t m_maxResponders{};
    bool m_contextPerCategory{};
    double m_spread{};
    double m_amountMean{};
    double m_amountSigma{};
    bool m_ratesBothSides{};
    Time m_lookupTimeout;
    std::vector<std::vector<PeerId>> m_offering; //!< By category.
    std::vector<std::vector<uint16_t>> m_wants;  //!< By peer.
};

NS_TRUST_REGISTER(TradeWorkload, "trade", "CERep's experiment: each peer makes one deal a round");

} // namespace
} // namespace ns3::trust
