// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-setting.h"
#include "ns3/trust-windowed-model.h"

#include <cmath>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/** Equation numbers are the paper's. */
class CeRep : public WindowedModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<CeRep, WindowedModel>("CeRep")
                .AddAttribute("EnoughRatings",
                              "m: the number of ratings that gives full confidence.",
                              DoubleValue(5),
                              MakeDoubleAccessor(&CeRep::m_enoughRatings),
                              MakeDoubleChecker<double>(1))
                .AddAttribute("DeviationPenalty",
                              "Confidence lost per unit of mean deviation among the ratings.",
                              DoubleValue(0.5),
                              toolkit::MakeSettingAccessor<DoubleValue>(
                                  &CeRep::m_deviationPenalty,
                                  "it needs UseConfidence, and a peer that has dealt"),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("InitialCredibility",
                              "c0: the credibility of a witness with no record.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&CeRep::m_initialCredibility),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("UseConfidence",
                              "Whether witnesses send a confidence; if not, it is taken as 1.",
                              BooleanValue(true),
                              MakeBooleanAccessor(&CeRep::m_useConfidence),
                              MakeBooleanChecker());
        return tid;
    }

    Fields GetFields() const override
    {
        return m_useConfidence ? field::VALUE | field::CONFIDENCE : field::VALUE;
    }

    void Observe(const Rating& rating, const Advice& advice) override
    {
        WindowedModel::Observe(rating, advice);
        for (const Recommendation& said : advice)
        {
            const double satisfaction = 1 - std::abs(said.value - rating.value); // (7)
            m_records.Add(said.witness,
                          0,
                          {rating.time, satisfaction, said.confidence},
                          GetWindow());
        }
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override
    {
        const auto own = GetExperience(target, context, now);
        if (!own)
        {
            return std::nullopt;
        }
        Recommendation said;
        said.value = own->trust; // (1)
        said.confidence = Sufficiency(*own) *
                          (1 - m_deviationPenalty.Read(m_useConfidence) * own->deviation); // (4)
        return said;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Mean reputation = GetReputation(target, evidence);
        const auto own = GetExperience(target, evidence.GetContext(), evidence.GetTime());
        if (!own)
        {
            return reputation.Get();
        }
        const double lambda = Sufficiency(*own);
        return lambda * own->trust + (1 - lambda) * reputation.Get(); // (6)
    }

    std::vector<std::string> GetIntermediateNames() const override
    {
        return {"D", "CF", "R"};
    }

    std::optional<double> GetIntermediate(const std::string& name,
                                          PeerId target,
                                          const Evidence& evidence) override
    {
        if (name == "R")
        {
            return GetReputation(target, evidence).GetIfAny();
        }
        const auto own = Recommend(target, evidence.GetContext(), evidence.GetTime());
        return own ? std::optional(name == "D" ? own->value : own->confidence) : std::nullopt;
    }

    std::optional<double> GetCredibility(PeerId witness, double now) override
    {
        return m_records
            .Get(witness,
                 0,
                 now,
                 GetWindow(),
                 [this](const auto& records) {
                     Mean credibility; // (8)
                     for (const WitnessRecord& r : records)
                     {
                         credibility.Add(r.satisfaction,
                                         Weight(r.time, records.back().time) * r.confidence);
                     }
                     return credibility.Get(m_initialCredibility);
                 })
            .value_or(m_initialCredibility);
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return *WindowedModel::GetStateBytes() + m_records.GetBytes();
    }

  private:
    struct WitnessRecord
    {
        double time;
        double satisfaction;
        double confidence;
    };

    Mean GetReputation(PeerId target, const Evidence& evidence)
    {
        Mean reputation; // (5)
        for (const Recommendation& said : evidence.About(target))
        {
            reputation.Add(said.value,
                           *GetCredibility(said.witness, evidence.GetTime()) * said.confidence);
        }
        return reputation;
    }

    double Sufficiency(const Experience& own) const
    {
        return std::min(1.0, own.count / m_enoughRatings); // (2)
    }

    double m_enoughRatings{};
    toolkit::Setting<double> m_deviationPenalty;
    double m_initialCredibility{};
    bool m_useConfidence{};
    SlidingWindow<WitnessRecord, double> m_records;
};

NS_TRUST_REGISTER(CeRep, "cerep", "CERep: witnesses weighted by their record and their confidence");

} // namespace
} // namespace ns3::trust
