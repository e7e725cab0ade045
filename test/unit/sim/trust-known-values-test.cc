// SPDX-License-Identifier: GPL-2.0-only

// Each accuracy and detection column, where its value is known.

#include "../../../model/base/trust-composite-behaviour.h"
#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include "ns3/double.h"
#include "ns3/node-list.h"

namespace ns3::trust::detail
{

/** Reads the ground truth, or has one answer for all. It has no short name, so the suites for all
 * models pass it over. */
class Seer : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::Seer")
                                .SetParent<TrustModel>()
                                .AddConstructor<Seer>()
                                .AddAttribute("Answer",
                                              "Its trust in everyone; negative to know all.",
                                              DoubleValue(-1),
                                              MakeDoubleAccessor(&Seer::m_answer),
                                              MakeDoubleChecker<double>());
        return tid;
    }

    void Observe(const Rating& rating, const Advice&) override
    {
        m_dealtWith.insert(rating.target);
    }

    std::optional<Recommendation> Recommend(PeerId target, Context, double) override
    {
        return m_dealtWith.count(target) > 0 ? std::optional(Recommendation()) : std::nullopt;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        return m_answer >= 0 ? m_answer
                             : FindPeer(*NodeList::GetNode(target))
                                   ->provider.behaviour->GetExpectedRating(evidence.GetTime());
    }

    std::optional<double> GetCredibility(PeerId witness, double now) override
    {
        return m_answer >= 0
                   ? m_answer
                   : CompositeBehaviour::IsHonestAt(
                         *FindPeer(*NodeList::GetNode(witness))->advice.witness.role.behaviour,
                         now);
    }

    std::vector<std::string> GetIntermediateNames() const override
    {
        return {"doubt"};
    }

    std::optional<double> GetIntermediate(const std::string&,
                                          PeerId target,
                                          const Evidence& evidence) override
    {
        return 3 - 5 * Evaluate(target, evidence);
    }

  private:
    double m_answer{};
    std::set<PeerId> m_dealtWith;
};

NS_OBJECT_ENSURE_REGISTERED(Seer);

static void
ExpectColumns(const Sim& sim, const std::map<std::string, double>& columns)
{
    for (const auto& [column, value] : columns)
    {
        EXPECT_NEAR(sim[column], value, 1e-9) << column;
    }
}

static const std::string TURNING_WORLD =
    "--nodes=40 --rounds=12 --providers=good:0.3,bad:0.5,turncoat[Turn=6]:0.2 "
    "--raters=honest:0.5,invert:0.5 --discovery=referral[Reselect=false] ";

TEST(KnownValues, AModelThatKnowsAll)
{
    ExpectColumns(Sim(TURNING_WORLD +
                      "--model=test::Seer --model-value=doubt --workload=trade[Categories=2]"),
                  {{"trust_mae", 0},
                   {"trust_rmse", 0},
                   {"trust_in_good", 1},
                   {"trust_in_bad", 0},
                   {"rank_correlation", 1},
                   {"prediction_accuracy", 1},
                   {"prediction_auc", 1},
                   {"credibility_honest", 1},
                   {"credibility_liars", 0},
                   {"liar_auc", 1},
                   {"honest_distrusted", 0},
                   {"honest_isolated", 0},
                   {"liars_distrusted", 1},
                   {"liars_isolated", 1},
                   {"turncoats", 8},
                   {"turncoats_trusted", 8},
                   {"turncoats_noticed", 8},
                   {"turncoat_notice_rounds", 1},
                   {"model_value_in_good", -2},
                   {"model_value_in_bad", 3}});
}

TEST(KnownValues, AModelThatKnowsNothing)
{
    ExpectColumns(Sim(TURNING_WORLD + "--model=test::Seer[Answer=0.5]"),
                  {{"trust_mae", 0.5},
                   {"trust_rmse", 0.5},
                   {"trust_in_good", 0.5},
                   {"trust_in_bad", 0.5},
                   {"trust_in_others", 0.5},
                   {"rank_correlation", 0},
                   {"prediction_accuracy", 0.5},
                   {"prediction_auc", 0.5},
                   {"credibility_honest", 0.5},
                   {"credibility_liars", 0.5},
                   {"liar_auc", 0.5},
                   {"honest_distrusted", 0},
                   {"liars_distrusted", 0},
                   {"liars_isolated", 0},
                   {"turncoats", 8},
                   {"turncoats_trusted", 0},
                   {"turncoats_noticed", 0}});
}

