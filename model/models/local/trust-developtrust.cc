// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-model.h"
#include "ns3/trust-peer-table.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <cmath>
#include <numeric>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/** Yu and Singh's weighted majority. */
class DevelopTrust : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<DevelopTrust, TrustModel>("DevelopTrust")
                .AddAttribute("History",
                              "How many of the latest ratings of a peer are kept.",
                              UintegerValue(10),
                              MakeUintegerAccessor(&DevelopTrust::m_history),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("Penalty",
                              "Share of its weight that a wholly wrong witness loses.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&DevelopTrust::m_penalty),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "DivideByWitnesses",
                    "Divide the weighted sum by the number of witnesses, not by their weight.",
                    BooleanValue(false),
                    MakeBooleanAccessor(&DevelopTrust::m_divideByWitnesses),
                    MakeBooleanChecker());
        return tid;
    }

    void Observe(const Rating& rating, const Advice& advice) override
    {
        auto& ratings = m_ratings.Get(rating.target, rating.context);
        ratings.push_back(rating.value);
        if (ratings.size() > m_history)
        {
            ratings.erase(ratings.begin());
        }
        for (const Recommendation& said : advice)
        {
            m_weights.Get(said.witness, 0, 1) *=
                1 - m_penalty * std::abs(said.value - rating.value);
        }
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double) override
    {
        const auto* ratings = m_ratings.Find(target, context);
        if (ratings == nullptr)
        {
            return std::nullopt;
        }
        Recommendation said;
        said.count = ratings->size();
        said.value = std::accumulate(ratings->begin(), ratings->end(), 0.0) / said.count;
        return said;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Advice& advice = evidence.About(target);
        Mean prediction;
        for (const Recommendation& said : advice)
        {
            prediction.Add(said.value, *GetCredibility(said.witness, evidence.GetTime()));
        }
        if (m_divideByWitnesses)
        {
            prediction.weight = advice.size();
        }
        const auto own = Recommend(target, evidence.GetContext(), evidence.GetTime());
        if (!own)
        {
            return prediction.Get();
        }
        const double share = own->count / m_history;
        return share * own->value + (1 - share) * prediction.Get();
    }

    std::optional<double> GetCredibility(PeerId witness, double) override
    {
        const double* weight = m_weights.Find(witness);
        return weight != nullptr ? *weight : 1;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        std::size_t bytes = m_weights.GetBytes();
        for (const auto& ratings : m_ratings.GetValues())
        {
            bytes += sizeof(uint64_t) + ratings.size() * sizeof(double);
        }
        return bytes;
    }

  private:
    uint32_t m_history{};
    double m_penalty{};
    bool m_divideByWitnesses{};
    PeerTable<std::vector<double>> m_ratings;
    PeerTable<double> m_weights;
};

NS_TRUST_REGISTER(DevelopTrust,
                  "developtrust",
                  "weighted majority: a witness loses weight with each error");

} // namespace
} // namespace ns3::trust
