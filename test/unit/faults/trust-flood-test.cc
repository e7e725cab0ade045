// SPDX-License-Identifier: GPL-2.0-only

// What a peer holds stays bounded, whatever it is sent.

#include "../../../model/overlay/trust-manager-ring.h"
#include "../trust-test-sim.h"
#include "../trust-test-world.h"

namespace ns3::trust::detail
{

class Flood : public World
{
  protected:
    void InstallWith(uint32_t peers, const std::string& model, const std::string& discovery)
    {
        TrustHelper helper(model);
        helper.SetDiscovery(discovery);
        Install(peers, helper);
    }

    AnyMessage Make(AnyMessage::Type type, PeerId sender, uint32_t id, uint8_t flags = 0) const
    {
        AnyMessage message;
        message.Reset(type, sender, 0, Inside(0).agent.GetFields());
        message.id = id;
        message.flags = flags;
        return message;
    }
};

TEST_F(Flood, AnOpenQueryIsKnownAgainAfterThousandsOfOthers)
{
    InstallWith(2, "cerep", "flood");
    for (int pass = 0; pass < 2; ++pass)
    {
        for (uint32_t id = 1; id <= 5000; ++id)
        {
            Inject(0, 1, Make(AnyMessage::QUERY, 1, id, AnyMessage::OPEN));
        }
    }
    EXPECT_EQ(Column("dropped_duplicate"), 5000);
}

TEST_F(Flood, ThousandsOfLookupsAtOnceEachReachEveryPeerOnce)
{
    const Sim sim(
        "--nodes=3 --workload=query-cost --discovery=flood --p=1 --lookups=15000 --rounds=1");
    EXPECT_EQ(sim["asked_mean"], 2);
    EXPECT_EQ(sim["asked_var"], 0);
}

TEST_F(Flood, TheTableOfOpenQueriesIsBounded)
{
    SeenQueries seen;
    std::size_t refused = 0;
    uint32_t id = 0;
    for (int second = 0; second < 3; ++second)
    {
        const Time now = Seconds(second);
        const Time lifetime = Seconds(1);
        for (std::size_t i = 0; i < SeenQueries::MOST + 10; ++i)
        {
            refused += seen.Add(1, ++id, now, lifetime) == DropReason::OVERLOAD ? 1 : 0;
        }
    }
    EXPECT_EQ(refused, 30U);
    EXPECT_EQ(seen.GetSize(), 2 * SeenQueries::MOST);
}

TEST_F(Flood, RepeatedAdviceDoesNotPileUpInALookup)
{
    InstallWith(3, "cerep", "flood");
    std::unique_ptr<RoundTrips> roundTrips;
    Lookup lookup(Inside(0).agent,
                  Inside(0).switchboard,
                  roundTrips,
                  1,
                  {77},
                  0,
                  Purpose::SERVICE,
                  [](LookupEnd) {});
    ASSERT_TRUE(lookup.Start());
    AnyMessage reply = Make(AnyMessage::REPLY, 1, 1);
    reply.parts = 1000;
    for (reply.part = 0; reply.part < reply.parts; ++reply.part)
    {
        reply.recommendations.assign(100, {1, 77, reply.part == 0 ? 0.25 : 1});
        Inject(0, 1, reply);
    }
    EXPECT_LT(lookup.GetAdvice().CountHeard(), 5000U);
    EXPECT_EQ(lookup.GetAdvice().GetEvidence().About(77).at(0).value, 0.25);
    lookup.CancelQueries();
}

TEST_F(Flood, MadeUpWitnessesGetNoRecord)
{
    InstallWith(3, "cerep", "flood");
    App(0)->Evaluate({77}, 0, nullptr);
    for (PeerId witness = 1; witness <= 1000; ++witness)
    {
        AnyMessage reply = Make(AnyMessage::REPLY, 1, 1, AnyMessage::NAMED);
        reply.parts = 1001;
        reply.part = witness;
        reply.recommendations = {{witness, 77, 1}};
        Inject(0, 1, reply);
    }
    RunFor(Seconds(1));
    App(0)->Report(77, 1);
    EXPECT_EQ(Column("dropped_malformed"), 998);
    EXPECT_EQ(Inside(0).GetStateBytes(), 24U + 2 * 32); // One rating, and two witnesses' records.
}

TEST_F(Flood, AFloodOfGossipDisplacesOnlyItself)
{
    InstallWith(4, "beta", "gossip[Capacity=50]");
    AnyMessage tell = Make(AnyMessage::TELL, 2, 0);
    tell.recommendations = {{2, 77, 1}};
    Inject(0, 2, tell);

    // Under others' names, with dates far ahead, and also on the word that peer 2 gave.
    tell = Make(AnyMessage::TELL, 1, 0, AnyMessage::NAMED | AnyMessage::DATED);
    for (PeerId target = 5000; target >= 77; --target)
    {
        tell.recommendations = {{2 + (target + 1) % 2, target, 0}};
        tell.dates = {1e9};
        Inject(0, 1, tell);
    }
    EXPECT_EQ(Inside(0).GetStateBytes(), 50U * 48);
    EXPECT_NEAR(Look(0, {77}).candidates[0].trust, 2.0 / 3, 1e-9);

    Inject(0, 3, tell); // Not from its sender's address.
    EXPECT_EQ(Column("dropped_unmatched"), 1);
}

TEST_F(Flood, LookupsBeyondTheLimitEndAtOnce)
{
    Set("TrustApplication::MaxPendingLookups", "10");
    Install(2);
    for (int i = 0; i < 100; ++i)
    {
        App(0)->Evaluate({77}, 0, nullptr);
    }
    EXPECT_EQ(Inside(0).switchboard.calls.GetOpenCount(), 10U);
    RunFor(Seconds(1));
    EXPECT_EQ(Column("lookups_stopped"), 90);
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::EXHAUSTED);
}

