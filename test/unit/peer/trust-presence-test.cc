// SPDX-License-Identifier: GPL-2.0-only

// Leave and Join, and what a script can reach of a peer.

#include "../trust-test-files.h"
#include "../trust-test-warnings.h"
#include "../trust-test-world.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

using Leaving = World;

TEST_F(Leaving, APeerThatLeftIsSilentAndKeepsWhatItKnows)
{
    Install(2);
    App(1)->Report(77, 1);
    App(1)->Leave();
    App(1)->Leave();
    EXPECT_FALSE(App(1)->IsPresent());
    EXPECT_EQ(Look(0, {77}).end, LookupEnd::TIMEOUT);
    EXPECT_EQ(Look(1, {77}).end, LookupEnd::STOPPED);

    App(1)->Join();
    EXPECT_TRUE(App(1)->IsPresent());
    EXPECT_EQ(Look(0, {77}).candidates[0].trust, 1);
}

TEST_F(Leaving, JoinDoesNotEndAnotherAbsence)
{
    Install(2);
    LeaveNetwork(nodes.Get(1), Absence::CHURN);
    App(1)->Join();
    App(1)->Leave();
    App(1)->Join();
    EXPECT_FALSE(App(1)->IsPresent());
    App(1)->Leave();
    ReturnToNetwork(nodes.Get(1), Absence::CHURN);
    EXPECT_FALSE(App(1)->IsPresent());
}

static void
LeaveOnPacket(TrustApplication* application, Ptr<const Packet>, const Address&)
{
    application->Leave();
}

TEST_F(Leaving, ItMayHappenInTheMidstOfSendingOrReceiving)
{
    for (const char* trace : {"Tx", "Rx"})
    {
        Restart();
        Install(6);
        App(0)->TraceConnectWithoutContext(trace,
                                           MakeBoundCallback(&LeaveOnPacket, PeekPointer(App(0))));
        EXPECT_EQ(Look(0, {77}).end, LookupEnd::STOPPED) << trace;
        EXPECT_EQ(Inside(0).switchboard.calls.GetOpenCount(), 0U);
    }
}

TEST_F(Leaving, ANodeThatLeftRelaysNothing)
{
    nodes.Create(3);
    MovementHelper movement;
    movement.SetPattern("static");
    movement.Install(nodes);
    for (uint32_t i = 0; i < 3; ++i)
    {
        nodes.Get(i)->GetObject<MobilityModel>()->SetPosition({200.0 * i, 0, 0});
    }
    DiscHelper().Install(nodes);
    Install(3);
    App(2)->Report(77, 1);
    EXPECT_EQ(Look(0, {77}).candidates[0].recommendations, 1U);
    App(1)->Leave();
    EXPECT_EQ(Look(0, {77}).candidates[0].recommendations, 0U);
}

using ConfigPaths = World;
const std::string ALL_PEERS = "/NodeList/*/ApplicationList/*/$ns3::trust::TrustApplication/";

TEST_F(ConfigPaths, TheyReachTheModelAndTheDiscovery)
{
    Install(5);
    Config::Set("/NodeList/0/ApplicationList/*/$ns3::trust::TrustApplication/Discovery/Neighbours",
                UintegerValue(1));
    Config::Set(ALL_PEERS + "Discovery/$ns3::trust::ReferralDiscovery/Ttl", UintegerValue(1));
    EXPECT_EQ(Look(0, {77}).asked, 1U);
    EXPECT_EQ(Look(1, {77}).asked, 4U);

    // Even what travels follows the change.
    for (uint32_t peer = 1; peer < 5; ++peer)
    {
        App(peer)->Report(77, 1);
    }
    const auto bytesOfALookup = [this] {
        const double before = Column("bytes");
        Look(0, {77});
        return Column("bytes") - before;
    };
    const double withConfidence = bytesOfALookup();
    Config::Set(ALL_PEERS + "Model/UseConfidence", BooleanValue(false));
    EXPECT_EQ(bytesOfALookup(), withConfidence - 4);
}

TEST_F(ConfigPaths, AChangeThatTheManagersCannotFollowIsWarnedOf)
{
    const Warnings warnings;
    Install(4, "eigentrust");
    Config::Set(ALL_PEERS + "Discovery/Managers", UintegerValue(2));
    Config::Set(ALL_PEERS + "Model/Teleport", DoubleValue(0.5));
    RunFor(Seconds(3));
    Simulator::Destroy();
    EXPECT_TRUE(Mentions(warnings.Get(),
                         "a change to the managers after TrustHelper::Install has no effect"));
    EXPECT_TRUE(Mentions(warnings.Get(), "Teleport was changed during the run"));
}

TEST_F(ConfigPaths, AGlobalModelsAttributeActsIfItIsSetBeforeTheRun)
{
    const auto upkeep = [this](const std::string& model, bool byPath) {
        const Warnings warnings;
        nodes.Create(20);
        overlay.Install(nodes);
        TrustHelper helper(model);
        helper.SetWorkload("trade[Rounds=4]");
        monitor = TrustMonitor::Watch(helper.Install(nodes));
        if (byPath)
        {
            Config::Set(ALL_PEERS + "Model/Iterations", UintegerValue(12));
        }
        RunFor(Seconds(4));
        const double bytes = Column("upkeep_bytes");
        Restart();
        EXPECT_EQ(warnings.Get(), "");
        return bytes;
    };
    const double usual = upkeep("eigentrust", false);
    const double byPath = upkeep("eigentrust", true);
    EXPECT_GT(byPath, usual);
    EXPECT_EQ(byPath, upkeep("eigentrust[Iterations=12]", false));
}

using OwnId = World;

TEST_F(OwnId, AModelKnowsItsPeersCurrentIdentity)
{
    EXPECT_EQ(CreateModel("cerep")->GetOwnId(), NO_PEER);
    TrustHelper helper;
    helper.SetProviders("whitewash[Lifetime=2]");
    Install(2, helper);
    EXPECT_EQ(App(1)->GetModel()->GetOwnId(), 1U);
    RunFor(Seconds(2.5));
    EXPECT_EQ(App(1)->GetModel()->GetOwnId(), 3U);
}

using Logging = World;

TEST_F(Logging, OneLookupCanBeFollowedOrTheBuildSaysThatItCannot)
{
    const Warnings warnings;
    std::ostringstream log;
    std::streambuf* const usual = std::clog.rdbuf(log.rdbuf());
    LogComponentEnable("TrustLookup", LOG_LEVEL_INFO);
    Install(2);
    App(1)->Report(77, 1);
    Look(0, {77});
    LogComponentDisable("TrustLookup", LOG_LEVEL_INFO);
    std::clog.rdbuf(usual);
#ifdef NS3_LOG_ENABLE
    for (const char* line : {"lookup 0/1: begins, for 77",
                             "lookup 0/1: query 0/1 goes to 1",
                             "query 0/1: 1 answers with 1 recommendations",
                             "lookup 0/1: 1 says 1 of 77",
                             "lookup 0/1: ends as exhausted",
                             "trust in 77 is 1"})
    {
        EXPECT_TRUE(Mentions(log.str(), line));
    }
#else
    EXPECT_TRUE(Mentions(warnings.Get(), "NS_LOG=TrustLookup has no effect"));
#endif
}

} // namespace ns3::trust::detail
