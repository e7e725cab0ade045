// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include <numeric>

namespace ns3::trust::detail
{

class Gossip : public World
{
  protected:
    /** Peers of the model beta in a row, so many metres apart, on a disc with a range of 250 m. */
    void InstallInARow(uint32_t peers,
                       double apart,
                       const std::string& settings,
                       const std::string& raters = "honest")
    {
        Restart();
        nodes.Create(peers);
        MovementHelper movement;
        movement.SetPattern("static");
        movement.Install(nodes);
        for (uint32_t i = 0; i < peers; ++i)
        {
            Move(i, apart * i);
        }
        DiscHelper().Install(nodes);
        TrustHelper helper("beta");
        helper.SetDiscovery("gossip[" + settings + "]");
        helper.SetRaters(raters);
        Install(peers, helper);
    }

    void Move(uint32_t peer, double x) const
    {
        nodes.Get(peer)->GetObject<MobilityModel>()->SetPosition({x, 0, 0});
    }

    /** Targets 100 and up. */
    std::vector<PeerId> RateMany(uint32_t peer, uint32_t count) const
    {
        std::vector<PeerId> targets(count);
        std::iota(targets.begin(), targets.end(), 100);
        for (const PeerId target : targets)
        {
            App(peer)->Report(target, 1);
        }
        return targets;
    }

    Candidate Recall(uint32_t peer, PeerId target)
    {
        return Look(peer, {target}, 0, MilliSeconds(1)).candidates[0];
    }

