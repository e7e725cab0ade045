// SPDX-License-Identifier: GPL-2.0-only

// The result files of a run agree with each other, whatever features it combines.

#include "../trust-test-sim.h"

#include <random>
#include <set>

namespace ns3::trust::detail
{

class Agreement : public testing::TestWithParam<int>
{
  protected:
    /** One of the choices; the first with the probability given, if there is one. */
    std::string Pick(const std::vector<std::string>& choices, double first = 0)
    {
        const bool usual = m_random() < first * std::mt19937::max();
        return " " + choices[usual ? 0 : m_random() % choices.size()];
    }

    /** Sets `lossless`. Some combinations are refused. */
    std::string DrawFlags()
    {
        const std::string app = "--ns3::trust::TrustApplication::";
        const std::string small = " --nodes=12 --rounds=4";
        std::string flags = Pick({"--workload=trade[Categories=2]" + small,
                                  "--workload=trade[TwoSided=true;ContextPerCategory=true]" + small,
                                  "--workload=files[Blocks=40;Copies=3;Downloads=2]" + small,
                                  "--workload=survey[Raters=4;EarlierDeals=30]" + small,
                                  "--workload=query-cost --p=0.4 --lookups=12" + small,
                                  "--ratings=" + m_log.GetPath()},
                                 0.2);
        if (flags.find("--ratings") == std::string::npos)
        {
            flags += Pick({"--providers=good:0.5,bad:0.25,random:0.25",
                           "--providers=good:0.5,whitewash[Lifetime=2]:0.5",
                           "--providers=good:0.5,opportunist:0.25,turncoat[Turn=2]:0.25"});
        }
        flags +=
            Pick({"--raters=honest:0.5,invert:0.25,silent:0.25",
                  "--raters=honest:0.5,collude:0.5",
                  "--raters=honest:0.75,sybil[Identities=2;Lie=slander[InventedCount=2]]:0.25"});
        flags += Pick({"--model=cerep",
                       "--model=calibrated --discovery=gossip",
                       "--model=calibrated --discovery=adaptive",
                       "--model=beta --discovery=flood",
                       "--model=travos --discovery=broadcast",
                       "--model=cerep --discovery=sample --wanted=2",
                       "--model=average --discovery=referral[Wanted=2]",
                       "--model=peertrust --discovery=manager[Managers=3]",
                       "--model=eigentrust --discovery=manager[Managers=5;Routing=chord]",
                       "--model=errtrust",
                       "--model=hit",
                       "--model=cerep:0.5,direct:0.25,fctrust:0.25"});
        flags +=
            Pick({"", app + "Cache=true", app + "Retries=1", app + "Jitter=5ms", "--transport=udp"},
                 0.3);
        const std::string faultless = Pick({"", "--network=disc --area=150"}, 0.5);
        const std::string faulty =
            Pick({"--loss=0.1",
                  "--uptime=2 --downtime=0.5",
                  "--network=disc --area=900 --uptime=2 --downtime=0.5",
                  "--network=disc --routing=aodv --speed=20 --area=600",
                  "--network=disc --routing=olsr --loss=0.1 --area=600",
                  "--ns3::trust::OverlayChannel::Jitter=200ms " + app + "QueryTimeout=100ms"});
        lossless = m_random() % 2 == 0;
        return flags + (lossless ? faultless : faulty);
    }

