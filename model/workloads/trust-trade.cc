// SPDX-License-Identifier: GPL-2.0-only

#include "../support/trust-schedule.h"
#include "../support/trust-text.h"
#include "trust-market.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <numeric>

namespace ns3::trust::detail
{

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
        Market::SetUp();
        GetPopulation().truth.amountsVary = m_amountSigma > 0;
        const PeerSettings& settings = GetSettings();
        // Two steps short, so that the last timeout falls before the next round.
        m_lookupTimeout =
            Scale(settings.roundLength, 1 - m_spread) - 2 * settings.queryTimeout - TimeStep(2);
        if (!m_lookupTimeout.IsStrictlyPositive())
        {
            throw InputError(
                "a RoundLength of " + FormatNumber(settings.roundLength.GetSeconds()) +
                " s leaves no time for a lookup; it must exceed " +
                FormatNumber(GetShortestRound(Time(), settings.queryTimeout).GetSeconds(), 4) +
                " s, or QueryTimeout be lower");
        }
        m_offering.resize(m_categories);
        for (uint32_t peer = 0; peer < m_peers.size(); ++peer)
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
        std::vector<uint16_t> chosen{static_cast<uint16_t>(m_random.Below(m_categories))};
        if (m_categories > 1 && m_random.Chance(0.5))
        {
            chosen.push_back((chosen[0] + 1 + m_random.Below(m_categories - 1)) % m_categories);
        }
        return chosen;
    }

    void StartRound(uint32_t) override
    {
        for (uint32_t peer = 0; peer < m_peers.size(); ++peer)
        {
            AfterOn(m_peers[peer]->node->GetId(),
                    Scale(GetSettings().roundLength, m_spread * m_random.Uniform()),
                    [this, peer] { MakeRequest(peer); });
        }
    }

    void MakeRequest(uint32_t peer)
    {
        if (!IsExpected(peer))
        {
            return;
        }
        const uint16_t category = m_wants[peer][m_random.Below(m_wants[peer].size())];
        Request request;
        request.requester = peer;
        request.responders = DrawResponders(m_offering[category], peer);
        request.context = m_contextPerCategory ? category : 0;
        request.amount = DrawAmount();
        request.lookupTimeout = m_lookupTimeout;
        request.twoSided = m_ratesBothSides;
        if (m_peers[peer]->IsRunning())
        {
            Open(request);
        }
    }

    /**
     * Walks the providers in random order, skipping those who decline, at a cost set by the cap.
     * The world's stream is drawn from as if all that are expected were present.
     */
    std::vector<uint32_t> DrawResponders(std::vector<uint32_t>& offering, uint32_t requester)
    {
        std::vector<uint32_t> responders;
        const auto add = [&](uint32_t provider) {
            if (provider != requester && m_peers[provider]->IsRunning())
            {
                responders.push_back(provider);
            }
        };
        double passed = m_random.Geometric(m_responseProbability);
        std::size_t drawn = 0;
        for (uint32_t willing = 0; passed < offering.size() && willing < m_maxResponders; ++drawn)
        {
            std::swap(offering[drawn], offering[drawn + m_random.Below(offering.size() - drawn)]);
            willing += offering[drawn] != requester && IsExpected(offering[drawn]) ? 1 : 0;
            add(offering[drawn]);
            passed += 1 + m_random.Geometric(m_responseProbability);
        }
        // Others take the places of the absent, and the order is then put back.
        HashedDraws spare = MakeSpareDraws(uint64_t{GetRoundsStarted()} << 32 | requester);
        std::vector<std::size_t> swapped;
        for (; passed < offering.size() && responders.size() < m_maxResponders; ++drawn)
        {
            swapped.push_back(drawn + spare.Below(offering.size() - drawn));
            std::swap(offering[drawn], offering[swapped.back()]);
            add(offering[drawn]);
            while (++passed < offering.size() && spare.Uniform() >= m_responseProbability)
            {
            }
        }
        for (; !swapped.empty(); swapped.pop_back())
        {
            std::swap(offering[--drawn], offering[swapped.back()]);
        }
        return responders;
    }

    double DrawAmount()
    {
        const double radius = std::sqrt(-2 * std::log(m_random.Uniform())); // Box-Muller
        const double normal = radius * std::cos(2 * M_PI * m_random.Uniform());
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
    std::vector<std::vector<uint32_t>> m_offering; //!< By category.
    std::vector<std::vector<uint16_t>> m_wants;    //!< By peer.
};

NS_TRUST_REGISTER(TradeWorkload, "trade", "CERep's experiment: each peer makes one deal a round");

} // namespace ns3::trust::detail
