// SPDX-License-Identifier: GPL-2.0-only

// What a user's discovery can do through its two handles.

#include "../trust-test-files.h"
#include "../trust-test-warnings.h"
#include "../trust-test-world.h"

#include <numeric>

namespace ns3::trust::detail
{

/** Does what the test tells it to. */
class Puppet : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::Puppet").SetParent<Discovery>().AddConstructor<Puppet>();
        return tid;
    }

    using Discovery::GetHost;

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        for (const Word& said : told)
        {
            lookup.Recall(said);
        }
        begin(lookup);
        return std::make_unique<Follower>(*this);
    }

    void OnTold(PeerId, Context, const std::vector<Word>& heard) override
    {
        told.insert(told.end(), heard.begin(), heard.end());
    }

    std::vector<PeerId> Refer(PeerId, uint32_t) override
    {
        return {0, 1, 2};
    }

    std::vector<Word> told;
    std::function<void(Lookup&)> begin{[](Lookup&) {}};
    std::function<void(Lookup&, const Reply&)> onReply{[](Lookup&, const Reply&) {}};

  private:
    struct Follower : Search
    {
        explicit Follower(Puppet& owner)
            : puppet(owner)
        {
        }

        void OnReply(Lookup& lookup, const Reply& reply) override
        {
            puppet.onReply(lookup, reply);
        }

        Puppet& puppet;
    };
};

NS_OBJECT_ENSURE_REGISTERED(Puppet);

class OwnDiscovery : public World
{
  protected:
    void InstallPuppets(uint32_t peers,
                        const std::string& raters = "honest",
                        const std::string& settings = "")
    {
        TrustHelper helper("beta");
        helper.SetDiscovery("test::Puppet" + settings);
        helper.SetRaters(raters);
        Install(peers, helper);
    }

    Puppet& At(uint32_t peer) const
    {
        return *DynamicCast<Puppet>(App(peer)->GetDiscovery());
    }
};

TEST_F(OwnDiscovery, WhatWasToldAnswersALookupAtOnceAndItsBytesCount)
{
    InstallPuppets(2);
    App(1)->Report(77, 1);
    // Of 78 it knows nothing. IP and UDP, the header, the number, and one target, value and count.
    EXPECT_EQ(At(1).GetHost().Tell(0, {77, 78}, 0), 28U + 14 + 2 + 12);
    EXPECT_EQ(At(1).GetHost().Tell(0, {78}, 0), 0U);
    RunFor(Seconds(1));

    const LookupResult result = Look(0, {77});
    EXPECT_NEAR(result.candidates[0].trust, 2.0 / 3, 1e-9);
    EXPECT_EQ(result.latency, Seconds(0));
    EXPECT_EQ(Column("bytes"), 56);
    EXPECT_EQ(Column("upkeep_bytes"), 56);
    EXPECT_EQ(Column("trust_delivery_ratio"), 1);
}

TEST_F(OwnDiscovery, ALiarDistortsItsOwnWordAndWhatItPassesOn)
{
    InstallPuppets(3, "invert");
    App(2)->Report(77, 0.75);
    At(2).GetHost().Tell(1, {77}, 0);
    RunFor(Seconds(1));
    EXPECT_EQ(At(1).told.at(0).value, 0.25);

    At(1).GetHost().PassOn(Discovery::NEARBY, At(1).told, 0);
    RunFor(Seconds(1));
    EXPECT_EQ(At(0).told.at(0).witness, 2U);
    EXPECT_EQ(At(0).told.at(0).value, 0.75);
    EXPECT_TRUE(At(2).told.empty()); // Its own word.
}

TEST_F(OwnDiscovery, ALongTellingIsSplitAndOnARadioIsBroadcast)
{
    Set("TrustApplication::Mtu", "128");
    nodes.Create(3);
    MovementHelper movement;
    movement.SetArea(10);
    movement.Install(nodes);
    DiscHelper().Install(nodes);
    InstallPuppets(3);
    std::vector<PeerId> targets(20);
    std::iota(targets.begin(), targets.end(), 100);
    for (const PeerId target : targets)
    {
        App(0)->Report(target, 1);
    }
    const uint32_t bytes = At(0).GetHost().Tell(Discovery::NEARBY, targets, 0);
    RunFor(Seconds(1));
    EXPECT_EQ(Column("messages"), 3); // Seven fit in one.
    EXPECT_EQ(Column("bytes"), bytes);
    EXPECT_EQ(At(1).told.size(), 20U);
    EXPECT_EQ(At(2).told.size(), 20U);
}

TEST_F(OwnDiscovery, AFreshReplyCountsBeforeWhatIsRecalled)
{
    InstallPuppets(2);
    App(1)->Report(77, 1);
    At(0).told = {{{1, 77, 0}}};
    At(0).begin = [](Discovery::Lookup& lookup) {
        EXPECT_NEAR(lookup.Estimate().at(0), 1.0 / 3, 1e-9);
        lookup.Ask({1});
    };
    EXPECT_NEAR(Look(0, {77}).candidates[0].trust, 2.0 / 3, 1e-9);
    EXPECT_EQ(Column("advice_age_rounds"), 0);
}

