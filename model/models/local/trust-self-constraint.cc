// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-model.h"
#include "ns3/trust-peer-table.h"
#include "ns3/trust-registry.h"

#include <cmath>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/** Trust moves toward each outcome by a step that grows with the surprise. */
class SelfConstraint : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<SelfConstraint, TrustModel>("SelfConstraint")
                .AddAttribute("Lambda",
                              "How strongly a surprise moves trust.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&SelfConstraint::m_lambda),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("InitialTrust",
                              "Trust in a stranger.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&SelfConstraint::m_initial),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("DirectWeight",
                              "Weight of direct trust against recommended trust, where both exist.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&SelfConstraint::m_directWeight),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::CHAIN;
    }

    void Observe(const Rating& rating, const Advice&) override
    {
        double& trust = m_direct.Get(rating.target, rating.context, m_initial);
        const double theta =
            std::expm1(m_lambda * std::abs(rating.value - trust)) / (std::exp(m_lambda) + 1);
        trust = theta * rating.value + (1 - theta) * trust;
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double) override
    {
        const double* trust = m_direct.Find(target, context);
        return trust != nullptr ? std::optional(Recommendation{NO_PEER, target, *trust})
                                : std::nullopt;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Mean recommended = GetRecommended(target, evidence);
        const double* direct = m_direct.Find(target, evidence.GetContext());
        if (direct == nullptr)
        {
            return recommended.Get(m_initial);
        }
        return m_directWeight * *direct + (1 - m_directWeight) * recommended.Get(*direct);
    }

    std::vector<std::string> GetIntermediateNames() const override
    {
        return {"TD", "TR"};
    }

    std::optional<double> GetIntermediate(const std::string& name,
                                          PeerId target,
                                          const Evidence& evidence) override
    {
        if (name == "TR")
        {
            return GetRecommended(target, evidence).GetIfAny();
        }
        const double* direct = m_direct.Find(target, evidence.GetContext());
        return direct != nullptr ? std::optional(*direct) : std::nullopt;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return m_direct.GetBytes();
    }

  private:
    Mean GetRecommended(PeerId target, const Evidence& evidence)
    {
        Mean recommended;
        for (const Recommendation& said : evidence.About(target))
        {
            const double* firstHop = m_direct.Find(said.via, evidence.GetContext());
            recommended.Add((firstHop != nullptr ? *firstHop : UNKNOWN_HOP_TRUST) * said.chain *
                            said.value);
        }
        return recommended;
    }

    double m_lambda{};
    double m_initial{};
    double m_directWeight{};
    PeerTable<double> m_direct;
};

NS_TRUST_REGISTER(SelfConstraint,
                  "self-constraint",
                  "slow to rise and quick to fall, with trust carried along referral chains");

} // namespace
} // namespace ns3::trust
