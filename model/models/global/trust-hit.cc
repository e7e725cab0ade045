// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hit-formulas.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <boost/container/flat_map.hpp>
#include <boost/container/flat_set.hpp>

#include <set>
#include <utility>

namespace ns3::trust::detail
{
namespace
{

using namespace toolkit;

/**
 * A provider's manager is sent each single rating. It keeps every rater's local reputation of the
 * provider, and lets each new rating judge the others. A rater's manager turns those judgements
 * into C_j.
 */
class HitKeeper : public ScoreKeeper
{
  public:
    struct Settings
    {
        double tau; //!< Rounds.
        double credibilityToJudge;
        uint32_t judgesToLoseRight;
        bool live; //!< A rating is taken in as it arrives, and not as the next epoch begins.
    };

    explicit HitKeeper(const Settings& settings)
        : m_settings(settings)
    {
    }

    Advice Answer(PeerId target, double now) override
    {
        Advice raters;
        if (const auto histories = m_histories.find(target); histories != m_histories.end())
        {
            raters.reserve(histories->second.size());
            for (const auto& [rater, history] : histories->second)
            {
                raters.push_back({rater,
                                  target,
                                  history.LocalReputation(now, m_settings.tau),
                                  m_standings[rater].credibility,
                                  1,
                                  history.totalAmount});
            }
        }
        return raters;
    }

    uint32_t GetSteps() const override
    {
        return 4;
    }

    void Step(uint32_t step, Post& post) override
    {
        if (step == 0)
        {
            for (const auto& [said, arrivedAt] : std::exchange(m_arrivals, {}))
            {
                TakeIn(said, arrivedAt);
            }
            m_dueVerdicts = std::exchange(m_newVerdicts, {});
            for (const auto& entry : m_standings)
            {
                post.Send(post.GetManagerOf(entry.first), {RATES_HERE, entry.first});
            }
        }
        else if (step == 2)
        {
            SendJudgements(post);
        }
        else
        {
            SendCredibility(post, step == 3);
        }
    }

    void Receive(const Score& score, PeerId fromManager) override
    {
        const double value = std::min(score.value, 1.0);
        if (score.kind == RATES_HERE)
        {
            m_judged[score.subject].audience.insert(fromManager);
        }
        else if (score.kind == JUDGEMENT)
        {
            Judged& judged = m_judged[score.subject];
            judged.judgements[{score.other, score.third}] = value;
            judged.changed = true;
        }
        else
        {
            m_standings[score.subject] = {value, score.kind == CREDIBILITY};
        }
    }

    std::size_t GetStateBytes() const override
    {
        constexpr std::size_t ARRIVAL_BYTES = 32; // Rater, target, rating, amount and time.
        std::size_t bytes = m_arrivals.size() * ARRIVAL_BYTES + BytesWithin(m_histories) +
                            BytesWithin(m_agreements) + BytesOf(m_standings);
        for (const auto& entry : m_judged)
        {
            bytes += BytesOf(entry.second.judgements) + BytesOf(entry.second.audience);
        }
        return bytes;
    }

  private:
    enum Kind : uint8_t
    {
        RATES_HERE,
        JUDGEMENT,
        CREDIBILITY,
        CREDIBILITY_NO_RIGHT
    };

    struct Standing
    {
        double credibility{0.5};
        bool mayJudge{true};
    };

    struct Judged
    {
        /** C_ijx by (i, x). */
        boost::container::flat_map<std::pair<PeerId, PeerId>, double> judgements;
        boost::container::flat_set<PeerId> audience; //!< Managers that hold its ratings.
        Mean byJudge;
        bool changed{false};
    };

    /** What one rating makes of the earlier raters. It waits until the rater's right to judge is
     * known here. */
    struct Verdict
    {
        PeerId target;
        PeerId judge;
        double weight;
        std::vector<std::pair<PeerId, double>> agreements;
    };

    using Agreements = boost::container::flat_map<PeerId, Mean>; //!< C_ijx by j.

    void OnAccepted(const Recommendation& said, double now) override
    {
        if (m_settings.live)
        {
            TakeIn(said, now);
        }
        else
        {
            m_arrivals.emplace_back(said, now);
        }
    }

