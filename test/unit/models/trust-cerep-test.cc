// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-models.h"

#include <cmath>
#include <random>

namespace ns3::trust::detail
{

TEST(CeRep, WorkedExample)
{
    const PeerId j = 1;
    const PeerId k = 2;
    const auto model = CreateModel("cerep");
    model->Observe({j, 1.0, 2}, {});
    model->Observe({j, 0.2, 6}, {Says(k, j, 0.9, 1.0)});
    model->Observe({j, 0.8, 9}, {Says(k, j, 0.7, 0.4)});
    EXPECT_NEAR(model->Recommend(j, 0, 10)->value, 0.645177, EXACT);
    EXPECT_NEAR(model->Recommend(j, 0, 10)->confidence, 0.511783, EXACT);
    EXPECT_NEAR(*model->GetCredibility(k, 10), 0.512578, EXACT);
    EXPECT_NEAR(TrustIn(*model, 7, {Says(k, 7, 0.9, 0.8), Says(3, 7, 0.1)}, 10), 0.460470, EXACT);
    EXPECT_NEAR(TrustIn(*model, j, {Says(k, j, 0.9, 0.8), Says(3, j, 0.1)}, 10), 0.571294, EXACT);
}

TEST(CeRep, RatingsAndRecordsLeaveTheWindow)
{
    const auto model = CreateModel("cerep");
    model->Observe({1, 0, 0}, {Says(2, 1, 1)});
    EXPECT_NEAR(TrustIn(*model, 1, {}, 99.9), 0.4, EXACT);
    EXPECT_EQ(model->GetCredibility(2, 99.9), 0);
    EXPECT_EQ(TrustIn(*model, 1, {}, 100), 0.5);
    EXPECT_EQ(model->GetCredibility(2, 100), 0.5);
    EXPECT_FALSE(model->Recommend(1, 0, 100));
}

TEST(CeRep, StateStopsGrowingOnceTheWindowIsFull)
{
    const auto model = CreateModel("cerep[Window=10]");
    for (PeerId round = 0; round < 1000; ++round)
    {
        model->Observe({round, 1, static_cast<double>(round)}, {Says(round + 1, round, 1)});
    }
    EXPECT_LT(*model->GetStateBytes(), 15U * 56);
}

TEST(CeRep, KeptSummariesEqualTheFormula)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    const auto model = CreateModel("cerep[Window=20]");
    std::vector<std::pair<double, double>> ratings;
    for (double now = 0; ratings.size() < 200; now += 6 * unit(random))
    {
        if (ratings.empty() || unit(random) < 0.6 || now - ratings.back().first >= 20)
        {
            ratings.emplace_back(now, unit(random));
            model->Observe({1, ratings.back().second, now}, {});
        }
        const auto sum = [&](auto term) {
            double total = 0;
            for (const auto& [time, value] : ratings)
            {
                total += now - time < 20 ? term(std::pow(0.9, now - time), value) : 0;
            }
            return total;
        };
        const double weight = sum([](double w, double) { return w; });
        const double direct = sum([](double w, double v) { return w * v; }) / weight;
        const double spread =
            sum([&](double w, double v) { return w * std::abs(v - direct); }) / weight;
        const double count = sum([](double, double) { return 1.0; });
        ASSERT_NEAR(model->Recommend(1, 0, now)->value, direct, 1e-9);
        ASSERT_NEAR(model->Recommend(1, 0, now)->confidence,
                    std::min(1.0, count / 5) * (1 - spread / 2),
                    1e-9);
    }
}

} // namespace ns3::trust::detail