TEST(KnownValues, NeitherBlindTrustNorBlindDistrustNoticesATurncoat)
{
    ExpectColumns(
        Sim(TURNING_WORLD + "--model=test::Seer[Answer=1]"),
        {{"turncoats_trusted", 8}, {"turncoats_noticed", 0}, {"turncoat_notice_rounds", 6}});
    ExpectColumns(Sim(TURNING_WORLD + "--model=test::Seer[Answer=0]"),
                  {{"turncoats_trusted", 0}, {"turncoats_noticed", 0}});
    const Sim ranks("--nodes=40 --rounds=12 --providers=good:0.5,turncoat[Turn=6]:0.5 "
                    "--raters=silent --model=eigentrust");
    ExpectColumns(ranks, {{"turncoats", 20}, {"turncoats_noticed", 0}, {"prediction_auc", 0.5}});
    EXPECT_EQ(ranks.Text("prediction_accuracy"), "");
}

TEST(KnownValues, ABlindChoiceIsNoPrediction)
{
    const Sim sim("--workload=files[Downloads=5] --nodes=20 --rounds=2 --model=test::Seer");
    EXPECT_EQ(sim["prediction_accuracy"], 1);
    EXPECT_EQ(sim.Cells("rounds.csv", "prediction_accuracy")[0], "");
}

using OwnApplication = World;

TEST_F(OwnApplication, ALookupForetellsTheNextReportOfItsCandidate)
{
    Install(4, "direct");
    App(0)->Report(1, 1);
    App(0)->Report(2, 0);
    EXPECT_FALSE(monitor->Get("prediction_accuracy"));
    Look(0, {1, 2, 3});
    App(0)->Report(1, 1);    // Right.
    App(0)->Report(1, 0);    // Foretold by no lookup.
    App(0)->Report(2, 0, 9); // Nor is this, in another context.
    App(0)->Report(2, 0);    // Right.
    App(0)->Report(3, 1);    // Half right.
    EXPECT_DOUBLE_EQ(Column("prediction_accuracy"), 2.5 / 3);
}

TEST(KnownValues, ToShunADropperBeforeItDropsIsNoDetection)
{
    const std::string flags =
        "--workload=forward[Flows=4] --nodes=10 --area=500 --rounds=2 "
        "--providers=good:0.8,bad[Start=100]:0.2 --raters=slander[InventedCount=5] --model=beta";
    const Sim sim(flags);
    ExpectColumns(
        sim,
        {{"droppers", 2}, {"droppers_detected", 0}, {"shuns_right", 0}, {"honest_shunned", 1}});
    EXPECT_EQ(sim.Text("dropper_detection_s"), "");
}

TEST(KnownValues, TheLawAllowsForAllThatKeepsAdviceAway)
{
    const std::string flags = "--workload=query-cost --nodes=400 --p=0.2 --wanted=5 --lookups=400 ";
    for (const auto& [more, law] : std::map<std::string, double>{
             {"", 25},
             {"--raters=honest:0.5,silent:0.5", 50},
             {"--raters=honest:0.5,silent[Start=50]:0.5", 37.5},
             {"--uptime=2 --downtime=2", 50},
             {"--raters=honest:0.75,slander[InventedCount=1]:0.25", 12.5},
             {"--ns3::trust::TrustApplication::ReceiveErrorModel=ns3::RateErrorModel[ErrorRate=0.2;"
              "ErrorUnit=ERROR_UNIT_PACKET]",
              25 / 0.64},
             {"--network=disc --area=100 --mobility=static --loss=0.2", 25 / 0.64}})
    {
        const Sim sim(flags + more);
        EXPECT_NEAR(sim["asked_expected"], law, 0.02 * law) << more;
        EXPECT_NEAR(sim["asked_mean"], law, 0.07 * law) << more;
        EXPECT_NEAR(sim["asked_var"] / sim["asked_var_expected"], 1, 0.25) << more;
    }
    EXPECT_EQ(Sim(flags + "--raters=sybil").Text("asked_expected"), "");
    EXPECT_EQ(Sim(flags + "--raters=targeted[Lie=silent]").Text("asked_expected"), "");
}

TEST(KnownValues, HitReportsItsReputations)
{
    const std::string flags = "--model=hit --nodes=30 --rounds=10 --raters=honest "
                              "--providers=good[Quality=0.9]:0.5,bad[Quality=0.9]:0.5 "
                              "--workload=trade[AmountSigma=0] --model-value=";
    const double discount = std::exp(-1.0 / 100); // Of deals worth 100.
    const Sim local(flags + "L");
    ExpectColumns(
        local,
        {{"model_value_in_good", 0.9 * discount}, {"model_value_in_bad", 0.1 * discount}});
    const Sim global(flags + "R");
    EXPECT_NEAR(global["model_value_in_good"], 0.9 * discount, 0.005);
    EXPECT_EQ(global["bytes"], local["bytes"]);
    EXPECT_TRUE(Mentions(Sim(flags + "T").errors, "choose from L, R, a, b"));
}

} // namespace ns3::trust::detail
