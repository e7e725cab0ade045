// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"
#include "trust-test-reading.h"

#include "ns3/trust-helper.h"

namespace ns3::trust::detail
{

namespace
{

/** The nth flag with a value that the message gives. */
ReadOptions
Follow(FileKind kind, const std::string& message, int nth = 0)
{
    std::size_t at = 0;
    for (int found = 0; found <= nth && at != std::string::npos;)
    {
        at = message.find(" --", at + 1);
        found += message.find('=', at) < message.find(' ', at + 1) ? 1 : 0;
    }
    EXPECT_NE(at, std::string::npos) << message;
    std::string flag = message.substr(at + 1, message.find_first_of(" ;\n", at + 1) - at - 1);
    flag.erase(flag.find_last_not_of(',') + 1);
    return ParseReadOptions(kind, flag);
}

struct Doubtful
{
    std::string content;
    std::string right;
    int flag{0};
};

} // namespace

TEST(Doubts, TheAdviceOnAGraphGivesTheRightOne)
{
    const std::string triangle = "1>2 2>3 3>1 ";
    for (const auto& [content, right, flag] :
         std::vector<Doubtful>{{"1500000020 1 2\n1500000040 2 3\n1500000060 3 1\n", triangle},
                               {"20 1 2 A A\n40 2 3 A B\n60 3 1 B A\n", triangle},
                               {"2024-01-05,1,2\n2024-01-03,2,3\n2024-01-09,3,1\n", triangle},
                               {"1 1500000020 2\n2 1500000040 3\n3 1500000060 1\n", triangle},
                               {"10,1,2\n11,2,3\n12,3,1\n", triangle},
                               {"1 -> 2\n2 -> 3\n3 -> 1\n", triangle},
                               {"1 knows 2\n2 knows 3\n3 knows 1\n", triangle},
                               {"7 1 2\n8 2 3\n9 3 1\n", "7>1 8>2 9>3 ", 1},
                               {"A,+X1 B,+X2 2\nC,+Y1 D,+Y2 3\n", "A,+X1>B,+X2 C,+Y1>D,+Y2 "},
                               {"5 9 1 2\n6 12 2 3\n7 14 3 1\n", triangle}})
    {
        const std::string message = EdgesIn(content);
        EXPECT_EQ(EdgesIn(content, Follow(FileKind::GRAPH, message, flag)), right) << message;
    }
}

TEST(Doubts, InALargerTableTheEndsAreFoundInAnyColumns)
{
    for (const bool relation : {false, true})
    {
        std::string content;
        for (int row = 0; row < 36; ++row)
        {
            const std::string from = std::to_string(row % 12) + " ";
            content += (relation ? from + (row % 5 > 0 ? "pp " : "pd ")
                                 : std::to_string(20 * (row % 17)) + " " + from) +
                       std::to_string((row + 1 + row / 12) % 12) + "\n";
        }
        const EdgeList list = GraphIn(content, Follow(FileKind::GRAPH, EdgesIn(content)));
        EXPECT_EQ(list.names.size(), 12U);
        EXPECT_EQ(list.edges.size(), 36U);
    }
}

TEST(Doubts, TheAdviceOnALogGivesTheRightOne)
{
    const std::string timed = "1>2=0@1500000000 2>3=1@1500000001 3>1=1@1500000002 ";
    for (const auto& [content, right, flag] : std::vector<Doubtful>{
             {"1500000000 1 2 0\n1500000001 2 3 1\n1500000002 3 1 1\n", timed},
             {"1 2 1500000000 0\n2 3 1500000001 1\n3 1 1500000002 1\n", timed},
             {"7 1 2 0 1500000000\n8 2 3 1 1500000001\n9 3 1 1 1500000002\n", timed},
             {"1,2,1500000000,0\n1,3,1500000000,\n2,3,1500000001,1\n3,1,1500000002,1\n", timed},
             {"1 2 1 0 0\n2 3 0 1 0\n3 1 0 0 1\n1 3 0 1 0\n",
              "1>2=0@0 2>3=0.5@1 3>1=1@2 1>3=0.5@3 "},
             {"to,from,sign,day\n2,1,0,5\n3,2,1,9\n", "1>2=0@5 2>3=1@9 "},
             {"to,from,sign,row\n2,1,0,5\n3,2,1,9\n", "1>2=0@0 2>3=1@1 ", 1},
             {"1 2 0.5\n2 3 4\n", "1>2=0@0 2>3=1@1 "},
             {"1 2 1\n2 3 1\n", "1>2=1@0 2>3=1@1 "},
             {"1 2 0 1\n2 3 1 -1\n3 1 1 1\n1 3 0 1\n2 1 1 -1\n",
              "1>2=0@0 2>3=1@1 3>1=1@2 1>3=0@3 2>1=1@4 "}})
    {
        const std::string message = RatingsIn(content);
        EXPECT_EQ(RatingsIn(content, Follow(FileKind::LOG, message, flag)), right) << message;
    }
}

TEST(Doubts, UsersAndFilmsAreNotMergedInSilence)
{
    std::string neverTheSame;
    for (int user = 1; user <= 30; ++user)
    {
        neverTheSame += std::to_string(user) + " " + std::to_string(user + 7) + " 0.5\n";
    }
    for (const auto& [content, peers] : {std::pair{neverTheSame, 60U}, {"1 1 0\n1 2 1\n", 3U}})
    {
        const std::string warnings = WarningsOf(LogIn(content).report);
        EXPECT_EQ(LogIn(content, Follow(FileKind::LOG, warnings)).names.size(), peers);
        EXPECT_FALSE(Mentions(WarningsOf(LogIn(content, Follow(FileKind::LOG, warnings, 1)).report),
                              "--sides"));
    }
}

TEST(Doubts, TheAdviceOnATraceGivesTheRightOne)
{
    const auto drive = [](double start, double x, double step, const std::string& node) {
        std::string content = PlaceLines(node, FormatNumber(x));
        for (int i = 0; i < 4; ++i)
        {
            content += TimedLine(FormatNumber(start + i),
                                 "setdest " + FormatNumber(x + i * step, 10) + " 0 11.2",
                                 node);
        }
        return content;
    };
    for (const double apart : {0.2, 3.0})
    {
        const std::string degrees = drive(0, 20, 1e-4, "0") + drive(0, 20 + apart, 1e-4, "1");
        const std::string message = InputErrorOf([&] { TraceIn(degrees); });
        const auto tracks = TraceIn(degrees, Follow(FileKind::TRACE, message)).tracks;
        EXPECT_NEAR(PositionAt(tracks[1], 0).x, apart * 111195, 1);
        EXPECT_NEAR(PositionAt(tracks[0], 9).x, 33.36, 0.01);
        EXPECT_TRUE(
            StandsAt(TraceIn(degrees, Follow(FileKind::TRACE, message, 1)).tracks[0], 0, 20, 0));
    }
    EXPECT_TRUE(Mentions(InputErrorOf([] { TraceIn(PlaceLines("0") + PlaceLines("1", "0.5")); }),
                         "within 0.5 m"));

    const std::string late = drive(28800, 0, 10, "0") + drive(28802, 0, 10, "1");
    const auto trace = TraceIn(late, Follow(FileKind::TRACE, WarningsOf(TraceIn(late).report)));
    EXPECT_EQ(trace.span, 5);
    EXPECT_EQ(trace.tracks[1].stays.at(0).enters, 2);
    EXPECT_TRUE(StandsAt(trace.tracks[0], 2, 10, 0));

    const TempFile file(late);
    Sim sim("--network=disc --rounds=10 --mobility=" + file.GetPath());
    EXPECT_EQ(sim.status, 2);
    EXPECT_TRUE(Mentions(sim.errors, "no peer was present"));
    EXPECT_EQ(sim.Read("summary.csv"), "");
    sim.Run("--network=disc --trace-start=28800 --mobility=" + file.GetPath());
    EXPECT_TRUE(Mentions(sim.errors, "look at WarmUp"));
    EXPECT_EQ(sim.status, 0);
}

TEST(Doubts, WhatIsNoTableOfPairsIsNamedAndGetsNoAdvice)
{
    std::string delays; // Measured, so a host is some way from itself.
    for (int cell = 1; cell <= 12 * 12; ++cell)
    {
        delays += "0." + std::to_string(cell) + (cell % 12 == 0 ? "\n" : "\t");
    }
    const std::string matrix = "a square matrix, as of links or delays, but";
    for (const auto& [content, name] : std::vector<FileAndMessage>{
             {"0 1 0\n0 0 1\n1 0 0\n", matrix},
             {",a,b,c\na,0,2.5,0\nb,0,0,1\nc,4,0,0\n", matrix},
             {"a\tb\tc\n0\t1\t0\n0\t0\t1\n1\t0\t0\n", matrix},
             {"0;0,5;0\n0;0;1\n0,25;0;0\n", matrix},
             {"\"a, A\",0,2,0\n\"b, B\",0,0,1\n\"c, C\",4,0,0\n", matrix},
             {delays, matrix},
             {"1\t2,2\n2\t3,3\n3\t1\n", "adjacency list"},
             {"1 2 3\n2 1 3\n3 1 2\n4 5 6\n5 4 6\n6 4 5\n", "adjacency list"},
             {"1: 2\n2: 3 3\n3: 1\n", "but line 1 has 2"},
             {"1 5 6\n2 6 7 1\n3 7 5\n", "but line 1 has 3"},
             {"1 2 3 4 5\n2 3 4 5 6\n3 4 5 6 1\n4 5 6 1 2\n5 6 1 2 3\n6 1 2 3 4\n", "5 columns"},
             {"4 4\n2 3 4\n1 3\n1 2\n1\n", "METIS"},
             {"4 4 1\n2 7 3 8 4 9\n1 7 3 5\n1 8 2 5\n1 9\n", "METIS"},
             {"4 4 010\n6 2 3 4\n6 1 3\n6 1 2\n6 1\n", "METIS"},
             {"4 4 11 2\n6 6 2 7 3 8 4 9\n6 6 1 7 3 5\n6 6 1 8 2 5\n6 6 1 9\n", "METIS"},
             {PlaceLines("0") + TimedLine("1", "setdest 1 1 1"), "an ns-2 trace"},
             {"c note\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n", "DIMACS"},
             {"Topology: ( 3 Nodes, 3 Edges )\n\nNodes: ( 3 )\n1 20 8 2 2 -1 RT_NODE\n", "BRITE"},
             {"1 @Here,+XX + bb\t(1) &1 -> <2> {-9}  =a.example r0\n", "Rocketfuel"}})
    {
        EXPECT_TRUE(OnlySays(EdgesIn(content), name));
    }
}

TEST(Doubts, NumbersAreNoTraceAndGetNoAdvice)
{
    for (const std::string& content : {std::string("1\t2\t0\t240\n1\t3\t120\t120\n"),
                                       std::string("45.012 7.509 0 1300000420\n"),
                                       "0.0 1.5 2.5" + std::string(70000, ' ')})
    {
        EXPECT_TRUE(OnlySays(InputErrorOf([&] { TraceIn(content); }), "rows of numbers"));
    }
}

TEST(Doubts, EveryReaderNamesAForeignFormat)
{
    for (const auto& foreign :
         std::vector<FileAndMessage>{{"<?xml version=\"1.0\"?>\n<!-- a -->\n<graphml xmlns=\"x\">" +
                                          std::string(70000, ' '),
                                      "GraphML"},
                                     {"<?xml version=\"1.0\"?>\r\n<fcd-export>\r\n", "SUMO's FCD"},
                                     {"<?xml version=\"1.0\"?>\n<gexf>\n", "XML"},
                                     {"Creator \"someone\"\ngraph\n[\n  node [ id 1 ]\n]\n", "GML"},
                                     {"% note\n*Vertices 3\n*Edges\n1 2\n", "Pajek"},
                                     {"dl n=3\nformat=edgelist1\ndata:\n1 2\n", "UCINET"},
                                     {"DL\nN=2\nFORMAT = FULLMATRIX\nDATA:\n0 1\n1 0\n", "UCINET"},
                                     {"dl format=edgelist1, n=3\ndata:\n1 2\n", "UCINET"},
                                     {"/* note */\nstrict digraph G\n{\n  a -> b;\n}\n", "DOT"},
                                     {"graph {\n  a -- b\n}\n", "DOT"}})
    {
        EXPECT_TRUE(OnlySays(EdgesIn(foreign.content), foreign.message));
        EXPECT_TRUE(OnlySays(RatingsIn(foreign.content), foreign.message));
        EXPECT_TRUE(OnlySays(InputErrorOf([&] { TraceIn(foreign.content); }), foreign.message));
    }
    EXPECT_EQ(EdgesIn("graph tree\ntree version\n"), "graph>tree tree>version ");
}

TEST(Doubts, AScriptCanGiveTheFlagsToo)
{
    const TempFile log("1 1 0\n1 2 1\n");
    TrustHelper helper("beta");
    EXPECT_EQ(helper.LoadRatings(log.GetPath(), "--sides=two --rating-scale=0:2"), 3U);
    EXPECT_TRUE(
        Mentions(InputErrorOf([&] { helper.LoadTopology(log.GetPath(), false, "--time-unit=s"); }),
                 "should read --flag=value"));
}

} // namespace ns3::trust::detail
