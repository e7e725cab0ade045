// SPDX-License-Identifier: GPL-2.0-only

#include "trust-hit-keeper.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{
namespace
{

using namespace toolkit;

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
