// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-files.h"
#include "../trust-test-world.h"

#include <numeric>

namespace ns3::trust::detail
{

using Lookups = World;

class TwoNodes : public World, public testing::WithParamInterface<Transport>
{
};

TEST_P(TwoNodes, LatencyAndBytesAreAsWorkedOutByHand)
{
    overlay.SetTransport(GetParam());
    Install(2);
    App(1)->Report(77, 1);
    const LookupResult result = Look(0, {77});
    // Query: 28 + 20 + 4 bytes. Reply: 28 + 21 + 12, with nobody to refer to. A byte takes 8 us.
    EXPECT_EQ(Column("messages"), 2);
    EXPECT_EQ(Column("bytes"), 52 + 61);
    EXPECT_EQ(result.latency, MicroSeconds(2 * 20000 + 8 * 113));
    EXPECT_DOUBLE_EQ(Column("latency_p50_ms"), 40.904);
    EXPECT_EQ(result.end, LookupEnd::EXHAUSTED);
    EXPECT_EQ(result.asked, 1U);
    EXPECT_EQ(result.candidates[0].trust, 1);
}

INSTANTIATE_TEST_SUITE_P(Transports, TwoNodes, testing::Values(Transport::LINK, Transport::UDP));

TEST_F(Lookups, PeersOnSocketsAndOnTheChannelUnderstandEachOther)
{
    // A channel has room for one even port a device, so peer 1 must use a packet socket.
    nodes.Create(2);
    overlay.Install(nodes);
    TrustHelper other;
    other.SetWorkload("none");
    other.SetAttribute("Port", StringValue("5000"));
    other.Install(nodes.Get(1));
    Install(2);
    App(0)->Report(77, 1);
    App(1)->Report(78, 0);
    EXPECT_EQ(Look(1, {77}).candidates[0].trust, 1);
    EXPECT_EQ(Look(0, {78}).candidates[0].trust, 0);
    EXPECT_DOUBLE_EQ(Column("latency_mean_ms"), 40.904);
}

TEST_F(Lookups, APortThatIsTakenIsRefused)
{
    Install(2);
    EXPECT_TRUE(Mentions(InputErrorOf([this] { Inside(0).Start(); }), "already uses the port"));
}

TEST_F(Lookups, ContextsAreKeptApart)
{
    Install(2);
    App(1)->Report(77, 1, 5);
    EXPECT_EQ(Look(0, {77}, 5).candidates[0].trust, 1);
    EXPECT_EQ(Look(0, {77}, 6).candidates[0].trust, 0.5);
}

TEST_F(Lookups, LongQueriesAndRepliesAreSplitAtTheMtu)
{
    Install(2);
    std::vector<PeerId> targets(500);
    std::iota(targets.begin(), targets.end(), 100);
    for (const PeerId target : targets)
    {
        App(1)->Report(target, target % 2);
    }
    const LookupResult result = Look(0, targets);
    for (const Candidate& candidate : result.candidates)
    {
        ASSERT_EQ(candidate.trust, candidate.peer % 2);
    }
    // Queries of 363 and 137 targets; 120 recommendations fill a reply.
    EXPECT_EQ(Column("messages"), 2 + 4 + 2);
    EXPECT_EQ(Column("messages_unsent"), 0);
    EXPECT_EQ(result.asked, 1U);
}

TEST_F(Lookups, ALateReplyIsCountedAndNotUsed)
{
    Set("TrustApplication::QueryTimeout", "30ms");
    Install(2);
    App(1)->Report(77, 1);
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.end, LookupEnd::TIMEOUT);
    EXPECT_EQ(result.latency, MilliSeconds(30));
    EXPECT_EQ(result.unanswered, 1U);
    EXPECT_EQ(result.candidates[0].trust, 0.5);
    EXPECT_EQ(Column("dropped_unmatched"), 1);
}

TEST_F(Lookups, ARetryGetsThroughAndADoubleReplyCountsOnce)
{
    Set("TrustApplication::QueryTimeout", "30ms");
    Set("TrustApplication::Retries", "2");
    Install(2, "beta");
    App(1)->Report(77, 1);
    const LookupResult result = Look(0, {77});
    EXPECT_NEAR(result.candidates[0].trust, 2.0 / 3, 1e-6);
    EXPECT_EQ(Column("messages"), 4);
    EXPECT_EQ(Column("dropped_unmatched"), 1);
}

TEST_F(Lookups, TheDeadlineEndsALookupWithWhatItHas)
{
    Set("TrustApplication::LookupTimeout", "100ms");
    TrustHelper helper;
    helper.SetDiscovery("sample");
    Install(10, helper);
    for (uint32_t i = 1; i < 10; ++i)
    {
        App(i)->Report(77, 1);
    }
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.end, LookupEnd::TIMEOUT);
    EXPECT_EQ(result.candidates[0].recommendations, 2U);
}

TEST_F(Lookups, JitterDelaysEachPacketByAtMostItsBound)
{
    Set("TrustApplication::Jitter", "10ms");
    Install(2);
    const Time latency = Look(0, {77}).latency;
    EXPECT_GT(latency, MilliSeconds(41));
    EXPECT_LT(latency, MilliSeconds(61));
}

