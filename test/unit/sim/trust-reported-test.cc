// SPDX-License-Identifier: GPL-2.0-only

// Nothing decides a result without being reported.

#include "../../../helper/monitor/trust-delivery-log.h"
#include "../trust-test-sim.h"

#include "ns3/simulator.h"

#include <boost/algorithm/string/erase.hpp>

#include <regex>

namespace ns3::trust::detail
{

/** The text of one object of run.json. */
static std::string
ReadRecordPart(const Sim& sim, const std::string& key)
{
    const std::string record = sim.Read("run.json");
    const std::size_t start = std::min(record.find('"' + key + "\": {"), record.size());
    return record.substr(start, record.find('}', start) - start);
}

TEST(Reported, AStretchedRoundIsPrintedAndRecorded)
{
    const std::string slow = "--nodes=10 --rounds=2 --ns3::trust::OverlayChannel::MaxLatency=400ms";
    const std::string recorded = R"("ns3::trust::TrustApplication::RoundLength": "7s")";
    const Sim sim(slow);
    EXPECT_NE(sim.out.find("RoundLength=7s"), std::string::npos) << sim.out;
    EXPECT_NE(ReadRecordPart(sim, "derived").find(recorded), std::string::npos);
    EXPECT_EQ(ReadRecordPart(Sim("--repeat=" + sim.folder + "/run.json"), "derived"),
              ReadRecordPart(sim, "derived"));
    for (const std::string& flags : {slow + " --ns3::trust::TrustApplication::RoundLength=7s",
                                     std::string("--nodes=10 --rounds=2")})
    {
        EXPECT_EQ(ReadRecordPart(Sim(flags), "derived").find("RoundLength"), std::string::npos);
    }
    // What no object took did not decide anything.
    EXPECT_EQ(ReadRecordPart(Sim("--network=disc --load=light --nodes=10 --rounds=1"), "derived")
                  .find("FilesWorkload"),
              std::string::npos);
}

TEST(Reported, ARepeatWithMoreFlagsIsTheRunWithThoseFlags)
{
    for (const std::string first : {"--network=disc --nodes=20 --rounds=2",
                                    "--network=disc --nodes=20 --rounds=2 --area=500 --load=heavy"})
    {
        const Sim original(first);
        const Sim again("--repeat=" + original.folder + "/run.json");
        for (const std::string more :
             {" --nodes=40", " --routing=olsr", " --workload=query-cost --lookups=5"})
        {
            const std::string expected = Sim(first + more).Read("summary.csv");
            ASSERT_NE(expected, "");
            for (const Sim* sim : {&original, &again})
            {
                EXPECT_EQ(Sim("--repeat=" + sim->folder + "/run.json" + more).Read("summary.csv"),
                          expected)
                    << first << more;
            }
        }
    }
}

TEST(Reported, AReleasedRecordGivesUpItsUsualAreaAndLoad)
{
    const std::string first = "--network=disc --nodes=20 --rounds=2";
    const Sim original(first);
    const TempFile released(boost::erase_first_copy(original.Read("run.json"),
                                                    ReadRecordPart(original, "derived") + "},"));
    for (const std::string more : {"", " --nodes=40", " --routing=olsr"})
    {
        EXPECT_EQ(Sim("--repeat=" + released.GetPath() + more).Read("summary.csv"),
                  Sim(first + more).Read("summary.csv"))
            << more;
    }
}

TEST(Reported, ARepeatAsForwardMovesToWifi)
{
    const Sim original("--nodes=8 --rounds=1 --model=direct");
    EXPECT_NE(original.out.find(" --network=overlay"), std::string::npos) << original.out;
    const Sim again("--repeat=" + original.folder + "/run.json --workload=forward");
    EXPECT_NE(ReadRecordPart(again, "derived").find(R"("network": "wifi")"), std::string::npos);
}

TEST(Reported, ASlowUplinkHidesNoLoss)
{
    const Sim sim("--nodes=128 --rounds=10 --loss=0.3 --model=hit --discovery=manager[Managers=1] "
                  "--ns3::trust::OverlayChannel::DataRate=64kbps");
    EXPECT_NEAR(sim["trust_delivery_ratio"], 0.7, 0.03);
}

TEST(Reported, APacketThatWasSettledIsNotYoungAgainWhenThePatienceGrows)
{
    DeliveryLog log;
    const auto send = [&log](double seconds) {
        log.NoteSent(0, Seconds(seconds).GetTimeStep(), Seconds(2));
    };
    send(1);
    send(2);
    log.NoteArrived(Seconds(2));
    log.NoteArrived(Seconds(1));
    send(3.5);
    send(3.5);
    EXPECT_EQ(log.GetRatio({}, Seconds(10)), 1);
    Simulator::Destroy();
}

TEST(Reported, AMobilityDefaultActsOrSaysThatItDoesNot)
{
    const std::string pause = "ns3::ConstantRandomVariable[Constant=1]";
    for (const auto& [pattern, setting, acts] :
         std::vector<std::tuple<std::string, std::string, bool>>{
             {"waypoint", "RandomWaypointMobilityModel::Pause=" + pause, false},
             {"waypoint", "SteadyStateRandomWaypointMobilityModel::MaxPause=100", true},
             {"walk", "RandomWalk2dMobilityModel::Speed=" + pause, false},
             {"walk", "RandomWalk2dMobilityModel::Bounds=0|9|0|9", false},
             {"walk", "RandomWalk2dMobilityModel::Direction=" + pause, true},
             {"gauss-markov", "GaussMarkovMobilityModel::MeanVelocity=" + pause, false},
             {"gauss-markov", "GaussMarkovMobilityModel::MeanDirection=" + pause, true}})
    {
        const std::string flags = "--network=disc --nodes=12 --rounds=2 --mobility=" + pattern;
        const Sim sim(flags + " --ns3::" + setting);
        EXPECT_EQ(sim["degree_mean"] != Sim(flags)["degree_mean"], acts) << setting;
        std::smatch advice;
        ASSERT_EQ(std::regex_search(sim.errors, advice, std::regex("has no effect.*(--Print\\S+)")),
                  !acts)
            << setting << sim.errors;
        if (!acts && pattern == "waypoint")
        {
            EXPECT_NE(Sim(advice[1]).out.find("MaxPause"), std::string::npos);
        }
    }
}

TEST(Reported, ALookupThatMostlyHearsNothingIsWarnedOf)
{
    const std::string flags = "--network=disc --load=light --nodes=80 --rounds=3 --speed=0";
    EXPECT_TRUE(Sim(flags).Says("heard no advice"));
    EXPECT_FALSE(Sim(flags + " --model=direct").Says("heard no advice"));
    EXPECT_FALSE(Sim("--nodes=30 --rounds=8").Says("heard no advice"));
    EXPECT_FALSE(Sim("--nodes=20 --rounds=60 --model=calibrated --discovery=adaptive")
                     .Says("heard no advice"));
}

TEST(Reported, ManyUnansweredQueriesAreWarnedOf)
{
    const std::string chord =
        "--nodes=64 --rounds=4 --model=beta --discovery=manager[Managers=64;Routing=chord]";
    const Sim churned(chord + " --uptime=16 --downtime=3");
    EXPECT_GT(churned["unanswered_share"], 0.3);
    EXPECT_TRUE(churned.Says("went unanswered"));
    EXPECT_FALSE(Sim(chord + " --loss=0.02").Says("went unanswered"));
    const Sim flood("--nodes=30 --rounds=3 --discovery=flood --loss=0.5");
    EXPECT_GT(flood["asked_mean"], 0);
    EXPECT_EQ(flood.Cells("summary.csv", "unanswered_share").at(0), "");
}

TEST(Reported, EachFlagThatTheCongestionWarningNamesRelievesIt)
{
    const std::string flags = "--network=disc --routing=aodv --load=heavy --nodes=30 --rounds=1 ";
    const Sim congested(flags);
    for (const auto& [named, followed] :
         std::map<std::string, std::string>{{"--ns3::trust::TrustApplication::RoundLength", "=60s"},
                                            {"--nodes", "=15"},
                                            {"--load=light", ""},
                                            {"--routing=olsr", ""}})
    {
        EXPECT_TRUE(congested.Says(named)) << congested.errors;
        EXPECT_LT(Sim(flags + named + followed)["channel_busy_share"],
                  0.7 * congested["channel_busy_share"])
            << named;
    }
}

TEST(Reported, NeitherTheNumberOfManagersNorTheRoundsLengthDecidesForHit)
{
    const auto measure = [](const std::string& flags) {
        double success = 0;
        for (const char* run : {"1", "2", "3", "4"})
        {
            success += Sim("--nodes=24 --rounds=7 --providers=good:0.5,whitewash[Lifetime=3]:0.5 "
                           "--raters=honest:0.5,sybil[Identities=2;Lie=slander[InventedCount=3]]:0."
                           "5 --RngRun=" +
                           std::string(run) + " " + flags)["success_rate"] /
                       4;
        }
        return success;
    };
    const std::string longRounds = " --ns3::trust::TrustApplication::RoundLength=1000s";
    for (const std::string model : {"hit", "errtrust", "eigentrust", "fctrust"})
    {
        const double usual = measure("--model=" + model);
        const double tolerance = model == "hit" ? 0.01 : 0;
        EXPECT_NEAR(measure("--discovery=manager[Managers=1] --model=" + model), usual, tolerance)
            << model;
        if (model == "hit")
        {
            EXPECT_NEAR(measure("--model=hit" + longRounds), usual, tolerance);
            EXPECT_GT(measure("--model=hit[Live=true]" + longRounds), usual + 0.05);
        }
    }
}

} // namespace ns3::trust::detail