    /** Of the one word that the peer holds on the target, by the monitor's column. */
    double AgeOf(uint32_t peer, PeerId target)
    {
        const auto sum = [this] {
            return monitor->Get("advice_age_rounds").value_or(0) *
                   monitor->Get("recommendations_mean").value_or(0) * Column("lookups");
        };
        const double before = sum();
        EXPECT_EQ(Recall(peer, target).recommendations, 1U);
        return sum() - before;
    }
};

TEST_F(Gossip, ALookupIsAnsweredAtOnceFromWhatNeighboursTold)
{
    InstallInARow(3, 200, "Lifetime=10");
    App(0)->Report(77, 1);
    RunFor(Seconds(1.01));
    const LookupResult result = Look(1, {77});
    EXPECT_NEAR(result.candidates[0].trust, 2.0 / 3, 1e-9);
    EXPECT_EQ(result.latency, Seconds(0));
    EXPECT_EQ(result.asked, 0U);
    EXPECT_EQ(Recall(2, 77).recommendations, 0U);
    EXPECT_EQ(Column("upkeep_bytes"), Column("bytes"));
    EXPECT_EQ(Column("bytes_per_lookup"), Column("bytes") / 2);

    // Once the witness has gone, its word ages and is then forgotten.
    App(0)->Leave();
    const double age = AgeOf(1, 77);
    EXPECT_LE(age, 1);
    RunFor(Seconds(5));
    EXPECT_NEAR(AgeOf(1, 77), age + 5.001, 1e-9);
    RunFor(Seconds(5));
    EXPECT_EQ(Recall(1, 77).recommendations, 0U);
}

TEST_F(Gossip, ItsCostIsThatOfTheFormula)
{
    // doc/gossip.rst: f (H + r min(k, floor((B T / f - H) / r))) bytes a turn, with H 44 and r 12.
    for (const bool radio : {true, false})
    {
        for (const auto& [records, budget] : {std::pair{5, 300}, {60, 300}, {60, 1000}, {60, 4000}})
        {
            const std::string settings = "Interval=2s;Budget=" + std::to_string(budget);
            if (radio)
            {
                InstallInARow(4, 10, settings);
            }
            else
            {
                Restart();
                TrustHelper helper("beta");
                helper.SetDiscovery("gossip[" + settings + "]");
                Install(4, helper);
            }
            RateMany(0, records);
            RunFor(Seconds(20));
            const int copies = radio ? 1 : 3;
            const int told = std::min(records, (budget * 2 / copies - 44) / 12);
            EXPECT_EQ(Column("bytes"), 10 * copies * (44 + 12 * told)) << settings << " " << radio;
        }
    }
}

TEST_F(Gossip, AMarketSpendsWhatTheFormulaSays)
{
    // By the end each peer has dealt with more than the 4 peers that a turn of 100 bytes can hold.
    const Sim sim(
        "--nodes=30 --network=disc --load=light --rounds=40 --model=beta --providers=random "
        "--discovery=gossip[Budget=20] --ns3::trust::TrustApplication::Jitter=0s");
    EXPECT_EQ(std::stod(sim.Cells("rounds.csv", "bytes").back()), 30 * 2 * (44 + 12 * 4));
}

TEST_F(Gossip, ChangedRecordsGoFirstAndTheRestByTurns)
{
    InstallInARow(2, 10, "Budget=68"); // Two records a turn.
    const std::vector<PeerId> targets = RateMany(0, 20);
    RunFor(Seconds(10.01));
    Look(1, targets, 0, MilliSeconds(1));
    EXPECT_EQ(Column("recommendations_mean"), 20);

    App(0)->Report(110, 1);
    RunFor(Seconds(1.01));
    EXPECT_NEAR(Recall(1, 110).trust, 3.0 / 4, 1e-9);

    RunFor(Seconds(30));
    for (const PeerId target : targets)
    {
        EXPECT_LE(AgeOf(1, target), 20);
    }
}

TEST_F(Gossip, ABudgetBelowOneRecordATurnIsSavedUp)
{
    InstallInARow(2, 10, "Budget=14");
    RateMany(0, 5);
    RunFor(Seconds(40));
    EXPECT_EQ(Column("bytes"), 14 * 40);
}

TEST_F(Gossip, AMovingPeerCarriesAdviceAcrossAPartition)
{
    for (const bool relays : {false, true})
    {
        InstallInARow(3, 1000, relays ? "Relay=0.5" : "Relay=0");
        App(0)->Report(77, 1);
        App(1)->Report(78, 1);
        Move(1, 100);
        RunFor(Seconds(3));
        Move(1, 1900);
        RunFor(Seconds(4));
        EXPECT_EQ(Recall(2, 78).recommendations, 1U);
        EXPECT_EQ(Recall(2, 77).recommendations, relays ? 1U : 0U);
        // Its age is from when peer 0 said it, and not from when it was passed on.
        EXPECT_EQ(AgeOf(2, relays ? 77 : 78) > 3, relays);
    }
}

TEST_F(Gossip, ALyingRelayDistortsButCannotOverruleTheWitness)
{
    InstallInARow(3, 200, "Relay=0.5", "invert");
    App(0)->Report(77, 1);
    RunFor(Seconds(3));
    EXPECT_NEAR(Recall(1, 77).trust, 1.0 / 3, 1e-9);
    EXPECT_NEAR(Recall(2, 77).trust, 2.0 / 3, 1e-9); // Inverted twice.
    Move(2, 100);
    RunFor(Seconds(3));
    EXPECT_NEAR(Recall(2, 77).trust, 1.0 / 3, 1e-9);
}

TEST_F(Gossip, LiesApplyAsTheyDoToReplies)
{
    InstallInARow(3, 10, "Budget=1000", "sybil[Identities=2;Lie=slander[InventedCount=3]]");
    App(1)->Report(77, 1);
    RunFor(Seconds(2));
    EXPECT_NEAR(Recall(0, 77).trust, 1.0 / 4, 1e-9);
    EXPECT_NEAR(Recall(0, 2).trust, 1.0 / 8, 1e-9); // Peer 1 never dealt with it.

    // A sybil's further identities are paid for in later turns.
    InstallInARow(2, 10, "Budget=200", "sybil[Identities=5]");
    RateMany(0, 30);
    RunFor(Seconds(100));
    EXPECT_NEAR(Column("bytes"), 200 * 100, 1100);
}

TEST_F(Gossip, ItAsksOnlyIfItWasToldTooLittle)
{
    InstallInARow(3, 10, "AskBelow=2;Interval=10s");
    App(1)->Report(77, 1);
    App(2)->Report(77, 1);
    const LookupResult asking = Look(0, {77});
    EXPECT_EQ(asking.candidates[0].recommendations, 2U);
    EXPECT_EQ(asking.latency, MilliSeconds(150));
    RunFor(Seconds(10));
    const LookupResult told = Look(0, {77});
    EXPECT_EQ(told.candidates[0].recommendations, 2U);
    EXPECT_EQ(told.latency, Seconds(0));
}

TEST_F(Gossip, TheLawIsOfTheWitnessesThatWereHeard)
{
    InstallInARow(5, 200, "Relay=0");
    monitor->AddMetric("ns3::trust::SamplingLaw");
    App(1)->Report(77, 1);
    App(4)->Report(77, 1);
    RunFor(Seconds(2));
    Look(0, {77});
    EXPECT_EQ(Column("nr_over_p"), 1 / (2.0 / 4));
}

} // namespace ns3::trust::detail
