// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-counting-model.h"
#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class Recency : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<Recency, CountingModel>("Recency")
                .AddAttribute("Decay",
                              "Factor on a witness's weight for each that rated the target later.",
                              DoubleValue(0.7),
                              MakeDoubleAccessor(&Recency::m_decay),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Prior",
                              "The trust in a peer of whom nothing is known.",
                              DoubleValue(0.55),
                              MakeDoubleAccessor(&Recency::m_prior),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("PriorWeight",
                              "Its weight, against 1 for the latest witness.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&Recency::m_priorWeight),
                              MakeDoubleChecker<double>(0, 1e6));
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::TIME;
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override
    {
        auto said = CountingModel::Recommend(target, context, now);
        if (said)
        {
            said->time = GetLastDealTime(target, context);
        }
        return said;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        Advice words = evidence.About(target);
        if (GetPooledOwn(target, evidence).Total() > 0)
        {
            words.push_back(*Recommend(target, evidence.GetContext(), evidence.GetTime()));
        }
        std::stable_sort(words.begin(), words.end(), [](const auto& a, const auto& b) {
            return a.time < b.time;
        });
        Mean mean;
        for (const Recommendation& said : words)
        {
            mean = {m_decay * mean.sum + said.value, m_decay * mean.weight + 1};
        }
        mean.Add(m_prior, m_priorWeight);
        return mean.Get(m_prior);
    }

  private:
    double m_decay{};
    double m_prior{};
    double m_priorWeight{};
};

NS_TRUST_REGISTER(Recency, "recency", "a mean in which the latest witnesses count the most");

} // namespace
} // namespace ns3::trust
