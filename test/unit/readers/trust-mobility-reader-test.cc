// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/readers/traces/trust-mobility-reader.h"
#include "../trust-test-sim.h"
#include "trust-test-reading.h"

#include <cmath>

namespace ns3::trust::detail
{

namespace
{

/** Two nodes with a setdest each second, from 0 to 2 s and from 3 to 5 s. */
std::string
SampledTrace(int firstX)
{
    std::string content = PlaceLines("0") + PlaceLines("1");
    for (int time = 0; time < 6; ++time)
    {
        content += TimedLine(std::to_string(time),
                             "setdest " + std::to_string(firstX + time % 3) + " 0 1",
                             std::to_string(time / 3));
    }
    return content;
}

} // namespace

TEST(MobilityTrace, EverySpellingGivesTheSamePath)
{
    const auto start = PlaceLines("0");
    const auto move = TimedLine("2", "setdest 30 40 2.5");
    const std::vector<std::string> spellings = {
        start + move,
        move + move + start,
        start + "$ns at 2 {$node_(0) setdest 30 40 2.5}",
        start + "$ns_ at 2 \"$node_(0) setdest 30 40 2.5\";\r\n",
        start + "$ns_ at 2,0 \"\\$node(0) setdest 30,0 4e1 2,5\" ;# go\r",
        "\xEF\xBB\xBF" + start + "\t$ns_  at 2 \" $node_(0)\tsetdest 30 40 0 2.5 \"\t# go",
        "set god_ [God instance]\n$god_ set-dist 0 1 2\n$ns_ at 9 \"$god_ set-dist 0 1 1\"\n" +
            start + move,
        start + TimedLine("2", "setdest 0 0 0") + move + "# " + TimedLine("3", "set X_ 9"),
    };
    for (const auto& content : spellings)
    {
        SCOPED_TRACE(content);
        const auto trace = TraceIn(content);
        ASSERT_EQ(trace.tracks.size(), 1U);
        EXPECT_TRUE(StandsAt(trace.tracks[0], 2, 0, 0));
        EXPECT_TRUE(StandsAt(trace.tracks[0], 12, 15, 20));
        EXPECT_TRUE(StandsAt(trace.tracks[0], 99, 30, 40));
        EXPECT_EQ(trace.span, Mentions(content, "$god_") ? 2 : 22);
        EXPECT_EQ(WarningsOf(trace.report), "");
    }
}

TEST(MobilityTrace, LastsUntilItsLastArrival)
{
    const std::string content = PlaceLines("0") + PlaceLines("1", "100") +
                                TimedLine("20", "setdest 300 400 1") +
                                TimedLine("30", "setdest 110 0 1", "1");
    EXPECT_EQ(TraceIn(content).span, 520);
    EXPECT_EQ(TraceIn(content, WithOption(&ReadOptions::traceStart, "100")).span, 420);
    const TempFile file(content);
    EXPECT_EQ(
        Sim("--network=disc --mobility=" + file.GetPath()).Cells("rounds.csv", "deals").size(),
        50U);

    EXPECT_EQ(TraceIn(content + TimedLine("35", "switch OFF")).span, 40);
    EXPECT_EQ(TraceIn(content + TimedLine("35", "setdest 900 0 1e-6")).span, 40);
    EXPECT_EQ(TraceIn("# nodes: 2, pause: 0.00, max x: 400.00, max y: 400.00\n" + content).span,
              30);
    EXPECT_EQ(TraceIn(content + "$god_ set-dist 0 1 1\n").span, 30);
}

TEST(MobilityTrace, ALaterCommandInterruptsAMoveWhateverTheOrderOfLines)
{
    const auto track = TraceIn(TimedLine("8", "setdest 5 3 0") + TimedLine("5", "setdest 5 100 1") +
                               TimedLine("0", "setdest 100 0 1") + PlaceLines("0"))
                           .tracks[0];
    EXPECT_TRUE(StandsAt(track, -1, 0, 0));
    EXPECT_TRUE(StandsAt(track, 4, 4, 0));
    EXPECT_TRUE(StandsAt(track, 7, 5, 2));
    EXPECT_TRUE(StandsAt(track, 50, 5, 3));
}

TEST(MobilityTrace, ATimedSetIsOneJumpAtItsOwnTime)
{
    const auto track = TraceIn(PlaceLines("0") + TimedLine("0", "setdest 100 0 1") +
                               TimedLine("5", "set X_ 50") + TimedLine("5", "set Y_ 60"))
                           .tracks[0];
    EXPECT_TRUE(StandsAt(track, 4.5, 4.5, 0));
    EXPECT_TRUE(StandsAt(track, 5, 50, 60));
    EXPECT_TRUE(StandsAt(track, 9, 50, 60));
    EXPECT_EQ(track.points.size(), 3U);
}

TEST(MobilityTrace, HeightIsKeptUnlessASetdestGivesOne)
{
    const auto track =
        TraceIn(PlaceLines("0") + "$node_(0) set Z_ 2\n" + TimedLine("0", "setdest 6 0 10 1") +
                TimedLine("10", "setdest 6 5 1"))
            .tracks[0];
    EXPECT_TRUE(StandsAt(track, 5, 3, 0, 6));
    EXPECT_TRUE(StandsAt(track, 20, 6, 5, 10));
}

TEST(MobilityTrace, ACrawlEndsAtAFiniteTime)
{
    const auto track = TraceIn(PlaceLines("0") + TimedLine("0", "setdest 1e6 0 1e-6")).tracks[0];
    EXPECT_EQ(track.points.back().time, 1e9);
    EXPECT_TRUE(StandsAt(track, 1e6, 1, 0));
}

TEST(MobilityTrace, IdsMayBeSparseOrNamed)
{
    const auto trace =
        TraceIn(PlaceLines("bus#1", "3") + PlaceLines("4000000000", "2") + PlaceLines("9", "1"));
    ASSERT_EQ(trace.names, (std::vector<std::string>{"9", "4000000000", "bus#1"}));
    for (int node = 0; node < 3; ++node)
    {
        EXPECT_TRUE(StandsAt(trace.tracks[node], 0, node + 1, 0));
    }
}

TEST(MobilityTrace, SampledVehiclesEnterAndLeave)
{
    const auto content = SampledTrace(0) + PlaceLines("station");
    const auto trace = TraceIn(content);
    EXPECT_EQ(trace.tracks[0].stays[0].leaves, 2);
    EXPECT_EQ(trace.tracks[1].stays[0].enters, 3);
    EXPECT_EQ(trace.tracks[1].stays[0].leaves, 5);
    EXPECT_EQ(trace.tracks[2].stays[0].leaves, INFINITY);
    EXPECT_TRUE(Mentions(trace.report.summary, "sampled every 1 s"));
    const auto always = TraceIn(content, WithOption(&ReadOptions::presence, "always"));
    EXPECT_EQ(always.tracks[1].stays[0].enters, 0);
    EXPECT_EQ(always.tracks[1].stays[0].leaves, INFINITY);
}

TEST(MobilityTrace, AVehicleKeepsUpWithItsSamples)
{
    const auto sampled = [](int step, int leap) {
        std::string content = PlaceLines("0");
        for (int i = 0; i < 5; ++i)
        {
            content += TimedLine(std::to_string(i * step),
                                 "setdest " + std::to_string(10 * i + (i > 1 ? leap : 0)) + " 0 " +
                                     FormatNumber(10.0 / step));
        }
        return TraceIn(content);
    };
    const auto teleported = sampled(1, 900);
    EXPECT_TRUE(StandsAt(teleported.tracks[0], 2, 920, 0));
    EXPECT_TRUE(StandsAt(teleported.tracks[0], 5, 940, 0));
    EXPECT_TRUE(Mentions(WarningsOf(teleported.report), ":5: a sample is too far"));
    EXPECT_TRUE(StandsAt(sampled(10, 90).tracks[0], 25, 60, 0));
    EXPECT_EQ(WarningsOf(sampled(1, 3).report), "");
}

TEST(MobilityTrace, SwitchesSayWhoIsPresentAndHugeSpeedsAreJumps)
{
    const auto trace = TraceIn(
        PlaceLines("0") + PlaceLines("1", "50") + TimedLine("0", "switch OFF") +
        TimedLine("5", "setdest 400 100 10") + TimedLine("5", "setdest 100 100 1000000001.0") +
        TimedLine("5", "switch ON") + TimedLine("35", "switch OFF") + TimedLine("40", "switch on"));
    const auto& stays = trace.tracks[0].stays;
    ASSERT_EQ(stays.size(), 2U);
    EXPECT_EQ((std::array{stays[0].enters, stays[0].leaves, stays[1].enters, stays[1].leaves}),
              (std::array{5.0, 35.0, 40.0, HUGE_VAL}));
    EXPECT_EQ(trace.tracks[1].stays.at(0).enters, 0);
    EXPECT_TRUE(StandsAt(trace.tracks[0], 15, 200, 100));
}

TEST(MobilityTrace, AFixedStepAloneDoesNotMakeVehicles)
{
    const auto trace = TraceIn(SampledTrace(1));
    EXPECT_EQ(trace.tracks[1].stays[0].enters, 0);
    EXPECT_EQ(trace.tracks[1].stays[0].leaves, INFINITY);
    EXPECT_TRUE(Mentions(WarningsOf(trace.report), "--presence"));
    EXPECT_EQ(TraceIn(SampledTrace(1), WithOption(&ReadOptions::presence, "trace"))
                  .tracks[1]
                  .stays[0]
                  .enters,
              3);
    const auto pause =
        PlaceLines("0") + TimedLine("0", "setdest 0 0 0") + TimedLine("2", "setdest 9 9 1");
    EXPECT_EQ(TraceIn(pause).tracks[0].stays[0].leaves, INFINITY);
}

TEST(MobilityTrace, WarnsOfWhatIsSurelyUnmeant)
{
    const auto start = PlaceLines("0");
    for (const auto& [content, message] : std::vector<FileAndMessage>{
             {start, "nobody moves\n"},
             {start + TimedLine("600", "setdest 1 1 1"), "nobody moves before 600 s"},
             {start + TimedLine("1", "setdest 90 90 0"), ":3: a node is sent far away at speed 0"},
             {start + TimedLine("1", "setdest 1 1 1") + TimedLine("1", "setdest 0 0 0"),
              ":4: ignored a stop"},
             {TimedLine("1", "set X_ 1") + TimedLine("1", "set Y_ 1"),
              ":1: a node has no position"},
         })
    {
        EXPECT_TRUE(Mentions(WarningsOf(TraceIn(content).report), message));
    }
}

TEST(MobilityTrace, RefusesWhatItCannotUnderstand)
{
    for (const auto& bad : std::vector<FileAndMessage>{
             {TimedLine("1", "setdest 1 x 1"), ":3: the coordinate 'x' is not a number"},
             {TimedLine("1", "setdest 1 1 -2"), ":3: the speed '-2'"},
             {TimedLine("-1", "setdest 1 1 2"), ":3: the time '-1'"},
             {TimedLine("1", "setdest 1e300 1 2"), ":3: the coordinate '1e300'"},
             {TimedLine("1", "setdest 1 1"), ":3: the speed is missing"},
             {TimedLine("1", "setdest 1 1 1 1 1"), ":3: expected no more values"},
             {TimedLine("1", "setdest 1,200 1 1"), ":3: the comma in '1,200'"},
             {TimedLine("1", "start"), ":3: expected 'set', 'setdest' or"},
             {TimedLine("1", "setdest 1 1 1", "7"), ":3: node '7' has no initial position"},
             {TimedLine("1", "setdest 1 1 1", "$i"), ":3: expected an id without"},
             {TimedLine("1", "setdest 1 1 1") + TimedLine("1", "setdest 2 2 1"),
              ":4: this contradicts line 3"},
             {"$node_(0) set X_ 5\n", ":3: this contradicts line 1"},
             {"$node_(1) set X_ 5\n", "'set Y_' is missing"},
             {"$node_(0) set W_ 5\n", ":3: expected X_, Y_ or Z_"},
             {"$node_(0) set Z_ 1.#INF\n", ":3: expected a blank"},
             {"$god_ set-dist 0 1 2; $node_(0) set Z_ 1\n", ":3: expected one command"},
             {"$ns_ at 1 \"$node_(0) setdest 1 1 1", ":3: expected a command between quotes"},
             {"0.0 12.5 13.5\n", ":3: expected an ns-2 command"},
         })
    {
        EXPECT_TRUE(
            Mentions(InputErrorOf([&] { TraceIn(PlaceLines("0") + bad.content); }), bad.message));
    }
    EXPECT_TRUE(Mentions(InputErrorOf([] { TraceIn("# nodes: 0\n"); }), "no ns-2 command"));
}

} // namespace ns3::trust::detail
