// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-model.h"
#include "ns3/trust-peer-table.h"
#include "ns3/trust-registry.h"

namespace ns3::trust
{

namespace
{

using namespace toolkit;

/** Ganeriwal and Srivastava's framework for sensor networks. Equation numbers are the paper's. */
class Rfsn : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<Rfsn, TrustModel>("Rfsn")
                .AddAttribute("Fading",
                              "Factor by which own counts of a peer fall at each rating of it.",
                              DoubleValue(0.98),
                              MakeDoubleAccessor(&Rfsn::m_fading),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("ShareAbove",
                              "A record is told, and believed, only if its E is above this.",
                              DoubleValue(0.9),
                              MakeDoubleAccessor(&Rfsn::m_shareAbove),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::COUNT;
    }

    void Observe(const Rating& rating, const Advice&) override
    {
        // Counts rise towards 1 / (1 - fading), and E towards this.
        if (m_own.GetBytes() == 0 && (2 - m_fading) / (3 - 2 * m_fading) <= m_shareAbove)
        {
            Warn("with this Fading no record of rfsn can reach its ShareAbove, so honest peers "
                 "give no advice");
        }
        Counts& own = m_own.Get(rating.target, rating.context);
        own = {m_fading * own.good + rating.value, m_fading * own.bad + 1 - rating.value};
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double) override
    {
        return GetOwn(target, context).Recommend();
    }

    bool IsWorthTelling(const Recommendation& said) const override
    {
        return Counts{said.Good(), said.Bad()}.Expected() > m_shareAbove;
    }

    void Prepare(const Evidence& evidence) override
    {
        m_context = evidence.GetContext();
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        constexpr double ROUNDING = 1e-6; // Of a float.
        Counts pool = GetOwn(target, evidence.GetContext());
        for (const Recommendation& said : evidence.About(target))
        {
            // A peer with another model may send any report.
            if (Counts{said.Good(), said.Bad()}.Expected() > m_shareAbove - ROUNDING)
            {
                const Counts witness = GetOwn(said.witness, evidence.GetContext());
                const double weight =
                    2 * witness.good /
                    ((witness.bad + 2) * (said.count + 2) + 2 * witness.good); // (17), (18)
                pool.Add(weight * said.Good(), weight * said.Bad());
            }
        }
        return pool.Expected();
    }

    std::optional<double> GetCredibility(PeerId witness, double) override
    {
        return GetOwn(witness, m_context).Expected();
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return m_own.GetBytes();
    }

  private:
    Counts GetOwn(PeerId peer, Context context)
    {
        const Counts* own = m_own.Find(peer, context);
        return own != nullptr ? *own : Counts{};
    }

    double m_fading{};
    double m_shareAbove{};
    PeerTable<Counts> m_own;
    Context m_context{0}; //!< Of the latest lookup.
};

NS_TRUST_REGISTER(Rfsn,
                  "rfsn",
                  "RFSN: only good reports are told, weighted by how their witnesses served");

} // namespace

} // namespace ns3::trust
