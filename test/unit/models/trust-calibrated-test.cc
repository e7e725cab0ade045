// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-models.h"

#include <cmath>

namespace ns3::trust::detail
{

namespace
{

Recommendation
SaysAt(PeerId witness, PeerId target, double value, double count, double time = 1)
{
    Recommendation said = SaysCounts(witness, target, value * count, (1 - value) * count);
    said.time = time + witness * 1e-3;
    return said;
}

/** Providers 0 to 10 have quality 0 to 1, and the model has dealt with each ten times. */
Ptr<TrustModel>
Experienced(const std::string& spec = "calibrated")
{
    auto model = CreateModel(spec);
    for (int provider = 0; provider <= 10; ++provider)
    {
        RateMany(*model, provider, provider, 10 - provider);
    }
    return model;
}

/** What a witness says of those providers, and of provider 50 with the given quality. */
template <typename Lie>
Advice
Testify(PeerId witness, double quality, Lie lie, double time = 1)
{
    Advice heard{SaysAt(witness, 50, std::clamp(lie(quality), 0.0, 1.0), 20, time)};
    for (int provider = 0; provider <= 10; ++provider)
    {
        heard.push_back(
            SaysAt(witness, provider, std::clamp(lie(provider / 10.0), 0.0, 1.0), 20, time));
    }
    return heard;
}

double
Truthfully(double s)
{
    return s;
}

double
Inverted(double s)
{
    return 1 - s;
}

} // namespace

TEST(Calibrated, UndoesAConsistentLie)
{
    EXPECT_NEAR(TrustIn(*Experienced(), 50, Testify(20, 0.8, Truthfully), 2), 0.8, 0.05);
    EXPECT_NEAR(TrustIn(*Experienced(), 50, Testify(20, 0.8, Inverted), 2), 0.8, 0.05);
    // It is told 0.5, and the nearest shift that it knows is 0.25.
    EXPECT_NEAR(TrustIn(*Experienced(), 50, Testify(20, 0.8, [](double s) { return s - 0.3; }), 2),
                0.75,
                0.05);
    EXPECT_NEAR(TrustIn(*Experienced(),
                        50,
                        Testify(20, 0.9, [](double s) { return std::fmod(s * 37.7, 1); }),
                        2),
                0.5,
                0.1);
}

TEST(Calibrated, StrangersAreExpectedToBeLikeOtherWitnesses)
{
    const auto model = Experienced();
    const Advice stranger{SaysAt(99, 51, 0.1, 20)};
    EXPECT_LT(TrustIn(*model, 51, stranger, 2), 0.45);
    for (PeerId witness = 20; witness < 30; ++witness)
    {
        TrustIn(*model, 50, Testify(witness, 0.8, Inverted), 2);
    }
    EXPECT_GT(TrustIn(*model, 51, stranger, 2), 0.75);
}

TEST(Calibrated, FollowsAWitnessOrProviderThatChanges)
{
    const auto model = Experienced();
    TrustIn(*model, 50, Testify(20, 0.8, Truthfully), 2);
    EXPECT_GT(model->GetCredibility(20, 2), 0.8);
    EXPECT_NEAR(TrustIn(*model, 50, Testify(20, 0.8, Inverted), 3), 0.8, 0.05);
    EXPECT_LT(model->GetCredibility(20, 3), 0.01);

    RateMany(*model, 60, 100, 3, {}, 4);
    EXPECT_LT(TrustIn(*model, 60, {}, 5), 0.4);
}

TEST(Calibrated, HugeCountsAndEchoesGainNothing)
{
    const auto trust = [](const Advice& heard) { return TrustIn(*Experienced(), 50, heard, 2); };
    const Recommendation other = SaysAt(21, 50, 0.3, 10);
    EXPECT_EQ(trust({SaysAt(20, 50, 0.75, 1e9), other}), trust({SaysAt(20, 50, 0.75, 32), other}));

    Advice echoed{other};
    for (PeerId alias = 30; alias < 40; ++alias)
    {
        echoed.push_back(SaysAt(20, 50, 0.75, 5));
        echoed.back().witness = alias;
    }
    EXPECT_EQ(trust(echoed), trust({echoed[0], echoed[1]}));
}

TEST(Calibrated, OwnOutcomesOverruleAnyChorus)
{
    const auto model = CreateModel("calibrated");
    Advice chorus;
    for (PeerId witness = 20; witness < 60; ++witness)
    {
        chorus.push_back(SaysAt(witness, 50, 1, 30));
    }
    RateMany(*model, 50, 0, 2);
    EXPECT_LT(TrustIn(*model, 50, chorus, 2), 0.4);
}

TEST(Calibrated, UncertaintyFallsWithEvidence)
{
    const auto model = Experienced();
    const Evidence evidence(2, Testify(20, 0.5, Truthfully));
    model->Prepare(evidence);
    EXPECT_GT(model->GetUncertainty(77, evidence), 0.25);
    EXPECT_NEAR(*model->GetUncertainty(50, evidence), std::sqrt(0.25 / 23), 0.04);
}

TEST(Calibrated, StateForWitnessesIsBounded)
{
    const auto model = Experienced("calibrated[MaxWitnesses=10;MaxComparisons=4]");
    const auto bytesAfter = [&](PeerId first, PeerId last) {
        for (PeerId witness = first; witness < last; ++witness)
        {
            TrustIn(*model, 50, Testify(witness, 0.8, Truthfully), witness);
        }
        return *model->GetStateBytes();
    };
    const std::size_t full = bytesAfter(20, 30);
    EXPECT_EQ(bytesAfter(30, 300), full);
    EXPECT_LT(full, 4000U);
}

TEST(Habit, FollowsItsFormula)
{
    const auto model = CreateModel("habit");
    RateMany(*model, 1, 2, 0);
    RateMany(*model, 2, 0, 1);
    // K = B(2, 2) / (B(1, 2) B(2, 1)) = 2/3 where the witness's two reports differ, and 4/3 where
    // they agree.
    const std::vector heard{SaysCounts(9, 1, 0, 1), SaysCounts(9, 2, 1, 0), SaysCounts(9, 3, 0, 1)};
    EXPECT_NEAR(TrustIn(*model, 3, heard), (0.5 + 4.0 / 3 * 0.75 + 2.0 / 3 / 3) / 3, EXACT);
    // One own success weighs the three by 1/2, 3/4 and 1/3.
    RateMany(*model, 3, 1, 0);
    EXPECT_NEAR(TrustIn(*model, 3, heard),
                (0.5 * 2 / 3 + 0.8 + 2.0 / 9 * 0.5) / (0.5 + 1 + 2.0 / 9),
                EXACT);
}

} // namespace ns3::trust::detail
