// SPDX-License-Identifier: GPL-2.0-only

#include "trust-change-detector.h"
#include "trust-hearing.h"
#include "trust-witness-book.h"

#include "ns3/double.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <utility>

namespace ns3::trust::detail
{
namespace
{

using namespace toolkit;

/** doc/calibrated.rst derives it. */
class Calibrated : public CountingModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<Calibrated, CountingModel>("Calibrated")
                .AddAttribute("MaxCount",
                              "The most ratings that a report is believed to rest on.",
                              DoubleValue(32),
                              MakeDoubleAccessor(&Calibrated::m_maxCount),
                              MakeDoubleChecker<double>(1, 128))
                .AddAttribute("Memory",
                              "Factor by which a witness's record fades each round.",
                              DoubleValue(0.95),
                              MakeDoubleAccessor(&Calibrated::m_memory),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("ChangeRate",
                              "Expected changes of a provider's quality, per round.",
                              DoubleValue(0.01),
                              MakeDoubleAccessor(&Calibrated::m_changeRate),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "ChangeThreshold",
                    "Log odds of a change at which own counts of a provider start afresh.",
                    DoubleValue(6),
                    MakeDoubleAccessor(&Calibrated::m_changeThreshold),
                    MakeDoubleChecker<double>(0))
                .AddAttribute("References",
                              "Known providers that a query lists.",
                              UintegerValue(12),
                              MakeUintegerAccessor(&Calibrated::m_references),
                              MakeUintegerChecker<uint32_t>())
                .AddAttribute("MaxWitnesses",
                              "Witnesses whose record is kept.",
                              UintegerValue(128),
                              MakeUintegerAccessor(&Calibrated::m_maxWitnesses),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("MaxComparisons",
                              "Providers in each witness's record.",
                              UintegerValue(48),
                              MakeUintegerAccessor(&Calibrated::m_maxComparisons),
                              MakeUintegerChecker<uint32_t>(1));
        return tid;
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::COUNT | field::TIME;
    }

    void Observe(const Rating& rating, const Advice& advice) override
    {
        const Counts before = GetOwn(rating.target, rating.context, rating.time);
        CountingModel::Observe(rating, advice);
        ChangeDetector& detector = m_detectors.Get(rating.target, rating.context);
        if (detector.Add(rating.value, before, m_changeThreshold))
        {
            ReplaceOwn(rating.target, rating.context, detector.since);
        }
        m_gradedness.Add(4 * rating.value * (1 - rating.value));
        m_outcomesPerRating = OutcomesPerRating(m_gradedness);
        Anchor(rating.target, rating.context, advice, rating.time);
        LearnPrior(Likelihood(rating.value, m_outcomesPerRating));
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

    std::vector<PeerId> GetReferences(Context context, double now) override
    {
        std::vector<PeerId> known = GetKnown(context, now);
        known.resize(std::min<std::size_t>(known.size(), m_references));
        return known;
    }

    void Prepare(const Evidence& evidence) override
    {
        const double now = evidence.GetTime();
        const Context context = evidence.GetContext();
        Mean graded = m_gradedness;
        for (const PeerId target : evidence.GetTargets())
        {
            for (const Recommendation& said : evidence.About(target))
            {
                if (said.count == 1)
                {
                    graded.Add(4 * said.value * (1 - said.value), 0.1);
                }
            }
        }
        m_outcomesPerRating = OutcomesPerRating(graded);
        m_hearing = Hearing(evidence, {m_maxCount, m_outcomesPerRating, m_changeRate});
        for (const PeerId target : evidence.GetTargets())
        {
            Anchor(target, context, evidence.About(target), now);
        }
        m_book.UpdateShares(now, GetLimits());
        m_hearing.Deliberate([&](PeerId witness) { return GetBelief(witness, now); },
                             [&](PeerId provider) { return GetOwnBelief(provider, context, now); });
        m_lessons = {};
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Curve belief = Believe(target, evidence);
        if (!evidence.About(target).empty())
        {
            AddScaled(m_lessons, belief, 1);
        }
        return std::clamp(Moment(belief, 1), 0.0, 1.0);
    }

    std::optional<double> GetUncertainty(PeerId target, const Evidence& evidence) override
    {
        const Curve belief = Believe(target, evidence);
        return std::sqrt(std::max(0.0, Moment(belief, 2) - Moment(belief, 1) * Moment(belief, 1)));
    }

    std::optional<double> GetCredibility(PeerId witness, double now) override
    {
        return std::min(1.0F, GetBelief(witness, now)[HONEST]);
    }

    /**
     * An inverted witness is as useful as an honest one. All whose direction is fairly clear are
     * equal: to rank them would have every peer ask the same few, who know few providers.
     */
    std::optional<double> GetUsefulness(PeerId witness, double now) override
    {
        const ByDistortion belief = GetBelief(witness, now);
        return std::min(
            1.0F,
            2 * std::abs(1 - belief[UNINFORMATIVE] - belief[NOISY] / 2 - 2 * belief[INVERTED]));
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return *CountingModel::GetStateBytes() + m_detectors.GetBytes() + m_book.GetBytes() +
               sizeof(m_prior);
    }

  private:
    WitnessBook::Limits GetLimits() const
    {
        return {m_memory, m_maxWitnesses, m_maxComparisons};
    }

    /** A rating between 0 and 1 varies less than a success or failure does, and so says more. */
    static double OutcomesPerRating(const Mean& gradedness)
    {
        return 1 / std::max(1 - gradedness.Get(), 1.0 / 16);
    }

    static double Moment(const Curve& belief, int order)
    {
        double sum = 0;
        for (std::size_t i = 0; i < GRID_POINTS; ++i)
        {
            sum += belief[i] * (order == 1 ? QualityAt(i) : QualityAt(i) * QualityAt(i));
        }
        return sum;
    }

    ByDistortion GetBelief(PeerId witness, double now)
    {
        return Posterior(m_book.GetShares(), m_book.GetEvidence(witness, now, GetLimits()));
    }

    const Curve* GetLikelihood(const Counts& own) const
    {
        return own.Total() > 0 ? &Likelihood(own.Ratio(), own.Total() * m_outcomesPerRating)
                               : nullptr;
    }

    /** From a uniform prior: the learnt one comes from the witnesses, and would confirm them. */
    Curve GetOwnBelief(PeerId provider, Context context, double now)
    {
        const Curve* own = GetLikelihood(GetOwn(provider, context, now));
        return NormalisedProduct(own != nullptr ? *own : Constant(1), Constant(1));
    }

    Curve Believe(PeerId target, const Evidence& evidence)
    {
        return m_hearing.Believe(target, m_prior, GetLikelihood(GetPooledOwn(target, evidence)));
    }

    /** Hold what witnesses said of a provider against own experience of it, if there is any. */
    void Anchor(PeerId provider, Context context, const Advice& advice, double now)
    {
        if (GetOwn(provider, context, now).Total() <= 0)
        {
            return;
        }
        const Curve own = GetOwnBelief(provider, context, now);
        for (const Recommendation& said : advice)
        {
            const Readings readings(said.value,
                                    std::min(said.count, m_maxCount) * m_outcomesPerRating);
            m_book.Compare(said.witness, provider, context, readings.Judge(own), now, GetLimits());
        }
    }

    /** Strangers are expected to be like the providers that were lately heard of or dealt with. */
    void LearnPrior(const Curve& own)
    {
        constexpr float FADING = 0.99F;     // For each provider that comes after.
        constexpr float UNIFORM_WEIGHT = 2; // Providers.
        Curve seen = std::exchange(m_lessons, {});
        AddScaled(seen, NormalisedProduct(m_prior, own), 1);
        AddScaled(seen, m_seen, std::pow(FADING, Dot(seen, Constant(1))));
        m_seen = seen;
        // Smoothed, or the prior would grow a spike at each provider that is heard of again and
        // again.
        for (int pass = 0; pass < 4; ++pass)
        {
            const Curve rough = seen;
            for (std::size_t i = 0; i < GRID_POINTS; ++i)
            {
                seen[i] = (rough[i > 0 ? i - 1 : i] + 2 * rough[i] +
                           rough[std::min(i + 1, GRID_POINTS - 1)]) /
                          4;
            }
        }
        AddScaled(seen, Constant(UNIFORM_WEIGHT / GRID_POINTS), 1);
        m_prior = NormalisedProduct(seen, Constant(1));
    }

    double m_maxCount{};
    double m_memory{};
    double m_changeRate{};
    double m_changeThreshold{};
    uint32_t m_references{};
    uint32_t m_maxWitnesses{};
    uint32_t m_maxComparisons{};
    PeerTable<ChangeDetector> m_detectors;
    WitnessBook m_book;
    Hearing m_hearing;
    Mean m_gradedness{0, 0.001}; //!< Of 4 v (1 - v), which is 0 for ratings of 0 and 1.
    double m_outcomesPerRating{1};
    Curve m_prior{Constant(1.0F / GRID_POINTS)};
    Curve m_seen{};
    Curve m_lessons{}; //!< The beliefs of the latest lookup.
};

NS_TRUST_REGISTER(Calibrated, "calibrated", "learns how each witness distorts, and undoes it");

} // namespace
} // namespace ns3::trust::detail
