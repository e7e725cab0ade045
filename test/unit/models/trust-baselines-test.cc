// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-models.h"

#include <cmath>

namespace ns3::trust::detail
{

TEST(None, IgnoresEverything)
{
    const auto model = CreateModel("none");
    RateMany(*model, 1, 5, 0);
    EXPECT_EQ(TrustIn(*model, 1, {Says(2, 1, 1)}), 0.5);
    EXPECT_EQ(model->GetFields(), field::NONE);
}

TEST(Direct, IsCeRepsDirectTrustAlone)
{
    const auto model = CreateModel("direct");
    model->Observe({1, 1.0, 2}, {});
    model->Observe({1, 0.2, 6}, {});
    model->Observe({1, 0.8, 9}, {});
    EXPECT_NEAR(TrustIn(*model, 1, {Says(2, 1, 0)}, 10), 0.645177, EXACT);
    EXPECT_EQ(TrustIn(*model, 3, {Says(2, 3, 0)}, 10), 0.5);
}

TEST(Recency, WeighsWitnessesByTheirPlaceInTime)
{
    const auto model = CreateModel("recency");
    EXPECT_NEAR(TrustIn(*model, 9), 0.55, EXACT);
    std::vector heard{Says(1, 9, 0.2), Says(2, 9, 1)};
    heard[0].time = 7;
    heard[1].time = 3;
    model->Observe({9, 0.6, 5}, {});
    EXPECT_NEAR(TrustIn(*model, 9, heard, 8), (0.2 + 0.7 * 0.6 + 0.49 + 0.275) / 2.69, EXACT);
}

TEST(Beta, PoolsOwnAndReportedCounts)
{
    const auto model = CreateModel("beta");
    EXPECT_NEAR(TrustIn(*model, 9, {SaysCounts(1, 9, 9, 1), SaysCounts(2, 9, 2, 18)}),
                0.375,
                EXACT);
    model->Observe({9, 0.75, 1}, {});
    EXPECT_NEAR(TrustIn(*model, 9, {SaysCounts(1, 9, 9, 1)}), 10.75 / 13, EXACT);
}

TEST(Beta, ForgetsByTheRound)
{
    const auto model = CreateModel("beta[Forgetting=0.5]");
    RateMany(*model, 1, 8, 0, {}, 1);
    EXPECT_NEAR(TrustIn(*model, 1, {}, 3), 0.75, EXACT);
}

TEST(DevelopTrust, WeighsWitnessesByTheirErrors)
{
    const std::vector heard{Says(2, 1, 1), Says(3, 1, 0.2)};
    const auto model = CreateModel("developtrust");
    const auto original = CreateModel("developtrust[DivideByWitnesses=true]");
    model->Observe({1, 1, 1}, heard);
    original->Observe({1, 1, 1}, heard);
    EXPECT_NEAR(*model->GetCredibility(3, 1), 0.6, EXACT);
    EXPECT_NEAR(TrustIn(*model, 1, heard), 0.1 + 0.9 * 1.12 / 1.6, EXACT);
    EXPECT_NEAR(TrustIn(*original, 1, heard), 0.1 + 0.9 * 1.12 / 2, EXACT);
}

TEST(DevelopTrust, KeepsTheLastTenRatings)
{
    const auto model = CreateModel("developtrust");
    RateMany(*model, 1, 20, 3);
    EXPECT_NEAR(TrustIn(*model, 1, {Says(2, 1, 0)}), 0.7, EXACT);
}

TEST(Rfsn, WeighsAReportByHowItsWitnessServed)
{
    // The witness's (8, 0) and its report of (6, 2) give W = 16/36.
    const auto model = CreateModel("rfsn[Fading=1;ShareAbove=0]");
    RateMany(*model, 2, 8, 0);
    const double w = 16.0 / 36;
    EXPECT_NEAR(TrustIn(*model, 1, {SaysCounts(2, 1, 6, 2)}), (6 * w + 1) / (8 * w + 2), EXACT);
    EXPECT_EQ(TrustIn(*model, 1, {SaysCounts(3, 1, 6, 2)}), 0.5); // A stranger has no weight.
}

TEST(Rfsn, TellsAndBelievesOnlyGoodRecords)
{
    const auto model = CreateModel("rfsn");
    RateMany(*model, 2, 8, 0);
    EXPECT_FALSE(model->IsWorthTelling(*model->Recommend(2, 0, 1)));
    RateMany(*model, 2, 1, 0);
    EXPECT_TRUE(model->IsWorthTelling(*model->Recommend(2, 0, 1)));
    EXPECT_NEAR(model->Recommend(2, 0, 1)->count, (1 - std::pow(0.98, 9)) / 0.02, EXACT);
    EXPECT_EQ(TrustIn(*model, 1, {SaysCounts(2, 1, 0, 20)}), 0.5);
    EXPECT_GT(TrustIn(*model, 1, {SaysCounts(2, 1, 20, 0)}), 0.85);
}

TEST(SubjectiveLogic, DiscountsAndFuses)
{
    // The witness is (0.6, 0.2, 0.2), and its (0.25, 0.5, 0.25) becomes (0.15, 0.3, 0.55).
    const auto model = CreateModel("subjective-logic");
    RateMany(*model, 2, 6, 2);
    const std::vector heard{SaysCounts(2, 1, 2, 4), SaysCounts(3, 1, 50, 0)};
    EXPECT_NEAR(TrustIn(*model, 1, heard), 0.15 + 0.55 / 2, EXACT);

    // With one's own (0.5, 0, 0.5), k is 0.775.
    RateMany(*model, 1, 2, 0);
    EXPECT_NEAR(TrustIn(*model, 1, heard),
                (0.5 * 0.55 + 0.15 * 0.5 + 0.5 * 0.55 / 2) / 0.775,
                EXACT);
}

TEST(Deviation, TakesATenthOfTheReportsThatAreCloseToItsOwnView)
{
    const auto model = CreateModel("deviation");
    RateMany(*model, 1, 3, 1);
    // Its own E is 2/3. The first report's is 0.9, and the second's 1/3.
    const std::vector heard{SaysCounts(2, 1, 8, 0), SaysCounts(3, 1, 1, 3)};
    for (int lookup = 0; lookup < 2; ++lookup)
    {
        EXPECT_NEAR(TrustIn(*model, 1, heard), (3 + 0.8 + 1) / (4 + 0.8 + 2), EXACT);
        EXPECT_NEAR(*model->GetCredibility(2, 1), 2.0 / 3, EXACT);
        EXPECT_NEAR(*model->GetCredibility(3, 1), 1.0 / 3, EXACT);
    }
}

TEST(Deviation, AWitnessThatHasOftenPassedIsBelievedUntested)
{
    const auto model = CreateModel("deviation");
    const Recommendation far = SaysCounts(2, 1, 20, 0);
    EXPECT_EQ(TrustIn(*model, 1, {far}), 0.5);
    for (PeerId other = 10; other < 16; ++other)
    {
        TrustIn(*model, other, {SaysCounts(2, other, 1, 1)});
    }
    const double passes = (1 - std::pow(0.98, 6)) / 0.02;
    EXPECT_NEAR(*model->GetCredibility(2, 1),
                (passes + 1) / (passes + std::pow(0.98, 6) + 2),
                EXACT);
    EXPECT_NEAR(TrustIn(*model, 1, {far}), 3.0 / 4, EXACT);
}

TEST(Evidence, AWitnessSpeaksOnceOfATarget)
{
    const Evidence evidence(0,
                            {Says(5, 1, 0.1), Says(4, 2, 0.2), Says(5, 1, 0.9), Says(3, 1, 0.3)});
    ASSERT_EQ(evidence.About(1).size(), 2U);
    EXPECT_EQ(evidence.About(1)[0].witness, 3U);
    EXPECT_EQ(evidence.About(1)[1].value, 0.1);
    EXPECT_TRUE(evidence.About(3).empty());
}

} // namespace ns3::trust::detail