TEST_F(Lookups, AReplyCountsOnlyFromTheAddressThatWasAsked)
{
    TrustHelper helper;
    helper.SetEdges(3, {{0, 1}});
    Install(3, helper);
    After(MilliSeconds(1), [this] {
        AnyMessage forged;
        forged.Reset(AnyMessage::REPLY, 1, 0, Inside(0).agent.GetFields());
        forged.id = 1;
        forged.recommendations = {{1, 77, 0}};
        Inject(0, 2, forged);
    });
    App(1)->Report(77, 1);
    EXPECT_EQ(Look(0, {77}).candidates[0].trust, 1);
    EXPECT_EQ(Column("dropped_unmatched"), 1);
}

TEST_F(Lookups, AMalformedPacketIsDroppedAndCounted)
{
    Install(2);
    Inside(0).switchboard.Receive(Create<Packet>(40), Inside(0).community->book.GetAddress(1));
    AnyMessage stranger;
    stranger.Reset(AnyMessage::QUERY, 12345, 0, Inside(0).agent.GetFields());
    Inject(0, 1, stranger);
    EXPECT_EQ(Column("dropped_malformed"), 2);
    EXPECT_EQ(Column("messages"), 0);
}

TEST_F(Lookups, StoppingEndsThem)
{
    Install(2);
    After(MilliSeconds(5), [this] { Inside(0).Stop(); });
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::STOPPED);
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::STOPPED);
    EXPECT_EQ(Column("lookups_stopped"), 2);
}

TEST_F(Lookups, TheCacheHoldsUnchosenCandidatesForItsLifetime)
{
    Set("TrustApplication::Cache", "true");
    Install(2);
    App(1)->Report(77, 1);
    Look(0, {77, 78});
    App(0)->Report(78, 0);
    const LookupResult hit = Look(0, {77});
    EXPECT_TRUE(hit.candidates[0].cached);
    EXPECT_EQ(hit.candidates[0].trust, 1);
    EXPECT_EQ(Column("messages"), 2);
    EXPECT_EQ(Column("lookups_cached"), 1);
    EXPECT_GT(Column("latency_p50_ms"), 40);
    EXPECT_FALSE(Look(0, {78}).candidates[0].cached);
    RunFor(Seconds(3));
    EXPECT_FALSE(Look(0, {77}).candidates[0].cached);
}

TEST_F(Lookups, ADealJudgesTheWitnessesOfItsOwnLookupOnce)
{
    Install(2);
    App(1)->Report(77, 1);
    Look(0, {77});
    Look(0, {78});
    App(0)->Report(78, 1);
    App(0)->Report(77, 0.25);
    App(0)->Report(77, 1);
    EXPECT_EQ(App(0)->GetModel()->GetCredibility(1, 3), 0.25);
}

TEST_F(Lookups, ReferralsReachAsFarAsTheTtl)
{
    TrustHelper helper;
    helper.SetEdges(7, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}});
    Install(7, helper);
    App(4)->Report(77, 1);
    App(5)->Report(78, 1);
    const LookupResult result = Look(0, {77, 78});
    EXPECT_EQ(result.asked, 4U);
    EXPECT_EQ(result.candidates[0].trust, 1);
    EXPECT_EQ(result.candidates[1].trust, 0.5);

    // Peer 4 was right, and becomes a neighbour.
    App(0)->Report(77, 1);
    EXPECT_EQ(Look(0, {78}).candidates[0].trust, 1);
}

TEST_F(Lookups, SelectionBreaksTiesAtRandomOrFollowsTrust)
{
    Install(2);
    LookupResult result;
    EXPECT_EQ(App(0)->Select(result), NO_PEER);
    result.candidates = {{0, 0.4}, {1, 0.2}, {2, 0.4}, {3, 0}};
    const auto expectShares = [&](const std::vector<double>& expected) {
        std::vector<double> shares(4);
        for (int i = 0; i < 10000; ++i)
        {
            shares.at(App(0)->Select(result)) += 1e-4;
        }
        for (std::size_t i = 0; i < 4; ++i)
        {
            EXPECT_NEAR(shares[i], expected[i], expected[i] > 0 ? 0.02 : 0);
        }
    };
    expectShares({0.5, 0, 0.5, 0});
    App(0)->SetAttribute("Selection", StringValue("proportional"));
    expectShares({0.4, 0.2, 0.4, 0});
    App(0)->SetAttribute("Exploration", StringValue("0.5"));
    expectShares({0.2, 0.1, 0.2, 0.5});
}

TEST_F(Lookups, MisuseIsRefusedWithItsCause)
{
    EXPECT_TRUE(Mentions(InputErrorOf([] { TrustHelper().Install(NodeContainer(2)); }),
                         "install a network"));
    EXPECT_TRUE(Mentions(InputErrorOf([] { CreateObject<TrustApplication>()->Report(1, 1); }),
                         "TrustHelper"));
    Install(2);
    EXPECT_TRUE(Mentions(InputErrorOf([this] { App(0)->Report(1, 1.5); }), "from 0 to 1"));
    EXPECT_TRUE(Mentions(InputErrorOf([this] { App(0)->Report(1, NAN); }), "from 0 to 1"));
    EXPECT_TRUE(Mentions(InputErrorOf([this] { monitor->Get("sucess"); }), "success_rate"));
}

} // namespace ns3::trust::detail
