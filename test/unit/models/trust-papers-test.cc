// SPDX-License-Identifier: GPL-2.0-only

// The worked examples of the local models, other than CERep's.

#include "../trust-test-models.h"

#include <random>

namespace ns3::trust::detail
{

TEST(RulerRep, WorkedExample)
{
    enum : PeerId
    {
        A,
        B,
        Z,
        X,
        Y
    };

    const auto model = CreateModel("rulerrep");
    RateMany(*model, A, 18, 2);
    RateMany(*model, B, 4, 16);
    const std::vector heard{SaysCounts(X, A, 17, 3),
                            SaysCounts(X, B, 5, 15),
                            SaysCounts(X, Z, 9, 1),
                            SaysCounts(Y, A, 7, 13),
                            SaysCounts(Y, B, 14, 6),
                            SaysCounts(Y, Z, 2, 18)};
    EXPECT_NEAR(TrustIn(*model, Z, heard), 0.782662, EXACT);
    EXPECT_EQ(model->GetCredibility(X, 1), 1);
    EXPECT_NEAR(*model->GetCredibility(Y, 1), 0.044536, EXACT);
    // With no common provider a rater counts in full.
    EXPECT_NEAR(TrustIn(*model, Z, {SaysCounts(Y, Z, 2, 18), SaysCounts(Y, A, 0, 0)}),
                3.0 / 22,
                EXACT);
}

TEST(RulerRep, OwnCountsCanServeOnlyToCalibrate)
{
    const auto model = CreateModel("rulerrep[PoolOwnCounts=false]");
    RateMany(*model, 1, 9, 1);
    EXPECT_NEAR(TrustIn(*model, 1, {SaysCounts(2, 1, 4, 0)}), 5.0 / 6, EXACT);
}

TEST(SelfConstraint, WorkedExample)
{
    const auto after = [](const char* spec, int good, int bad) {
        const auto model = CreateModel(spec);
        RateMany(*model, 1, good, bad);
        return TrustIn(*model, 1);
    };
    for (const auto& [successes, trust] :
         {std::pair{0, 0.0}, {1, 0.462117}, {15, 0.849007}, {16, 0.855625}})
    {
        EXPECT_NEAR(after("self-constraint", successes, 0), trust, EXACT);
    }
    for (const auto& [failures, trust] :
         {std::pair{1, 0.537883}, {3, 0.371131}, {9, 0.210445}, {10, 0.197188}})
    {
        EXPECT_NEAR(after("self-constraint[InitialTrust=1]", 0, failures), trust, EXACT);
    }
    EXPECT_LT(after("beta", 4, 0), 0.85);
    EXPECT_GT(after("beta", 5, 0), 0.85);
}

TEST(Average, CountsOwnExperienceAsOneWitness)
{
    const auto model = CreateModel("average");
    RateMany(*model, 1, 30, 10);
    EXPECT_NEAR(TrustIn(*model, 1, {Says(2, 1, 0.25), Says(3, 1, 0.2)}), 0.4, EXACT);
}

TEST(BetaFilter, DropsOutliersButNeverEveryone)
{
    const auto model = CreateModel("beta-filter");
    std::vector heard{SaysCounts(9, 1, 0, 10)};
    for (PeerId witness = 2; witness < 7; ++witness)
    {
        heard.push_back(SaysCounts(witness, 1, 9, 1));
    }
    EXPECT_NEAR(TrustIn(*model, 1, heard), 46.0 / 52, EXACT);
    EXPECT_NEAR(TrustIn(*model, 1, {SaysCounts(2, 1, 60, 0), SaysCounts(3, 1, 0, 40)}),
                61.0 / 102,
                EXACT);
}

TEST(Travos, WorkedExample)
{
    const auto model = CreateModel("travos");
    RateMany(*model, 7, 11, 4, {SaysCounts(2, 7, 15, 46)});
    RateMany(*model, 8, 22, 10, {SaysCounts(3, 8, 4, 1)});
    RateMany(*model, 9, 18, 8, {SaysCounts(4, 9, 3, 0)});
    EXPECT_NEAR(TrustIn(*model,
                        1,
                        {SaysCounts(2, 1, 15, 46), SaysCounts(3, 1, 4, 1), SaysCounts(4, 1, 3, 0)}),
                0.7419,
                1e-4);
    // Enough own outcomes make advice needless.
    EXPECT_NEAR(TrustIn(*model, 8, {SaysCounts(3, 8, 400, 100)}), 23.0 / 34, EXACT);
}

TEST(PeerTrust, WeighsRatingsBySimilarity)
{
    const auto model = CreateModel("peertrust");
    RateMany(*model, 7, 1, 0);
    RateMany(*model, 8, 0, 1);
    // Witness 2 differs by 0.1 and 0.7, so Sim = 0.5; witness 3 agrees; witness 4 shares no
    // partner.
    const std::vector heard{Says(2, 7, 0.9),
                            Says(2, 8, 0.7),
                            SaysCounts(2, 1, 0, 4),
                            Says(3, 7, 1),
                            SaysCounts(3, 1, 6, 0),
                            SaysCounts(4, 1, 0, 50)};
    EXPECT_NEAR(TrustIn(*model, 1, heard), 0.75, EXACT);
}

TEST(PeerTrust, TheShortWindowCountsOnlyWhenItIsLower)
{
    const auto model = CreateModel("peertrust");
    RateMany(*model, 1, 8, 0, {}, 1);
    RateMany(*model, 2, 0, 8, {}, 1);
    RateMany(*model, 1, 1, 1, {}, 50);
    RateMany(*model, 2, 1, 1, {}, 50);
    EXPECT_NEAR(TrustIn(*model, 1, {}, 60), 0.5, EXACT);
    EXPECT_NEAR(TrustIn(*model, 2, {}, 60), 0.1, EXACT);
    EXPECT_NEAR(TrustIn(*model, 1, {}, 80), 0.9, EXACT);
}

TEST(HalfWeighted, GivesStrangersHalf)
{
    const auto model = CreateModel("half-weighted");
    model->Observe({7, 1, 1}, {Says(2, 7, 1), Says(3, 7, 0.25)});
    EXPECT_NEAR(
        TrustIn(*model, 1, {Says(2, 1, 1), Says(3, 1, 0), Says(4, 1, 0.1), Says(5, 1, 0.3)}),
        0.5,
        EXACT);
    EXPECT_NEAR(TrustIn(*model, 1, {Says(4, 1, 0.1)}), 0.1, EXACT);
}

TEST(CountingModels, RunningCountsEqualThePlainSum)
{
    std::mt19937 random(3);
    std::uniform_real_distribution<double> unit;
    const auto model = CreateModel("beta[Forgetting=0.95]");
    std::vector<Rating> ratings;
    for (double now = 0; ratings.size() < 200; now += 3 * unit(random))
    {
        ratings.push_back({1, unit(random), now});
        model->Observe(ratings.back(), {});
        double good = 1;
        double total = 2;
        for (const Rating& rating : ratings)
        {
            good += rating.value * std::pow(0.95, now - rating.time);
            total += std::pow(0.95, now - rating.time);
        }
        ASSERT_NEAR(TrustIn(*model, 1, {}, now), good / total, 1e-9);
    }
}

} // namespace ns3::trust::detail
