// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-counting-model.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-registry.h"

#include <cmath>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

class Average : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<Average, CountingModel>("Average");
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        Mean mean;
        if (const Counts own = GetPooledOwn(target, evidence); own.Total() > 0)
        {
            mean.Add(own.Ratio());
        }
        for (const Recommendation& said : evidence.About(target))
        {
            mean.Add(said.value);
        }
        return mean.Get();
    }
};

class HalfWeighted : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<HalfWeighted, CountingModel>("HalfWeighted");
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE;
    }

    void Observe(const Rating& rating, const Advice& advice) override
    {
        CountingModel::Observe(rating, advice);
        for (const Recommendation& said : advice)
        {
            m_credibility.Get(said.witness).Add(1 - std::abs(said.value - rating.value));
        }
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        Mean known;
        Mean strangers;
        if (const Counts own = GetPooledOwn(target, evidence); own.Total() > 0)
        {
            known.Add(own.Ratio());
        }
        for (const Recommendation& said : evidence.About(target))
        {
            if (const Mean* credibility = m_credibility.Find(said.witness))
            {
                known.Add(said.value, credibility->Get());
            }
            else
            {
                strangers.Add(said.value);
            }
        }
        Mean both;
        both.Add(known.Get(), known.HasWeight() ? 1 : 0);
        both.Add(strangers.Get(), strangers.HasWeight() ? 1 : 0);
        return both.Get();
    }

    std::optional<double> GetCredibility(PeerId witness, double) override
    {
        const Mean* credibility = m_credibility.Find(witness);
        return credibility != nullptr ? credibility->Get() : 0.5;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return *CountingModel::GetStateBytes() + m_credibility.GetBytes();
    }

  private:
    PeerTable<Mean> m_credibility;
};

NS_TRUST_REGISTER(Average, "average", "the mean of the witnesses' mean ratings");
NS_TRUST_REGISTER(HalfWeighted,
                  "half-weighted",
                  "half known witnesses by credibility, half strangers");

} // namespace
} // namespace ns3::trust
