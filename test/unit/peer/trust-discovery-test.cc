// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "../trust-test-world.h"

#include "ns3/mobility-model.h"

namespace ns3::trust::detail
{

using Discoveries = World;

TEST_F(Discoveries, AFloodCrossesTtlEdgesAndEachPeerForwardsOnce)
{
    TrustHelper helper;
    helper.SetDiscovery("flood[Ttl=2]");
    helper.SetEdges(5, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}});
    Install(5, helper);
    App(3)->Report(77, 1);
    App(4)->Report(78, 1);
    const LookupResult result = Look(0, {77, 78});
    EXPECT_EQ(result.candidates[0].trust, 1);
    EXPECT_EQ(result.candidates[1].trust, 0.5);
    EXPECT_EQ(Column("messages"), 4 + 1);
    EXPECT_EQ(Column("dropped_duplicate"), 1);
    EXPECT_EQ(Column("asked_mean"), 3);
}

TEST_F(Discoveries, ABroadcastIsOnePacketAndOneRadioHop)
{
    nodes.Create(4);
    MovementHelper movement;
    movement.SetPattern("static");
    movement.Install(nodes);
    for (uint32_t i = 0; i < 4; ++i)
    {
        nodes.Get(i)->GetObject<MobilityModel>()->SetPosition({110.0 * i, 0, 0});
    }
    ManetHelper().Install(nodes);
    TrustHelper helper;
    helper.SetDiscovery("broadcast");
    Install(4, helper);
    RunFor(Seconds(10));
    App(2)->Report(77, 1);
    App(3)->Report(77, 0);
    EXPECT_EQ(Look(0, {77}).candidates[0].trust, 1);
    EXPECT_EQ(Column("messages"), 2);
    EXPECT_EQ(Column("asked_mean"), 2);
    EXPECT_EQ(Column("delivery_ratio"), 1);
}

TEST_F(Discoveries, AdaptiveAsksOnlyUntilTheChoiceIsSettled)
{
    TrustHelper helper("beta");
    helper.SetDiscovery("adaptive[FirstWave=2;Waves=6]");
    Install(30, helper);
    for (int i = 0; i < 20; ++i)
    {
        App(0)->Report(70, 1);
        App(17)->Report(71, 1);
        App(17)->Report(72, 1);
    }
    const LookupResult sure = Look(0, {70, 71});
    EXPECT_EQ(sure.asked, 0U);
    EXPECT_EQ(sure.end, LookupEnd::ENOUGH);
    EXPECT_EQ(Look(0, {78, 79}).asked, 29U);
    EXPECT_GT(Look(0, {71, 79}).candidates[0].trust, 0.9);
    // The one witness that has been useful is now in the first wave.
    EXPECT_EQ(Look(0, {72, 79}).asked, 2U);
}

TEST_F(Discoveries, SelfConstraintMultipliesTrustAlongTheChain)
{
    TrustHelper helper("self-constraint");
    helper.SetEdges(4, {{0, 1}, {1, 2}, {2, 3}}, true);
    Install(4, helper);
    App(0)->Report(1, 1);
    App(1)->Report(2, 1);
    App(3)->Report(77, 1);
    const double once = 0.462117;
    EXPECT_NEAR(Look(0, {77}).candidates[0].trust, once * once * 0.5 * once, 1e-6);
}

TEST_F(Discoveries, CommonProvidersAreAskedForAndPaidFor)
{
    Install(2, "rulerrep");
    for (int i = 0; i < 50; ++i)
    {
        App(0)->Report(70, 1);
        App(1)->Report(70, 0);
        App(1)->Report(77, 1);
    }
    EXPECT_NEAR(Look(0, {77}).candidates[0].trust, 0.5, 1e-6);
    EXPECT_EQ(Column("bytes"), (48 + 2 * 4) + (49 + 2 * 12));
}