    void TakeIn(const Recommendation& said, double arrivedAt)
    {
        auto& histories = m_histories[said.target];
        m_standings.try_emplace(said.witness);
        Verdict& verdict = m_newVerdicts.emplace_back(
            Verdict{said.target, said.witness, HitWeight(arrivedAt), {}});
        for (const auto& [other, history] : histories)
        {
            if (other != said.witness)
            {
                verdict.agreements.emplace_back(
                    other,
                    1 - std::abs(said.value - history.LocalReputation(arrivedAt, m_settings.tau)));
            }
        }
        histories[said.witness].Add(arrivedAt, said.amount, said.value);
    }

    void SendJudgements(Post& post)
    {
        std::set<std::pair<PeerId, PeerId>> changed;
        for (const Verdict& verdict : std::exchange(m_dueVerdicts, {}))
        {
            if (!m_standings[verdict.judge].mayJudge)
            {
                continue;
            }
            Agreements& agreements =
                m_agreements[*changed.emplace(verdict.target, verdict.judge).first];
            for (const auto& [judged, agreement] : verdict.agreements)
            {
                agreements[judged].Add(agreement, verdict.weight);
            }
        }
        for (const auto& key : changed)
        {
            for (const auto& [judged, agreement] : m_agreements.at(key))
            {
                post.Send(post.GetManagerOf(judged),
                          {JUDGEMENT, judged, agreement.Get(), key.second, key.first});
            }
        }
    }

    void SendCredibility(Post& post, bool final)
    {
        for (auto& [rater, judged] : m_judged)
        {
            if (std::exchange(judged.changed, false))
            {
                judged.byJudge = MeanByJudge(judged);
            }
            const Mean& byJudge = judged.byJudge;
            const double credibility = HitCredibility(byJudge);
            const bool mayJudge = credibility >= m_settings.credibilityToJudge ||
                                  byJudge.weight < m_settings.judgesToLoseRight;
            for (const PeerId manager : judged.audience)
            {
                post.Send(manager,
                          {mayJudge ? CREDIBILITY : CREDIBILITY_NO_RIGHT, rater, credibility});
            }
            if (final)
            {
                post.TellCredibility(rater, credibility, !mayJudge);
            }
        }
    }

    static Mean MeanByJudge(const Judged& judged)
    {
        Mean byJudge;
        for (auto next = judged.judgements.begin(); next != judged.judgements.end();)
        {
            Mean byTarget; // C_ij
            for (const PeerId judge = next->first.first;
                 next != judged.judgements.end() && next->first.first == judge;
                 ++next)
            {
                byTarget.Add(next->second);
            }
            byJudge.Add(byTarget.Get());
        }
        return byJudge;
    }

    Settings m_settings;
    /** By target, then rater. */
    std::map<PeerId, boost::container::flat_map<PeerId, HitHistory>> m_histories;
    std::map<std::pair<PeerId, PeerId>, Agreements> m_agreements; //!< By (x, i).
    std::vector<std::pair<Recommendation, double>> m_arrivals;    //!< With their times.
    std::vector<Verdict> m_newVerdicts;
    std::vector<Verdict> m_dueVerdicts;     //!< Those from before this epoch.
    std::map<PeerId, Standing> m_standings; //!< Of the raters of the targets managed here.
    std::map<PeerId, Judged> m_judged;      //!< The raters managed here.
};

class Hit : public GlobalModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<Hit, GlobalModel>("Hit")
                .AddAttribute("Tau",
                              "Rounds without a deal after which a local reputation decays.",
                              DoubleValue(100),
                              MakeDoubleAccessor(&Hit::m_tau),
                              MakeDoubleChecker<double>(0))
                .AddAttribute("CredibilityToJudge",
                              "The credibility that a witness needs to judge others.",
                              DoubleValue(0.5),
                              MakeDoubleAccessor(&Hit::m_credibilityToJudge),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "JudgesToLoseRight",
                    "Judges that a witness must have before it can lose the right to judge.",
                    UintegerValue(3),
                    MakeUintegerAccessor(&Hit::m_judgesToLoseRight),
                    MakeUintegerChecker<uint32_t>())
                .AddAttribute("Live",
                              "Whether a manager passes a rating on at once, and not from the next "
                              "epoch. Latencies then decide what a lookup hears.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&Hit::m_live),
                              MakeBooleanChecker());
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors&) const override
    {
        return std::make_unique<HitKeeper>(
            HitKeeper::Settings{m_tau, m_credibilityToJudge, m_judgesToLoseRight, m_live});
    }

