// SPDX-License-Identifier: GPL-2.0-only

#include "../../../model/overlay/trust-manager-ring.h"
#include "../trust-test-world.h"

#include <algorithm>
#include <random>

namespace ns3::trust::detail
{

namespace
{

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;
constexpr uint32_t RATED_PEERS = 24;

/** good[i][j] and all[i][j]: i's good ratings of j, and all of them, as published. */
struct RatingTable
{
    Matrix good{RATED_PEERS, Vector(RATED_PEERS)};
    Matrix all{RATED_PEERS, Vector(RATED_PEERS)};
};

Vector
CentralEigenTrust(const RatingTable& table)
{
    const uint32_t n = RATED_PEERS;
    Vector t(n, 1.0 / n);
    for (int iteration = 0; iteration < 300; ++iteration)
    {
        Vector next(n, 0.15 / n);
        for (uint32_t i = 0; i < n; ++i)
        {
            Vector row(n);
            for (uint32_t j = 0; j < n; ++j)
            {
                row[j] = std::max(2 * table.good[i][j] - table.all[i][j], 0.0);
            }
            const double sum = std::accumulate(row.begin(), row.end(), 0.0);
            for (uint32_t j = 0; j < n; ++j)
            {
                next[j] += 0.85 * t[i] * (sum > 0 ? row[j] / sum : 1.0 / n);
            }
        }
        t = next;
    }
    return t;
}

Vector
CentralErrTrust(const RatingTable& table, int epochs)
{
    const uint32_t n = RATED_PEERS;
    const auto lt = [&](uint32_t i, uint32_t j) {
        return table.good[i][j] / table.all[i][j] * std::pow(0.9, 1 / table.all[i][j]);
    };
    Vector grd(n, 0.5);
    Vector weight = grd;
    for (int epoch = 0; epoch < epochs; ++epoch)
    {
        for (uint32_t i = 0; i < n; ++i)
        {
            double sum = 0;
            double weights = 0;
            for (uint32_t k = 0; k < n; ++k)
            {
                double agreement = 0;
                double common = 0;
                for (uint32_t j = 0; j < n; ++j)
                {
                    if (k != i && table.all[i][j] > 0 && table.all[k][j] > 0)
                    {
                        agreement += 1 - std::abs(lt(i, j) - lt(k, j));
                        ++common;
                    }
                }
                sum += common > 0 ? weight[k] * agreement / common : 0;
                weights += common > 0 ? weight[k] : 0;
            }
            grd[i] = weights > 0 ? sum / weights : grd[i];
        }
        double th = 0;
        for (const double a : grd)
        {
            for (const double b : grd)
            {
                th += std::abs(a - b) / (n * (n - 1));
            }
        }
        const auto [low, high] = std::minmax_element(grd.begin(), grd.end());
        for (uint32_t i = 0; i < n; ++i)
        {
            weight[i] =
                *high - grd[i] <= th || (*high - *low >= 0.5 && grd[i] - *low <= th) ? grd[i] : 0;
        }
    }
    Vector gtd(n);
    for (uint32_t j = 0; j < n; ++j)
    {
        double weights = 0;
        for (uint32_t k = 0; k < n; ++k)
        {
            gtd[j] += table.all[k][j] > 0 ? weight[k] * lt(k, j) : 0;
            weights += table.all[k][j] > 0 ? weight[k] : 0;
        }
        gtd[j] = weights > 0 ? gtd[j] / weights : 0.5;
    }
    return gtd;
}

} // namespace

class Managers : public World
{
  protected:
    Managers()
    {
        overlay.SetAttribute("DataRate", StringValue("100Mbps"));
    }

    void InstallWith(const std::string& model,
                     const std::string& settings,
                     uint32_t peers = RATED_PEERS)
    {
        Restart();
        TrustHelper helper(model);
        helper.SetDiscovery("manager[" + settings + "]");
        Install(peers, helper);
    }