    static void ExpectRoundsToAddUp(const Sim& sim)
    {
        for (const char* count : {"lookups",
                                  "lookups_enough",
                                  "lookups_exhausted",
                                  "lookups_timed_out",
                                  "lookups_stopped",
                                  "lookups_no_advice",
                                  "lookups_cached",
                                  "deals",
                                  "deals_no_offer",
                                  "deals_lost",
                                  "messages",
                                  "bytes",
                                  "upkeep_bytes",
                                  "service_messages",
                                  "air_frames",
                                  "transmission_bytes"})
        {
            EXPECT_EQ(sim.Total("rounds.csv", count), sim.Total("summary.csv", count)) << count;
        }
        EXPECT_EQ(sim.Cells("rounds.csv", "round").size(), sim["rounds"]);
        EXPECT_EQ(sim["lookups"],
                  sim["lookups_enough"] + sim["lookups_exhausted"] + sim["lookups_timed_out"] +
                      sim["lookups_stopped"]);
        for (const char* share : {"success_rate",
                                  "unanswered_share",
                                  "delivery_ratio",
                                  "trust_delivery_ratio",
                                  "flow_delivery_ratio",
                                  "partitioned_share",
                                  "cache_hit_rate"})
        {
            for (const double value : sim.Numbers("rounds.csv", share))
            {
                EXPECT_FALSE(value < 0 || value > 1) << share << " is " << value;
            }
        }
    }

    static void ExpectPeersAndModelsToAddUp(const Sim& sim)
    {
        EXPECT_EQ(sim.Total("peers.csv", "lookups"), sim["lookups"]);
        EXPECT_EQ(sim.Total("peers.csv", "messages_sent"), sim["messages"]);
        EXPECT_EQ(sim.Total("peers.csv", "bytes_sent"), sim["bytes"]);
        for (const char* file : {"by-model.csv", "by-model-rounds.csv"})
        {
            for (const char* count : {"lookups", "lookups_stopped", "deals", "messages", "bytes"})
            {
                if (!sim.Read(file).empty())
                {
                    EXPECT_EQ(sim.Total(file, count), sim.Total("summary.csv", count))
                        << file << ' ' << count;
                }
            }
        }
    }

    /** `purpose` is that of the lookups that the columns are of. */
    static void ExpectLookupsToAddUp(const Sim& sim, const std::string& purpose)
    {
        const auto cells = [&](const char* column) { return sim.Cells("lookups.csv", column); };
        const auto requesters = cells("requester");
        const auto numbers = cells("lookup");
        const auto purposes = cells("purpose");
        const auto ends = cells("end");
        const auto asked = sim.Numbers("lookups.csv", "asked");
        const auto latencies = sim.Numbers("lookups.csv", "latency_ms");
        std::set<std::string> seen;
        std::map<std::string, double> totals;
        for (std::size_t i = 0; i < ends.size(); ++i)
        {
            if (!seen.insert(requesters[i] + "/" + numbers[i]).second)
            {
                continue;
            }
            ++totals[purposes[i]];
            if (purposes[i] == purpose)
            {
                ++totals[ends[i]];
                totals["asked"] += ends[i] != "stopped" ? asked[i] : 0;
                totals["latency"] += std::isnan(latencies[i]) ? 0 : latencies[i];
            }
        }
        EXPECT_EQ(totals[purpose], sim["lookups"]);
        EXPECT_EQ(totals["self"], sim["self_lookups"]);
        EXPECT_EQ(totals["relay"], sim["relay_lookups"]);
        EXPECT_EQ(totals["stopped"], sim["lookups_stopped"]);
        EXPECT_EQ(totals["timeout"], sim["lookups_timed_out"]);
        const double completed = sim["lookups"] - sim["lookups_stopped"];
        const double timed = completed - sim["lookups_cached"];
        EXPECT_NEAR(totals["asked"], completed * sim.Total("summary.csv", "asked_mean"), 1e-4);
        EXPECT_NEAR(totals["latency"], timed * sim.Total("summary.csv", "latency_mean_ms"), 1e-2);
        EXPECT_EQ(sim.Total("histograms.csv", "count"), completed + timed);
    }

    static void ExpectNothingLost(const Sim& sim)
    {
        for (const char* file : {"summary.csv", "rounds.csv"})
        {
            for (const double ratio : sim.Numbers(file, "trust_delivery_ratio"))
            {
                EXPECT_FALSE(ratio < 1) << file << " has " << ratio;
            }
        }
        for (const char* loss : {"unanswered_share",
                                 "lookups_timed_out",
                                 "lookups_stopped",
                                 "deals_lost",
                                 "messages_unsent",
                                 "dropped_malformed",
                                 "dropped_overload"})
        {
            EXPECT_EQ(sim.Total("summary.csv", loss), 0) << loss;
        }
    }

