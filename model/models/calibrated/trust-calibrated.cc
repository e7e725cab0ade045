// SPDX-License-Identifier: GPL-2.0-only

#include "trust-copies.h"
#include "trust-hearing.h"
#include "trust-hedge.h"
#include "trust-witness-book.h"

#include "ns3/double.h"
#include "ns3/trust-counting-model.h"
#include "ns3/trust-counts.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace ns3::trust::detail
{
namespace
{

using namespace toolkit;

/** Page's cumulative sum, between "the provider is as it was" and "it changed when the surprises
 * began". */
struct ChangeDetector
{
    /** `before` is the provider's counts without this rating. True if it changed; `since` then
     * holds its new counts. */
    bool Add(double rating, const Counts& before, double threshold)
    {
        if (logOdds <= 0)
        {
            since = {};
        }
        const auto logProbability = [rating](const Counts& counts) {
            return rating * std::log(counts.Expected()) +
                   (1 - rating) * std::log(1 - counts.Expected());
        };
        logOdds = std::max(0.0, logOdds + logProbability(since) - logProbability(before));
        since.Add(rating, 1 - rating);
        const bool changed = logOdds > threshold;
        logOdds = changed ? 0 : logOdds;
        return changed;
    }

    double logOdds{0};
    Counts since;
};

/**
 * Where ratings are people's opinions, a rater follows the latest of them, is kinder or harsher
 * than others, and answers a rating in kind. This corrects the trust in a stranger for all three.
 */
class FirstImpression
{
  public:
    struct Stranger
    {
        double trust;
        std::optional<double> latest;   //!< The newest report of it.
        std::optional<double> returned; //!< Its own rating of this peer.
    };

    double Correct(const Stranger& stranger) const
    {
        return m_returned.Pull(Follow(stranger) + GetHabit(), stranger.returned);
    }

    void Learn(const Stranger& stranger, double rating)
    {
        constexpr double FADING = 0.7; // For each later rating.
        const double followed = Follow(stranger);
        m_returned.Learn(followed + GetHabit(), stranger.returned, rating);
        m_latest.Learn(stranger.trust, stranger.latest, rating - GetHabit());
        m_excess = FADING * m_excess + rating - followed;
        m_ratings = FADING * m_ratings + 1;
    }

  private:
    /** The share of the way from a prediction to a cue at which the rating falls, by least squares.
     */
    class Influence
    {
      public:
        explicit Influence(double share)
            : m_products(share * m_squares)
        {
        }

        double Pull(double predicted, std::optional<double> cue) const
        {
            return predicted + m_products / m_squares * (cue.value_or(predicted) - predicted);
        }

        void Learn(double predicted, std::optional<double> cue, double rating)
        {
            const double gap = cue.value_or(predicted) - predicted;
            m_products += gap * (rating - predicted);
            m_squares += gap * gap;
        }

      private:
        double m_squares{1}; //!< The starting share weighs as one gap of 1.
        double m_products;
    };

    double Follow(const Stranger& stranger) const
    {
        return m_latest.Pull(stranger.trust, stranger.latest);
    }

    double GetHabit() const
    {
        constexpr double NEUTRAL_RATINGS = 2;
        return m_excess / (m_ratings + NEUTRAL_RATINGS);
    }

    Influence m_latest{0.25};
    Influence m_returned{0.65};
    double m_excess{0};
    double m_ratings{0};
};

/** doc/models/calibrated.rst derives it. */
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
        if (rating.context == m_lookup.GetContext())
        {
            ReviewLookup(rating, advice);
        }
        CountingModel::Observe(rating, advice);
        ChangeDetector& detector = m_detectors.Get(rating.target, rating.context);
        if (detector.Add(rating.value, before, m_changeThreshold))
        {
            ReplaceOwn(rating.target, rating.context, detector.since);
        }
        m_gradedness.Add(4 * rating.value * (1 - rating.value));
        UpdateGradedness();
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
        if (m_references > 0 && GetOwnId() != NO_PEER && (!m_gradedness.HasWeight() || m_opinions))
        {
            known.push_back(GetOwnId());
        }
        return known;
    }

    void Prepare(const Evidence& evidence) override
    {
        const double now = evidence.GetTime();
        const Context context = evidence.GetContext();
        m_wasExperienced = m_gradedness.HasWeight();
        NoteGradednessHeard(evidence);
        m_lookup = Evidence(now, evidence.About(GetOwnId()), context);
        m_copies.Trim(COPIES_PER_WITNESS * m_maxWitnesses);
        m_hearing = Hearing(
            evidence,
            GetSettings(),
            [&](PeerId provider) { return GetLikelihood(GetOwn(provider, context, now)); },
            [&](PeerId witness, float copies, uint32_t known) {
                return m_copies.Weigh(witness, copies, known, now, m_memory);
            });
        for (const PeerId target : evidence.GetTargets())
        {
            Anchor(target, context, evidence.About(target), now);
        }
        m_book.UpdateShares(now, GetLimits());
        m_hearing.Deliberate([&](PeerId witness) { return GetBelief(witness, now); });
        std::vector<double> hearsay;
        for (const PeerId target : evidence.GetTargets())
        {
            if (target != GetOwnId() && IsStranger(target, evidence))
            {
                hearsay.push_back(MeanOf(m_hearing.Believe(target, m_prior, nullptr)));
            }
        }
        m_hedge.SetScale(hearsay);
        m_lessons = {};
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Curve belief = m_hedge.Believe(GetCase(target, evidence));
        if (!evidence.About(target).empty())
        {
            AddScaled(m_lessons, belief, 1);
        }
        const double trust =
            (m_opinions || m_gradednessHeard.GetIfAny().value_or(0) > 0.5) &&
                    IsStranger(target, evidence)
                ? m_impression.Correct(Describe(target, belief, evidence.About(target)))
                : MeanOf(belief);
        return std::clamp(trust, 0.0, 1.0);
    }

    std::optional<double> GetUncertainty(PeerId target, const Evidence& evidence) override
    {
        return std::sqrt(VarianceOf(m_hedge.Believe(GetCase(target, evidence))));
    }

    std::optional<double> GetCredibility(PeerId witness, double now) override
    {
        return std::min(1.0F, GetBelief(witness, now)[HONEST]);
    }

    /**
     * An inverted witness is as useful as an honest one. All whose direction is fairly clear are
     * equal: to rank them would have every peer ask the same few, who know few providers. A copy
     * of others adds little.
     */
    std::optional<double> GetUsefulness(PeerId witness, double now) override
    {
        const ByDistortion belief = GetBelief(witness, now);
        const float direction = belief[HONEST] + belief[NOISY] / 2 - belief[INVERTED];
        return std::min(1.0F, 2 * m_copies.GetWeight(witness)) *
               std::min(1.0F, 2 * std::abs(direction));
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return *CountingModel::GetStateBytes() + m_detectors.GetBytes() + m_book.GetBytes() +
               m_copies.GetBytes() + sizeof(m_prior) + sizeof(m_hedge) + sizeof(m_impression);
    }

  private:
    /** A witness's copies take far less room to note than its record. */
    static constexpr std::size_t COPIES_PER_WITNESS = 8;

    WitnessBook::Limits GetLimits() const
    {
        return {m_memory, m_maxWitnesses, m_maxComparisons};
    }

    /** Nobody is believed to have dealt with one provider much more often than this peer has with
     * all. */
    Hearing::Settings GetSettings() const
    {
        return {std::min(m_maxCount, 1 + m_gradedness.weight / 2),
                m_outcomesPerRating,
                m_changeRate};
    }

    void NoteGradednessHeard(const Evidence& evidence)
    {
        Mean heard;
        for (const PeerId target : evidence.GetTargets())
        {
            for (const Recommendation& said : evidence.About(target))
            {
                heard.Add(4 * said.value * (1 - said.value), said.count == 1 ? 1 : 0);
            }
        }
        m_gradednessHeard = heard.HasWeight() ? heard : m_gradednessHeard;
        UpdateGradedness();
    }

    /**
     * A rating between 0 and 1 varies less than a success or failure does, and so says more.
     * Ratings that keep to the middle of the scale are taken for people's opinions.
     */
    void UpdateGradedness()
    {
        constexpr double MOST_HEARD = 4; // In own ratings, which a liar cannot fake.
        Mean ratings = m_gradedness;
        ratings.Add(m_gradednessHeard.GetIfAny().value_or(0),
                    std::min(m_gradednessHeard.weight, MOST_HEARD));
        const double gradedness = ratings.GetIfAny().value_or(0);
        m_outcomesPerRating = 1 / std::max(1 - gradedness, 1.0 / 16);
        m_opinions = gradedness > 0.5;
    }

    bool IsStranger(PeerId target, const Evidence& evidence)
    {
        return GetOwn(target, evidence.GetContext(), evidence.GetTime()).Total() <= 0;
    }

    FirstImpression::Stranger Describe(PeerId target,
                                       const Curve& belief,
                                       const Advice& advice) const
    {
        FirstImpression::Stranger stranger{MeanOf(belief), {}, {}};
        // Liars can pass outcomes off as opinions, so their word alone lets no cue count.
        if (!m_opinions)
        {
            return stranger;
        }
        const auto older = [](const auto& a, const auto& b) { return a.time < b.time; };
        if (!advice.empty())
        {
            stranger.latest = std::max_element(advice.begin(), advice.end(), older)->value;
        }
        for (const Recommendation& said : m_lookup.About(GetOwnId()))
        {
            stranger.returned = said.witness == target ? said.value : stranger.returned;
        }
        return stranger;
    }

    /** Hold what the latest lookup foretold against a rating, before that is counted. */
    void ReviewLookup(const Rating& rating, const Advice& advice)
    {
        const Evidence now(rating.time, {}, rating.context);
        const Hedge::Case provider = GetCase(rating.target, now);
        if (IsStranger(rating.target, now))
        {
            m_impression.Learn(Describe(rating.target, m_hedge.Believe(provider), advice),
                               rating.value);
        }
        // With no outcome to check witnesses on, the advice could only be guessed at.
        if (m_wasExperienced)
        {
            m_hedge.Score(provider, Likelihood(rating.value, m_outcomesPerRating), rating.time);
        }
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

    Hedge::Case GetCase(PeerId target, const Evidence& evidence)
    {
        const Curve* own = GetLikelihood(GetPooledOwn(target, evidence));
        const Curve hearsay = m_hearing.Believe(target, m_prior, nullptr);
        return {own != nullptr ? m_hearing.Believe(target, m_prior, own) : hearsay,
                own,
                MeanOf(hearsay)};
    }

    /** Hold what witnesses said of a provider against own experience of it, if there is any. */
    void Anchor(PeerId provider, Context context, const Advice& advice, double now)
    {
        const Curve* likelihood = GetLikelihood(GetOwn(provider, context, now));
        if (likelihood == nullptr)
        {
            return;
        }
        // From a uniform prior: the learnt one comes from the witnesses, and would confirm them.
        const Curve own = BeliefFrom(likelihood);
        for (const Recommendation& said : advice)
        {
            const Readings& readings = Readings::Of(said.value, GetSettings().CountOutcomes(said));
            m_book.Compare(said.witness,
                           m_copies.GetWeight(said.witness),
                           provider,
                           context,
                           Logarithm(readings.Judge(own)),
                           now,
                           GetLimits());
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
    CopyRecord m_copies;
    Hearing m_hearing;
    Evidence m_lookup{0};         //!< The latest, with only what it heard of this peer.
    bool m_wasExperienced{false}; //!< The peer had rated anyone by then.
    Hedge m_hedge;
    FirstImpression m_impression;
    bool m_opinions{false};
    Mean m_gradedness;      //!< Of own ratings' 4 v (1 - v), which is 0 for ratings of 0 and 1.
    Mean m_gradednessHeard; //!< The same, of witnesses' single ratings.
    double m_outcomesPerRating{1};
    Curve m_prior{Constant(1.0F / GRID_POINTS)};
    Curve m_seen{};
    Curve m_lessons{}; //!< The beliefs of the latest lookup.
};

NS_TRUST_REGISTER(Calibrated, "calibrated", "learns how each witness distorts, and undoes it");

} // namespace
} // namespace ns3::trust::detail
