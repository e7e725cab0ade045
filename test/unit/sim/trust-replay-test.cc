// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

#include <cmath>

namespace ns3::trust::detail
{

constexpr const char* SMALL_LOG = "rater,target,rating,time\n"
                                  "cy,=shop,0,2024-01-03\n"
                                  "ann,=shop,1,2024-01-01\n"
                                  "bo,=shop,0.5,2024-01-02\n"
                                  "ann,bo,1,2024-01-10\n";

TEST(Replay, EachRatingIsPredictedFromThoseBeforeIt)
{
    const TempFile log(SMALL_LOG);
    const Sim sim("--model=average --details=lookups --rating-scale=0:1 --ratings=" +
                  log.GetPath());
    EXPECT_EQ(sim.Text("workload"), "replay");
    EXPECT_EQ(sim["nodes"], 4);
    EXPECT_EQ(sim["rounds"], 10);
    EXPECT_EQ(sim.Cells("lookups.csv", "trust"),
              (std::vector<std::string>{"0.5", "1", "0.75", "0.5"}));
    EXPECT_EQ(sim.Cells("lookups.csv", "candidate")[0], "'=shop");
    EXPECT_NEAR(sim["trust_mae"], 2.25 / 4, 1e-9);
    EXPECT_NEAR(sim["trust_rmse"], std::sqrt((0.75 + 0.5625) / 4), 1e-9);
    EXPECT_EQ(sim["prediction_auc"], 0);
    EXPECT_EQ(sim.Text("success_rate"), "");
}

TEST(Replay, AttackersLieButAreScoredAgainstTheRealLog)
{
    const TempFile log(SMALL_LOG);
    const Sim sim("--model=average --raters=invert --rating-scale=0:1 --ratings=" + log.GetPath());
    EXPECT_NEAR(sim["trust_mae"], 1.75 / 4, 1e-9);
}

TEST(Replay, ModelTimeIsTheLogsTime)
{
    const TempFile log("1,2,1,2024-01-01\n1,2,0,2024-01-11\n1,2,1,2024-01-12\n");
    const Sim sim("--model=direct --details=lookups --rating-scale=0:1 --ratings=" + log.GetPath());
    EXPECT_NEAR(std::stod(sim.Cells("lookups.csv", "trust")[2]),
                std::pow(0.9, 10) / (1 + std::pow(0.9, 10)),
                1e-9);
}

TEST(Replay, ItEndsEvenIfEveryPacketIsLost)
{
    const TempFile log(SMALL_LOG);
    EXPECT_EQ(
        Sim("--model=eigentrust --loss=1 --rating-scale=0:1 --ratings=" + log.GetPath())["lookups"],
        4);
    EXPECT_TRUE(Mentions(Sim("--workload=replay").errors, "--ratings"));
    EXPECT_TRUE(Mentions(Sim("--workload=trade --ratings=" + log.GetPath()).errors,
                         "applies to --workload=replay"));
}

} // namespace ns3::trust::detail