TEST_F(Discoveries, OneLieReachesEveryModelAlike)
{
    // Four good deals, inverted, are four bad ones.
    for (const auto& [model, discovery, trust] : {std::tuple{"cerep", "referral", 0.0},
                                                  {"beta", "referral", 1.0 / 6},
                                                  {"beta", "manager", 1.0 / 6},
                                                  {"errtrust", "manager", 0.0}})
    {
        Restart();
        TrustHelper helper(model);
        helper.SetDiscovery(discovery);
        helper.SetRaters("invert");
        Install(2, helper);
        for (int i = 0; i < 4; ++i)
        {
            App(1)->Report(77, 1);
        }
        RunFor(Seconds(2));
        EXPECT_NEAR(Look(0, {77}).candidates[0].trust, trust, 1e-6) << model << " " << discovery;
    }
}

TEST_F(Discoveries, ASybilCountsOnceForEachIdentity)
{
    for (const char* discovery : {"referral", "manager"})
    {
        Restart();
        TrustHelper helper("beta");
        helper.SetDiscovery(discovery);
        helper.SetRaters("sybil[Identities=3]");
        Install(2, helper);
        App(1)->Report(77, 1);
        RunFor(Seconds(1));
        EXPECT_NEAR(Look(0, {77}).candidates[0].trust, 0.2, 1e-6) << discovery;
    }
}

TEST_F(Discoveries, AWhitewasherTakesNewIdentities)
{
    TrustHelper helper;
    helper.SetProviders("whitewash[Lifetime=3]");
    Install(2, helper);
    RunFor(Seconds(2.5));
    EXPECT_EQ(App(1)->GetPeerId(), 1U);
    RunFor(Seconds(4));
    EXPECT_EQ(App(1)->GetPeerId(), 5U);
}

TEST_F(Discoveries, GiveUpWaitsOnlyAsLongAsAnswersHaveTaken)
{
    for (const char* discovery : {"referral[Ttl=1;GiveUp=0.1]", "broadcast[GiveUp=0.1]"})
    {
        Restart();
        TrustHelper helper("beta");
        helper.SetDiscovery(discovery);
        Install(5, helper);
        for (const uint32_t witness : {1, 2, 3})
        {
            App(witness)->Report(77, 1);
        }
        App(4)->Leave();
        // It takes nine answers.
        for (int lookup = 0; lookup < 3; ++lookup)
        {
            EXPECT_EQ(Look(0, {77}).latency, MilliSeconds(150)) << discovery;
        }
        const LookupResult result = Look(0, {77});
        EXPECT_LT(result.latency, MilliSeconds(43)) << discovery;
        EXPECT_EQ(result.candidates[0].recommendations, 3U);
        EXPECT_EQ(result.unanswered, result.openQuery == 0 ? 1U : 0U);
        EXPECT_EQ(result.end, LookupEnd::EXHAUSTED);
    }
}

TEST_F(Discoveries, GiveUpMissesNoMoreThanItsShareOfTheAnswers)
{
    // Were late answers not timed, the wait would shrink until most were missed.
    const std::string flags = "--nodes=20 --rounds=60 --model=beta --loss=0.1 "
                              "--ns3::trust::OverlayChannel::Jitter=40ms --discovery=broadcast";
    const Sim waiting(flags);
    const Sim givingUp(flags + "[GiveUp=0.1]");
    EXPECT_NEAR(givingUp["dropped_unmatched"] / (givingUp["messages"] - 16 * givingUp["lookups"]),
                0.1 * 0.9,
                0.02);
    EXPECT_LT(givingUp["latency_mean_ms"], 0.7 * waiting["latency_mean_ms"]);
    EXPECT_TRUE(Mentions(Sim("--nodes=5 --rounds=3 --discovery=referral[GiveUp=0.01]").errors,
                         "GiveUp in referral has no effect"));
}

TEST_F(World, ALiarCanPraiseWhatItsModelWouldKeepQuiet)
{
    for (const std::string rater : {"honest", "invert"})
    {
        Restart();
        TrustHelper helper("rfsn");
        helper.SetRaters(rater);
        helper.SetDiscovery("broadcast");
        Install(4, helper);
        for (int deal = 0; deal < 12; ++deal)
        {
            App(1)->Report(2, 1);
            App(1)->Report(3, 0);
        }
        const LookupResult result = Look(0, {2, 3});
        EXPECT_EQ(result.candidates[0].recommendations, rater == "honest" ? 1U : 0U);
        EXPECT_EQ(result.candidates[1].recommendations, rater == "honest" ? 0U : 1U);
    }
}

} // namespace ns3::trust::detail
