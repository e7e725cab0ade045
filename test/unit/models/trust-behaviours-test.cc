// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/install/trust-roles.h"
#include "../../../model/support/trust-factory.h"
#include "../trust-test-models.h"

namespace ns3::trust::detail
{

namespace
{

template <typename Kind>
Ptr<Kind>
MakeBehaviour(const std::string& spec, Behaviour::Membership membership = {})
{
    auto behaviour = MakeFactory(Kind::GetTypeId(), "behaviour", spec).template Create<Kind>();
    behaviour->Join(membership);
    return behaviour;
}

double
Told(const std::string& rater,
     double truth,
     AdviceBehaviour::Question question = {1, 0, false},
     Behaviour::Membership membership = {})
{
    return MakeBehaviour<AdviceBehaviour>(rater, membership)
        ->Advise(Says(0, 1, truth), question)
        .value()
        .value;
}

double
Expected(const std::string& provider, double now = 0, double amount = 1)
{
    return MakeBehaviour<ServiceBehaviour>(provider)->GetExpectedRating(now, amount);
}

} // namespace

TEST(Raters, TellTheirLies)
{
    EXPECT_NEAR(Told("honest", 0.8), 0.8, EXACT);
    EXPECT_NEAR(Told("invert", 0.8), 0.2, EXACT);
    EXPECT_NEAR(Told("inflate", 0.8), 0.82, EXACT);
    EXPECT_NEAR(Told("deflate", 0.8), 0.72, EXACT);
    EXPECT_NEAR(Told("deflate[AsPrinted=true;Rho=0.2]", 0.8), 0.6, EXACT);
    EXPECT_EQ(Told("deflate[AsPrinted=true;Rho=0.8]", 0.8), 0);
    EXPECT_EQ(Told("collude", 0.3, {1, 0, true}), 1);
    EXPECT_EQ(Told("collude", 0.8), 0);
}

TEST(Raters, TellLinearLies)
{
    EXPECT_NEAR(Told("affine[Slope=-0.5;Offset=0.7]", 0.8), 0.3, EXACT);
    const std::string clique = "clique[Slope=2;Offset=-1;AllySlope=0.5;AllyOffset=0.5]";
    EXPECT_NEAR(Told(clique, 0.8), 0.6, EXACT);
    EXPECT_NEAR(Told(clique, 0.8, {1, 0, true}), 0.9, EXACT);

    const auto noisy = [](const std::string& shared, uint32_t rater, double round) {
        return Told("affine[Noise=0.1;SharedNoise=" + shared + "]", 1, {1, round}, {rater, 2});
    };
    EXPECT_NEAR(noisy("false", 0, 0), 0.5, 0.1);
    EXPECT_EQ(noisy("false", 0, 0), noisy("false", 0, 7));
    EXPECT_NE(noisy("false", 0, 0), noisy("false", 1, 0));
    EXPECT_EQ(noisy("true", 0, 0), noisy("true", 1, 0));
}

TEST(Raters, ClaimInEveryFieldButOnlyWhereTheyLie)
{
    const Recommendation truth{0, 1, 0.75, 0.4, 2, 50, 0.5, 0, 3};
    const auto rater = MakeBehaviour<AdviceBehaviour>(
        "targeted[Targets=1;ClaimedAge=1;"
        "Lie=invert[ClaimedCount=8;ClaimedAge=5;ClaimedConfidence=0.9]]");
    const auto fields = [&](PeerId target) {
        const Recommendation said = rater->Advise(truth, {target, 10}).value();
        return std::vector{said.value,
                           said.confidence,
                           said.count,
                           said.amount,
                           said.recentValue,
                           said.recentCount,
                           said.time};
    };
    EXPECT_EQ(fields(1), (std::vector<double>{0.25, 0.9, 8, 200, 0.25, 8, 9}));
    EXPECT_EQ(fields(2), (std::vector<double>{0.75, 0.4, 2, 50, 0.5, 0, 3}));
}

TEST(Raters, TellTheLiesOfHitAndRulerRep)
{
    EXPECT_NEAR(Told("exaggerate", 0.7), 0.8, EXACT);
    EXPECT_EQ(Told("exaggerate", 0.9), 1);
    EXPECT_NEAR(Told("slander[Quality=0.9]", 0.7), 0.1, EXACT);
    EXPECT_NEAR(Told("badmouth", 0.7), 0.45, EXACT);
    EXPECT_EQ(Told("badmouth", 0.2), 0);
    EXPECT_NEAR(Told("brag", 0.7), 0.95, EXACT);
    EXPECT_EQ(Told("targeted[Targets=1+5]", 1), 0);
    EXPECT_EQ(Told("targeted[Targets=2+5]", 1), 1);
    EXPECT_EQ(Told("sybil[Lie=badmouth]", 1), 0.75);
    EXPECT_FALSE(MakeBehaviour<AdviceBehaviour>("silent")->Advise({}, {}));
}

TEST(Raters, NoiseIsSharedAndRandomnessIsNot)
{
    double noiseSquares = 0;
    double randomSum = 0;
    double lies = 0;
    for (PeerId target = 0; target < 1000; ++target)
    {
        const double noisy = Told("noisy", 0.5, {target, 1.2}, {0, 2, 9});
        ASSERT_EQ(noisy, Told("noisy", 0.5, {target, 1.7}, {1, 2, 9}));
        ASSERT_NE(noisy, Told("noisy", 0.5, {target, 2.2}, {0, 2, 9}));
        noiseSquares += (noisy - 0.5) * (noisy - 0.5);
        const double random = Told("random", 0, {target, 1}, {0, 2, 9});
        ASSERT_EQ(random, Told("random", 1, {target, 1}, {0, 2, 9}));
        ASSERT_NE(random, Told("random", 0, {target, 1}, {1, 2, 9}));
        randomSum += random;
        lies += Told("targeted", 0, {target, 1});
    }
    EXPECT_NEAR(noiseSquares / 1000, 0.16 / 3, 0.006);
    EXPECT_NEAR(randomSum / 1000, 0.5, 0.04);
    EXPECT_NEAR(lies / 1000, 0.2, 0.05);
}

TEST(Providers, FollowTheirStrategies)
{
    EXPECT_EQ(MakeBehaviour<ServiceBehaviour>("graded", {10, 41, 0})->GetExpectedRating(0), 0.25);
    EXPECT_EQ(Expected("oscillating", 9) - Expected("oscillating", 10) +
                  Expected("oscillating", 20),
              2);
    EXPECT_EQ(Expected("turncoat", 49) - Expected("turncoat", 50), 1);
    EXPECT_EQ(Expected("value-cheat", 0, 200) - Expected("value-cheat", 0, 201), 1);
}

TEST(Raters, OnlyLiarsClaimFullConfidence)
{
    const auto confidence = [](const char* spec) {
        return MakeBehaviour<AdviceBehaviour>(spec)->Advise(Says(0, 1, 1, 0.2), {})->confidence;
    };
    EXPECT_EQ(confidence("honest"), 0.2);
    EXPECT_EQ(confidence("invert"), 1);
    EXPECT_EQ(confidence("invert[FullConfidence=false]"), 0.2);
    EXPECT_EQ(confidence("invert[Start=5]"), 0.2);
}

TEST(Providers, ServeAsTheirGroundTruthSays)
{
    EXPECT_EQ(Expected("good"), 1);
    EXPECT_NEAR(Expected("bad[Quality=0.9]"), 0.1, EXACT);
    const auto random = MakeBehaviour<ServiceBehaviour>("random[Probability=0.3;Quality=0.9]");
    double sum = 0;
    for (int i = 0; i < 10000; ++i)
    {
        sum += random->Serve(0);
    }
    EXPECT_NEAR(random->GetExpectedRating(0), 0.34, EXACT);
    EXPECT_NEAR(sum / 10000, 0.34, 0.015);
}

TEST(Behaviours, FollowTheirSchedule)
{
    for (const auto& [now, rating] :
         {std::pair{9.9, 1}, {10.0, 0}, {10.9, 0}, {11.0, 1}, {14.0, 0}, {22.0, 1}})
    {
        EXPECT_EQ(Expected("bad[Start=10;Stop=20;Period=4;Duty=0.25]", now), rating) << now;
    }
    EXPECT_EQ(Expected("good[Stop=5;Otherwise=random[Probability=0.25]]", 5), 0.25);
    EXPECT_NEAR(Expected("bad[Start=5;Quality=0.9]", 0), 0.9, EXACT);
    EXPECT_EQ(Told("invert[Stop=5]", 1, {1, 5, false}), 1);
}

TEST(Roles, SharesAreRoundedToWholePeers)
{
    const auto count = [](const char* shares, uint32_t peers) {
        return CountRoles(ParseRoles(ServiceBehaviour::GetTypeId(), "provider", shares), peers);
    };
    EXPECT_EQ(count("good:0.2,bad:0.4,random:0.4", 128), (std::vector<uint32_t>{26, 51, 51}));
    EXPECT_EQ(count("good:1/3, ns3::trust::BadProvider:2/3", 10), (std::vector<uint32_t>{3, 7}));
    EXPECT_EQ(count("ns3::trust::BadProvider", 10), std::vector<uint32_t>{10});
}

} // namespace ns3::trust::detail
