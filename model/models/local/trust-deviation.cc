// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/double.h"
#include "ns3/trust-counting-model.h"
#include "ns3/trust-registry.h"

#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace ns3::trust
{

namespace
{

using namespace toolkit;

/** After Buchegger and Le Boudec: a report counts if it is close to one's own view, or its
 * witness's usually are. */
class Deviation : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<Deviation, CountingModel>("Deviation")
                .AddAttribute("Tolerance",
                              "d: how far a report's E may be from one's own, and pass.",
                              DoubleValue(0.3),
                              MakeDoubleAccessor(&Deviation::m_tolerance),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Trustworthy",
                              "The E of a witness's record above which its reports count untested.",
                              DoubleValue(0.75),
                              MakeDoubleAccessor(&Deviation::m_trustworthy),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Weight",
                              "Of a report's counts, against own ones.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&Deviation::m_weight),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("Fading",
                              "Factor by which a witness's record falls at each test.",
                              DoubleValue(0.98),
                              MakeDoubleAccessor(&Deviation::m_fading),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

    /** A report that is heard again unchanged is no new test of its witness. */
    void Prepare(const Evidence& evidence) override
    {
        for (const PeerId target : evidence.GetTargets())
        {
            for (const Recommendation& said : evidence.About(target))
            {
                const auto [tested, first] =
                    m_tested.try_emplace({said.witness, target, evidence.GetContext()});
                if (std::exchange(tested->second, {said.value, said.count}) !=
                        std::pair{said.value, said.count} ||
                    first)
                {
                    const double pass = Passes(said, evidence) ? 1 : 0;
                    Counts& record = m_records.Get(said.witness);
                    record = {m_fading * record.good + pass, m_fading * record.bad + 1 - pass};
                }
            }
        }
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        Counts pool = GetPooledOwn(target, evidence);
        for (const Recommendation& said : evidence.About(target))
        {
            if (Passes(said, evidence) ||
                *GetCredibility(said.witness, evidence.GetTime()) > m_trustworthy)
            {
                pool.Add(m_weight * said.Good(), m_weight * said.Bad());
            }
        }
        return pool.Expected();
    }

    std::optional<double> GetCredibility(PeerId witness, double) override
    {
        const Counts* record = m_records.Find(witness);
        return record != nullptr ? record->Expected() : 0.5;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return *CountingModel::GetStateBytes() + m_records.GetBytes() +
               m_tested.size() * sizeof(decltype(m_tested)::value_type);
    }

  private:
    bool Passes(const Recommendation& said, const Evidence& evidence)
    {
        constexpr double ROUNDING = 1e-6; // Of a float: three good deals are exactly 0.3 from none.
        const Counts own = GetOwn(said.target, evidence.GetContext(), evidence.GetTime());
        return std::abs(Counts{said.Good(), said.Bad()}.Expected() - own.Expected()) <=
               m_tolerance + ROUNDING;
    }

    double m_tolerance{};
    double m_trustworthy{};
    double m_weight{};
    double m_fading{};
    PeerTable<Counts> m_records;
    /** The value and count last tested, by witness, target and context. */
    std::map<std::tuple<PeerId, PeerId, Context>, std::pair<double, double>> m_tested;
};

NS_TRUST_REGISTER(Deviation,
                  "deviation",
                  "reports that are close to one's own view, or from witnesses whose reports were");

} // namespace

} // namespace ns3::trust
