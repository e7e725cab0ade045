// SPDX-License-Identifier: GPL-2.0-only

#include "trust-test-reading.h"

#include "ns3/trust-helper.h"

namespace ns3::trust::detail
{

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
