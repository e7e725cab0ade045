// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

namespace ns3::trust::detail
{

TEST(Trade, CeRepLearnsAndRandomChoiceDoesNot)
{
    const Sim none("--model=none --rounds=60");
    EXPECT_NEAR(none["success_rate"], 0.4, 0.08);
    EXPECT_EQ(none["messages"], 0);
    EXPECT_NEAR(none["trust_mae"], 0.3, 0.04);
    const Sim cerep("--rounds=60");
    EXPECT_GT(cerep["success_rate_late"], 0.88);
    EXPECT_EQ(cerep["lookups"], 128 * 60);
    EXPECT_EQ(cerep["lookups_timed_out"], 0);
    EXPECT_EQ(cerep.Cells("rounds.csv", "lookups"), std::vector<std::string>(60, "128"));
}

TEST(Trade, BothTransportsGiveTheSameSummary)
{
    const std::string flags =
        "--nodes=40 --rounds=10 --loss=0.1 --ns3::trust::OverlayChannel::Jitter=5ms";
    const Sim link(flags);
    EXPECT_GT(link["messages"], 0);
    EXPECT_EQ(link.Read("summary.csv"), Sim(flags + " --transport=udp").Read("summary.csv"));
}

TEST(Trade, RoundsGrowSoThatALosslessOverlayNeverTimesOut)
{
    for (const char* flags : {"--discovery=sample", "--ns3::trust::OverlayChannel::MaxLatency=2s"})
    {
        const Sim sim(std::string("--nodes=40 --rounds=3 ") + flags);
        EXPECT_EQ(sim["lookups_timed_out"], 0) << flags;
        EXPECT_EQ(sim["unanswered_share"], 0) << flags;
    }
}

TEST(Trade, RespondersAreCapped)
{
    const Sim sim("--model=none --nodes=1000 --rounds=1");
    EXPECT_EQ(sim["service_messages"], 1000 * (2 * 32 + 2));
}

TEST(Trade, TheColludersAreTheBadProviders)
{
    const Sim sim("--nodes=50 --rounds=1 --raters=honest:0.2,collude:0.8 --details=peers");
    const auto providers = sim.Cells("peers.csv", "truth_provider");
    const auto raters = sim.Cells("peers.csv", "truth_rater");
    ASSERT_EQ(raters.size(), 50U);
    for (std::size_t i = 0; i < raters.size(); ++i)
    {
        EXPECT_EQ(providers[i] == "good", raters[i] == "honest");
    }
}

TEST(QueryCost, FollowsTheNegativeBinomialLaw)
{
    // The margins are four standard errors.
    const Sim sim("--workload=query-cost --nodes=500 --wanted=5 --p=0.2 --lookups=2000");
    EXPECT_EQ(sim["asked_expected"], 25);
    EXPECT_NEAR(sim["asked_mean"], 25, 0.9);
    EXPECT_NEAR(sim["asked_var"], 100, 16);
    EXPECT_NEAR(sim["messages"], 2 * 2000 * sim["asked_mean"], 0.01);
    EXPECT_EQ(sim["recommendations_mean"], 5);

    const Sim lossy(
        "--workload=query-cost --nodes=500 --wanted=5 --p=0.2 --lookups=2000 --loss=0.2");
    EXPECT_NEAR(lossy["asked_expected"], 39.0625, 1e-6);
    EXPECT_NEAR(lossy["asked_mean"], 39.0625, 1.5);
}

TEST(QueryCost, LookupsThatRunOutOfPeersAreShown)
{
    const Sim sim("--workload=query-cost --nodes=30 --lookups=10");
    EXPECT_EQ(sim["lookups_censored"], 10);
    EXPECT_EQ(sim["asked_mean"], 29);
    EXPECT_TRUE(Mentions(sim.out, "lower bound"));
}

} // namespace ns3::trust::detail