    Fields GetFields() const override
    {
        return field::VALUE | field::CONFIDENCE | field::AMOUNT;
    }

    Fields GetPublishedFields() const override
    {
        return field::VALUE | field::AMOUNT;
    }

    void Observe(const Rating& rating, const Advice& advice) override
    {
        HitHistory& history = m_histories.Get(rating.target, rating.context);
        history.Add(rating.time, rating.amount, rating.value);
        Largest& largest = m_largest.Get(0, rating.context);
        largest = {std::max(largest.deals, history.deals),
                   std::max(largest.amount, history.totalAmount)};
        for (const Recommendation& rater : advice)
        {
            m_agreements.Get(rater.witness, rating.context)[rating.target].Add(
                1 - std::abs(rating.value - rater.value),
                HitWeight(rating.time));
        }
    }

    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override
    {
        const HitHistory* history = m_histories.Find(target, context);
        if (history == nullptr)
        {
            return std::nullopt;
        }
        return Recommendation{NO_PEER,
                              target,
                              history->LocalReputation(now, m_tau),
                              1,
                              history->deals,
                              history->totalAmount};
    }

    std::optional<Recommendation> Publish(const Rating& rating) override
    {
        return Recommendation{NO_PEER, rating.target, rating.value, 1, 1, rating.amount};
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const Terms terms = GetTerms(target, evidence);
        return HitTrust(terms.local.value_or(0.5), terms.a, terms.global.value_or(0.5), terms.b);
    }

    std::vector<std::string> GetIntermediateNames() const override
    {
        return {"L", "R", "a", "b"};
    }

    std::optional<double> GetIntermediate(const std::string& name,
                                          PeerId target,
                                          const Evidence& evidence) override
    {
        const Terms terms = GetTerms(target, evidence);
        return name == "L"   ? terms.local
               : name == "R" ? terms.global
               : name == "a" ? terms.a
                             : terms.b;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        std::size_t bytes = m_histories.GetBytes();
        for (const Agreements& agreements : m_agreements.GetValues())
        {
            bytes += sizeof(uint64_t) + agreements.size() * sizeof(Agreements::value_type);
        }
        return bytes;
    }

  private:
    using Agreements = boost::container::flat_map<PeerId, Mean>; //!< C_ikx by x.

    struct Largest
    {
        double deals{0};
        double amount{0};
    };

    struct Terms
    {
        std::optional<double> local;  //!< L
        std::optional<double> global; //!< R
        double a{0};
        double b{0};
    };

    Terms GetTerms(PeerId target, const Evidence& evidence)
    {
        const Context context = evidence.GetContext();
        Terms terms;
        if (const HitHistory* own = m_histories.Find(target, context))
        {
            const Largest& largest = m_largest.Get(0, context);
            terms.local = own->LocalReputation(evidence.GetTime(), m_tau);
            terms.a = largest.amount > 0
                          ? own->deals / largest.deals * own->totalAmount / largest.amount
                          : 0;
        }

        const Advice& raters = evidence.About(target);
        Mean known;
        Mean anyone;
        for (const Recommendation& rater : raters)
        {
            anyone.Add(rater.confidence);
            if (const HitHistory* history = m_histories.Find(rater.witness, context))
            {
                known.Add(OwnJudgement(rater.witness, context), history->totalAmount);
            }
        }
        if (!raters.empty())
        {
            terms.global = HitGlobalReputation(raters);
        }
        terms.b = known.Get(anyone.Get(0));
        return terms;
    }

    /** C_ik */
    double OwnJudgement(PeerId rater, Context context)
    {
        Mean judgement;
        if (const Agreements* agreements = m_agreements.Find(rater, context))
        {
            for (const auto& entry : *agreements)
            {
                judgement.Add(entry.second.Get());
            }
        }
        return judgement.Get();
    }

    double m_tau{};
    double m_credibilityToJudge{};
    uint32_t m_judgesToLoseRight{};
    bool m_live{};
    PeerTable<HitHistory> m_histories;
    PeerTable<Agreements> m_agreements;
    PeerTable<Largest> m_largest; //!< By context.
};

NS_TRUST_REGISTER(Hit,
                  "hit",
                  "global: HIT, local and global reputation weighted by time and amount");

} // namespace
} // namespace ns3::trust::detail
