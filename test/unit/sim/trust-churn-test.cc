// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

namespace ns3::trust::detail
{

TEST(Churn, PeersArePresentForTheirShareOfTheTimeFromTheStart)
{
    for (const char* spells : {"--uptime=15 --downtime=5",
                               "--network=disc --uptime=ns3::ConstantRandomVariable[Constant=15] "
                               "--downtime=ns3::ConstantRandomVariable[Constant=5]"})
    {
        const Sim sim(std::string("--nodes=400 --rounds=5 --model=none --providers=good ") +
                      spells);
        EXPECT_NEAR(std::stod(sim.Cells("rounds.csv", "deals")[0]), 300, 30) << spells;
        EXPECT_NEAR(sim["deals"], 1500, 130) << spells;
    }
}

TEST(Churn, ItIsTheSameForEveryModelAndCostsAnswers)
{
    const std::string flags = "--nodes=60 --rounds=20 --uptime=6 --downtime=3 ";
    const Sim cerep(flags);
    EXPECT_EQ(cerep.Cells("rounds.csv", "deals"),
              Sim(flags + "--model=none").Cells("rounds.csv", "deals"));
    EXPECT_NEAR(cerep["unanswered_share"], 1.0 / 3, 0.1);
    EXPECT_GT(cerep["lookups_stopped"], 0);
    EXPECT_TRUE(Mentions(Sim("--uptime=6").errors, "--downtime"));
    EXPECT_TRUE(Mentions(Sim("--uptime=6 --downtime=long").errors, "a mean in rounds"));
}

TEST(Churn, WhereRoundsLastAsLongAsTheirWorkItStillGoesByRounds)
{
    const std::string flags = "--workload=files[Downloads=10] --providers=good --nodes=20 "
                              "--rounds=6 --uptime=3 --downtime=1 --model=";
    const auto deals = Sim(flags + "none").Cells("rounds.csv", "deals");
    EXPECT_EQ(deals, Sim(flags + "beta").Cells("rounds.csv", "deals"));
    EXPECT_NE(deals, std::vector(6, deals[0]));
}

TEST(Churn, AVehicleIsPresentOnlyWhileItIsInItsTrace)
{
    std::ostringstream trace;
    for (const auto& [node, enters, leaves] : {std::tuple{0, 0, 100}, {1, 0, 100}, {2, 40, 70}})
    {
        trace << "$node_(" << node << ") set X_ " << enters << "\n$node_(" << node
              << ") set Y_ 0\n";
        for (int time = enters; time <= leaves; ++time)
        {
            trace << "$ns_ at " << time << " \"$node_(" << node << ") setdest " << time
                  << " 0 1\"\n";
        }
    }
    const TempFile file(trace.str());
    for (const char* network : {"disc", "wifi"})
    {
        const Sim sim("--providers=good --mobility=" + file.GetPath() + " --network=" + network);
        EXPECT_EQ(sim.Cells("rounds.csv", "deals"),
                  (std::vector<std::string>{"2", "2", "3", "3", "3", "2", "2", "2"}))
            << network;
    }
}

TEST(DiscRuns, BothTransportsGiveTheSameSummary)
{
    for (const char* discovery : {"referral", "broadcast"})
    {
        const std::string flags =
            std::string(
                "--network=disc --nodes=40 --rounds=5 --area=1500 --loss=0.05 --discovery=") +
            discovery;
        const Sim link(flags);
        EXPECT_GT(link["transmissions"], 0);
        EXPECT_EQ(link.Read("summary.csv"), Sim(flags + " --transport=udp").Read("summary.csv"));
    }
}

TEST(DiscRuns, DiscAndWifiMeetTheSameWorld)
{
    const std::string flags = "--nodes=10 --rounds=3 --load=light --network=";
    const Sim disc(flags + "disc");
    const Sim wifi(flags + "wifi");
    EXPECT_EQ(disc["deals"], wifi["deals"]);
    EXPECT_NEAR(disc["degree_mean"], wifi["degree_mean"], 0.1);
    EXPECT_NEAR(disc["transmissions"] / wifi["transmissions"], 1, 0.2);
}

} // namespace ns3::trust::detail