TEST_F(OwnDiscovery, WantedAlsoLimitsWhatIsRecalled)
{
    InstallPuppets(5, "honest", "[Wanted=2]");
    At(0).told = {{{1, 77, 1}}, {{2, 77, 1}}, {{3, 77, 1}}};
    At(0).begin = [](Discovery::Lookup& lookup) { EXPECT_FALSE(lookup.Ask({4})); };
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.candidates[0].recommendations, 2U);
    EXPECT_EQ(result.end, LookupEnd::ENOUGH);
}

TEST_F(OwnDiscovery, NobodyIsAskedTwiceOrNamesMoreThanWasAskedFor)
{
    constexpr uint32_t PEERS = 1100; // Beyond the short list of those asked.
    overlay.SetAttribute("DataRate", StringValue("1Gbps"));
    InstallPuppets(PEERS);
    At(0).begin = [](Discovery::Lookup& lookup) {
        for (PeerId peer = 0; peer < 2 * PEERS; ++peer)
        {
            EXPECT_EQ(lookup.Ask({peer % PEERS}, peer % 3), peer > 0 && peer < PEERS);
        }
    };
    uint32_t replies = 0;
    At(0).onReply = [&replies](Discovery::Lookup&, const Discovery::Reply& reply) {
        ++replies;
        EXPECT_EQ(reply.referrals.size(), reply.from.peer % 3);
    };
    EXPECT_EQ(Look(0, {77}).asked, PEERS - 1);
    EXPECT_EQ(replies, PEERS - 1);
}

TEST_F(OwnDiscovery, EndDoesNotWaitForTheRest)
{
    InstallPuppets(3);
    App(2)->Leave();
    At(0).begin = [](Discovery::Lookup& lookup) {
        lookup.Ask({1});
        lookup.Ask({2});
    };
    At(0).onReply = [](Discovery::Lookup& lookup, const Discovery::Reply&) { lookup.End(); };
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.end, LookupEnd::ENOUGH);
    EXPECT_LT(result.latency, MilliSeconds(50));
    EXPECT_EQ(Inside(0).switchboard.calls.GetOpenCount(), 0U);
}

TEST_F(OwnDiscovery, APeerThatIsReachedInSeveralWaysIsAskedOnce)
{
    InstallPuppets(4);
    At(0).begin = [](Discovery::Lookup& lookup) {
        lookup.Ask({1});
        lookup.Broadcast();
        lookup.Flood(2);
    };
    Look(0, {77});
    EXPECT_EQ(Column("asked_mean"), 3);
}

TEST_F(OwnDiscovery, ALookupWaitsForItsTimersUnlessItEnds)
{
    InstallPuppets(2);
    App(1)->Report(77, 1);
    At(0).begin = [](Discovery::Lookup& lookup) {
        lookup.After(MilliSeconds(300), [](Discovery::Lookup& later) { later.Ask({1}); });
    };
    const LookupResult result = Look(0, {77});
    EXPECT_EQ(result.candidates[0].recommendations, 1U);
    EXPECT_NEAR(result.latency.GetSeconds(), 0.341, 0.001);

    At(0).begin = [](Discovery::Lookup& lookup) {
        lookup.After(MilliSeconds(100), [](Discovery::Lookup& later) { later.End(); });
        lookup.After(MilliSeconds(200), [](Discovery::Lookup&) { ADD_FAILURE(); });
    };
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::ENOUGH);
}

TEST_F(OwnDiscovery, ALookupThatIsKeptSaysSo)
{
    InstallPuppets(2);
    Discovery::Lookup* kept = nullptr;
    At(0).begin = [&kept](Discovery::Lookup& lookup) { kept = &lookup; };
    Look(0, {77});
    EXPECT_THROW(kept->End(), std::logic_error);
}

static void
ThrowOnPacket(Ptr<const Packet>, const Address&)
{
    throw std::overflow_error("the script's own");
}

TEST_F(OwnDiscovery, ItIsNotBlamedForWhatATraceSinkThrows)
{
    Install(2);
    App(0)->TraceConnectWithoutContext("Tx", MakeCallback(&ThrowOnPacket));
    EXPECT_THROW(App(0)->Evaluate({77}, 0, nullptr), std::overflow_error);
}

TEST_F(OwnDiscovery, TimersThatNeverRanAreWarnedOf)
{
    const Warnings warnings;
    InstallPuppets(2);
    At(0).GetHost().After(Seconds(5), [] {});
    Simulator::Destroy();
    EXPECT_TRUE(Mentions(warnings.Get(), "the discovery's timer has no effect"));
}

TEST_F(OwnDiscovery, TimersEndWithTheWorkload)
{
    nodes.Create(4);
    overlay.Install(nodes);
    TrustHelper helper("beta");
    helper.SetDiscovery("test::Puppet");
    helper.SetWorkload("trade[Rounds=3]");
    apps = helper.Install(nodes);
    App(0)->Report(77, 1);
    int ticks = 0;
    // Shorter than the latency, so that a packet is always on its way.
    std::function<void()> tick = [&] {
        ++ticks;
        At(0).GetHost().Tell(1, {77}, 0);
        At(0).GetHost().After(MilliSeconds(10), tick);
    };
    At(0).GetHost().After(MilliSeconds(5), tick);
    RunFor(Seconds(10));
    EXPECT_EQ(ticks, 300);
}

} // namespace ns3::trust::detail