    /** Even peers serve well. Most raters see that; some invert it, and some toss a coin. */
    RatingTable RateAtRandom()
    {
        std::mt19937 random(5);
        RatingTable table;
        for (uint32_t deal = 0; deal < 500; ++deal)
        {
            const uint32_t i = deal % RATED_PEERS;
            const uint32_t j = (i + 1 + random() % (RATED_PEERS - 1)) % RATED_PEERS;
            const bool good = (j % 2 == 0) != (random() % 10 == 0);
            const double rating = i < 16 ? good : i < 20 ? !good : random() % 2;
            App(i)->Report(j, rating);
            table.good[i][j] += rating;
            ++table.all[i][j];
        }
        return table;
    }

    Vector Scores(uint32_t peers = RATED_PEERS)
    {
        std::vector<PeerId> all(peers);
        std::iota(all.begin(), all.end(), 0);
        Vector scores;
        for (const Candidate& candidate : Look(0, all).candidates)
        {
            scores.push_back(candidate.trust);
        }
        return scores;
    }

    static void ExpectSame(const Vector& actual, const Vector& expected)
    {
        ASSERT_EQ(actual.size(), expected.size());
        for (std::size_t i = 0; i < actual.size(); ++i)
        {
            EXPECT_NEAR(actual[i], expected[i], 1e-6) << "peer " << i;
        }
    }
};

TEST_F(Managers, EigenTrustWorkedExample)
{
    InstallWith("eigentrust[PreTrusted=1]", "Managers=4", 4);
    const std::vector<std::vector<int>> rows{{0, 4, 1, -2},
                                             {2, 0, 2, 0},
                                             {0, 3, 0, 1},
                                             {-1, -1, 0, 0}};
    for (uint32_t i = 0; i < 4; ++i)
    {
        for (uint32_t j = 0; j < 4; ++j)
        {
            for (int k = 0; k < std::abs(rows[i][j]); ++k)
            {
                App(i)->Report(j, rows[i][j] > 0 ? 1 : 0);
            }
        }
    }
    RunFor(Seconds(20));
    ExpectSame(Scores(4), {0.351529, 0.380128, 0.221314, 0.047029});
}

TEST_F(Managers, OneOrSixteenReachTheCentralScores)
{
    for (const char* settings : {"Managers=1", "Managers=16", "Managers=24;Routing=chord"})
    {
        SCOPED_TRACE(settings);
        InstallWith("eigentrust", settings);
        const RatingTable table = RateAtRandom();
        RunFor(Seconds(20));
        ExpectSame(Scores(), CentralEigenTrust(table));

        for (const int epochs : {1, 6})
        {
            InstallWith("errtrust", settings);
            RateAtRandom();
            RunFor(Seconds(epochs + 1));
            ExpectSame(Scores(), CentralErrTrust(table, epochs));
            EXPECT_GT(Column("honest_isolated"), 0);
        }
    }
}

TEST_F(Managers, TheirNumberChangesTheCostAndNotTheScores)
{
    for (const char* model : {"hit", "fctrust", "beta"})
    {
        std::vector<Vector> scores;
        Vector upkeep;
        for (const char* settings : {"Managers=1", "Managers=16"})
        {
            InstallWith(model, settings);
            RunFor(MilliSeconds(250)); // Clear of the epochs' steps.
            for (uint32_t round = 0; round < 60; ++round)
            {
                // One rating at a time, since HIT's judgements depend on their order and their
                // time.
                App(round % 12)->Report(12 + round % 5, round % 12 < 9 ? 1 : 0.25);
                RunFor(MilliSeconds(500));
                App(12 + round % 5)->Report((round + 1) % 12, 1);
                App(round % 12)->Report((round + 1) % 12, round % 3 == 0 ? 0 : 1, 1);
                RunFor(MilliSeconds(500));
            }
            RunFor(Seconds(2));
            scores.push_back(Scores());
            upkeep.push_back(Column("upkeep_messages"));
        }
        SCOPED_TRACE(model);
        EXPECT_GT(scores[0][12], 0.55);
        for (std::size_t i = 0; i < RATED_PEERS; ++i)
        {
            EXPECT_NEAR(scores[0][i], scores[1][i], 2e-3);
        }
        EXPECT_TRUE(std::string(model) == "beta" || upkeep[1] > 2 * upkeep[0]);
    }
}

TEST_F(Managers, FcTrustFollowsItsFormula)
{
    InstallWith("fctrust", "Managers=2", 4);
    App(0)->Report(2, 1);
    App(0)->Report(3, 1);
    App(1)->Report(2, 0);
    App(1)->Report(3, 0);
    App(2)->Report(3, 1);
    RunFor(Seconds(2));
    // Raters of 2: peer 0 agrees with it about 3 (Sim 0.75), and peer 1 does not (Sim 0.3125).
    const double t2 = 0.75 / 1.0625;
    const double cr0 = 0.25 * 0.5 * 0.5;
    const double cr2 = 0.5 * 0.5 * t2;
    ExpectSame(Scores(4), {0.5, 0.5, t2, (cr0 + cr2) / (2 * cr0 + cr2)});
}

TEST_F(Managers, HitJudgesEarlierRatersByLaterOnes)
{
    InstallWith("hit", "Managers=3", 6);

    for (const uint32_t rater : {1, 2, 3, 4})
    {
        App(rater)->Report(5, rater == 1 ? 1 : 0.8, 0, 1e9);
        RunFor(MilliSeconds(100));
    }
    RunFor(Seconds(2));
    // Judged by 3, 2, 1 and no later raters.
    const Vector c{0.573225, std::exp(-0.5), std::exp(-1), 0.5};
    const double credibility = std::accumulate(c.begin(), c.end(), 0.0);
    const double global = 0.8 + 0.2 * c[0] / credibility;
    EXPECT_NEAR(Scores(6)[5], 0.5 + credibility / 4 * (global - 0.5), 1e-6);
}

TEST_F(Managers, EveryChordHopIsCounted)
{
    InstallWith("beta", "Managers=1;Routing=chord", 200);
    const ManagerRing& ring = *Inside(0).community->overlay.ring;
    const auto hops = [&ring](PeerId from, PeerId to) {
        double count = 0;
        for (; from != to; from = ring.GetNextHop(from, to))
        {
            ++count;
        }
        return count;
    };
    double expected = 0;
    double allPairs = 0;
    for (PeerId peer = 0; peer < 200; ++peer)
    {
        App(peer)->Report(1000, 1);
        expected += hops(peer, ring.GetManagerOf(1000));
        for (PeerId other = 0; other < 200; ++other)
        {
            allPairs += hops(peer, other);
        }
    }
    RunFor(Seconds(1));
    EXPECT_EQ(Column("messages"), expected + 199);
    EXPECT_NEAR(allPairs / (200 * 200), std::log2(200) / 2, 0.5);
    EXPECT_EQ(Look(7, {1000}).candidates[0].recommendations, 199U);
}

TEST_F(Managers, RatingsFromBeforeTheStartArePublishedAtIt)
{
    nodes.Create(3);
    overlay.Install(nodes);
    TrustHelper helper("beta");
    helper.SetWorkload("none");
    helper.SetDiscovery("manager");
    apps = helper.Install(nodes);
    App(1)->Report(77, 1);
    RunFor(Seconds(1));
    EXPECT_EQ(Look(0, {77}).candidates[0].recommendations, 1U);
}

TEST_F(Managers, AnUnreachableManagerCostsATimeout)
{
    InstallWith("errtrust", "Managers=1", 4);
    const PeerId manager = Inside(0).community->overlay.ring->GetManagers()[0];
    const PeerId other = (manager + 1) % 4;
    Inside(manager).Stop();
    App(other)->Report(77, 1);
    const LookupResult result = Look(other, {77, 78});
    EXPECT_EQ(result.end, LookupEnd::TIMEOUT);
    EXPECT_EQ(result.latency, MilliSeconds(150));
    EXPECT_NEAR(result.candidates[0].trust, 0.9, 1e-9);
    EXPECT_EQ(result.candidates[1].trust, 0.5);
}

} // namespace ns3::trust::detail