    static void ExpectAgreement(const Sim& sim, const std::string& purpose)
    {
        ExpectRoundsToAddUp(sim);
        ExpectPeersAndModelsToAddUp(sim);
        ExpectLookupsToAddUp(sim, purpose);
    }

    bool lossless{false};

  private:
    static std::string MakeLog()
    {
        std::string log = "rater,target,rating,time\n";
        for (int row = 0; row < 40; ++row)
        {
            log += std::to_string(row % 12) + "," + std::to_string((row % 12 + 1 + row % 5) % 12) +
                   "," + std::to_string(1 + row * row % 5) + "," +
                   std::to_string(1600000000 + row * 8000) + "\n";
        }
        return log;
    }

    std::mt19937 m_random{static_cast<uint32_t>(GetParam())};
    TempFile m_log{MakeLog()};
};

TEST_P(Agreement, RandomCombinationsOfFeatures)
{
    constexpr int DRAWS = 25;
    int played = 0;
    for (int draw = 0; draw < DRAWS; ++draw)
    {
        const std::string flags =
            DrawFlags() + " --details=lookups,peers --RngRun=" + std::to_string(draw);
        SCOPED_TRACE(flags);
        const Sim sim(flags);
        if (sim.status == 2)
        {
            continue;
        }
        ASSERT_EQ(sim.status, 0) << sim.errors;
        ++played;
        ExpectAgreement(sim, "service");
        if (lossless)
        {
            ExpectNothingLost(sim);
        }
    }
    EXPECT_GT(played, DRAWS * 0.7);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Agreement, testing::Range(1, 7));

class KnownAgreement : public Agreement
{
};

INSTANTIATE_TEST_SUITE_P(Once, KnownAgreement, testing::Values(0));

TEST_P(KnownAgreement, NoEpochBeginsAfterTheLastRound)
{
    const Sim sim("--model=errtrust --nodes=30 --rounds=3 --details=peers");
    EXPECT_EQ(sim["trust_delivery_ratio"], 1);
    EXPECT_EQ(sim.Total("peers.csv", "messages_received"), sim["messages"]);
}

TEST_P(KnownAgreement, LookupsThatArePendingAtTheEndAreInEveryFile)
{
    const Sim sim(
        "--workload=forward[Flows=2] --nodes=12 --rounds=1 --area=500 --model=beta:0.5,cerep:0.5 "
        "--ns3::trust::Watchdog::Refresh=2s --details=lookups,peers");
    EXPECT_GT(sim["lookups_stopped"], 0);
    ExpectAgreement(sim, "relay");
}

TEST_P(KnownAgreement, AnAbsentPeersLookupHasNoLatency)
{
    const Sim sim("--workload=survey[EarlierDeals=10] --rounds=20 --uptime=2 --downtime=2");
    EXPECT_GT(sim["lookups_stopped"], 3);
    EXPECT_EQ(sim["latency_mean_ms"], 150); // A flood listens for one QueryTimeout.
}

TEST_P(KnownAgreement, AnOpportunistsLookupsOfItselfAreKeptApart)
{
    // One that never cheats, so that the deals are those of a good provider. A broadcast draws
    // nothing.
    const std::string flags =
        "--nodes=20 --rounds=6 --model=beta --discovery=broadcast --providers=good:0.5,";
    const Sim watching(flags + "opportunist[Above=1]:0.5");
    const Sim plain(flags + "random[Probability=1]:0.5");
    for (const char* column : {"lookups", "asked_mean", "recommendations_mean", "bytes_per_lookup"})
    {
        EXPECT_NEAR(watching[column], plain[column], 1e-6) << column;
    }
    EXPECT_GT(watching["bytes"], plain["bytes"]);
    EXPECT_EQ(watching["self_lookups"], 60);
}

} // namespace ns3::trust::detail