TEST_F(Flood, AManagerHoldsSoManyRecordsOfARater)
{
    InstallWith(3, "average", "manager[Managers=1;MaxRecords=20]");
    const PeerId manager = Inside(0).community->overlay.ring->GetManagerOf(0);
    const PeerId flooder = (manager + 1) % 3;
    const PeerId other = (manager + 2) % 3;
    AnyMessage publication = Make(AnyMessage::PUBLISH, flooder, 0);
    for (PeerId target = 100; target < 1100; ++target)
    {
        publication.id = target;
        publication.recommendations = {{flooder, target, 1}};
        Inject(manager, flooder, publication);
    }
    EXPECT_EQ(Column("dropped_overload"), 980);
    EXPECT_EQ(Inside(manager).GetStateBytes(), 20U * 32);
    App(other)->Report(2000, 0.25);
    RunFor(Seconds(1));
    EXPECT_EQ(Look(flooder, {2000}).candidates[0].trust, 0.25);
}

TEST_F(Flood, AReplayedOrMisaddressedPublicationIsDroppedAndCounted)
{
    InstallWith(3, "average", "manager[Managers=3]");
    const PeerId manager = Inside(0).community->overlay.ring->GetManagerOf(77);
    const PeerId rater = (manager + 1) % 3;
    AnyMessage first = Make(AnyMessage::PUBLISH, rater, 1);
    first.recommendations = {{rater, 77, 1}};
    AnyMessage second = Make(AnyMessage::PUBLISH, rater, 2);
    second.recommendations = {{rater, 77, 0.25}};
    for (const AnyMessage& message : {first, second, second, first})
    {
        Inject(manager, rater, message);
    }
    Inject((manager + 2) % 3, rater, first);
    EXPECT_EQ(Column("dropped_duplicate"), 2);
    EXPECT_EQ(Column("dropped_unmatched"), 1);
    EXPECT_EQ(Look(manager, {77}).candidates[0].trust, 0.25);
}

TEST_F(Flood, AnApplicationDisposedOfInMidLookupLeavesNothingBehind)
{
    Install(2);
    App(0)->Evaluate({77}, 0, [](const LookupResult&) { ADD_FAILURE(); });
    App(0)->Dispose();
    EXPECT_EQ(Inside(0).switchboard.calls.GetOpenCount(), 0U);
    RunFor(Seconds(1));
}

} // namespace ns3::trust::detail
