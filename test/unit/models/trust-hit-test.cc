// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/models/global/trust-errtrust-groups.h"
#include "../../../model/models/global/trust-hit-formulas.h"
#include "../trust-test-models.h"

#include <random>

namespace ns3::trust::detail
{

TEST(Hit, WorkedExample)
{
    HitHistory history;
    history.Add(1, 10, 0.9);
    history.Add(3, 50, 0.4);
    history.Add(6, 20, 0.8);
    EXPECT_NEAR(history.ExpectedAmount(), 28, EXACT);
    EXPECT_NEAR(history.LocalReputation(16, 10), 0.568611, EXACT);
    EXPECT_NEAR(history.LocalReputation(20, 10), 0.189537, EXACT);
    const double global = HitGlobalReputation({{1, 0, 0.9, 0.8, 1, 100}, {2, 0, 0.2, 0.3, 1, 40}});
    EXPECT_NEAR(global, 0.805813, EXACT);
    EXPECT_NEAR(HitTrust(0.568611, 0.4, global, 0.7), 0.646205, EXACT);
    EXPECT_NEAR(HitCredibility({2.4, 3}), 0.573225, EXACT);
}

TEST(Hit, ConfidenceComesFromOwnDealsAndOwnJudgements)
{
    const auto model = CreateModel("hit");
    const Advice raters{{5, 1, 0.9, 0.8, 1, 100}, {6, 1, 0.2, 0.3, 1, 40}};
    EXPECT_NEAR(TrustIn(*model, 1, raters), 0.5 + 0.55 * 0.305813, EXACT);

    model->Observe({1, 1, 1, 50}, raters); // C_i5 = 0.9, C_i6 = 0.2
    model->Observe({5, 1, 2, 100}, {});
    model->Observe({5, 1, 3, 200}, {});
    model->Observe({6, 1, 4, 100}, {});
    const double a = 1.0 / 2 * 50 / 300;
    const double b = (300 * 0.9 + 100 * 0.2) / 400;
    EXPECT_NEAR(TrustIn(*model, 1, raters, 5),
                HitTrust(std::exp(-1.0 / 50), a, 0.805813, b),
                EXACT);
}

TEST(Hit, RunningSumsEqualTheFormula)
{
    std::mt19937 random(4);
    std::uniform_real_distribution<double> unit;
    const auto model = CreateModel("hit[Tau=5]");
    std::vector<Rating> deals;
    for (double time = 0.5; deals.size() < 200; time += 10)
    {
        deals.push_back({1, unit(random), time, 20 * unit(random)});
        model->Observe(deals.back(), {});
        double times = 0;
        for (const Rating& deal : deals)
        {
            times += deal.time;
        }
        double mk = 0;
        double lk = 0;
        for (const Rating& deal : deals)
        {
            mk += deal.time / times * deal.amount;
            lk += deal.time / times * deal.amount * deal.value;
        }
        const double now = time + 10 * unit(random);
        const double expected =
            std::exp(-1 / mk) * lk / mk * (now - time > 5 ? 1 - now / (now + times) : 1);
        ASSERT_NEAR(model->Recommend(1, 0, now)->value, expected, 1e-9);
    }
}

TEST(ErrTrust, WorkedExample)
{
    const auto model = CreateModel("errtrust");
    for (const double value : {1.0, 1.0, 0.25})
    {
        model->Observe({1, value, 1}, {});
    }
    EXPECT_NEAR(TrustIn(*model, 1), 0.724117, EXACT);

    const std::vector grd{.95, .92, .90, .88, .52, .48, .10, .05};
    const auto groups = RecommenderGroups::Find(grd, 0.5, 0);
    EXPECT_NEAR(groups.threshold, 0.429286, EXACT);
    for (std::size_t i = 0; i < grd.size(); ++i)
    {
        EXPECT_EQ(groups.Counts(grd[i]), i < 4 || i > 5) << i;
    }
    EXPECT_FALSE(RecommenderGroups::Find({0.9, 0.9, 0.9, 0.5}, 0.5, 0).Counts(0.5));
    EXPECT_TRUE(RecommenderGroups::Find({0.9, 0.9, 0.9, 0.5}, 0.5, 0.4).Counts(0.5));
}

} // namespace ns3::trust::detail
