// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-models.h"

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
