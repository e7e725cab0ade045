// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/readers/graphs/trust-edge-list-reader.h"
#include "../../../helper/readers/tables/trust-table.h"
#include "trust-test-reading.h"

namespace ns3::trust::detail
{

namespace
{

const std::string MATRIX_BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n";

} // namespace

TEST(EdgeList, EverySpellingGivesTheSameGraph)
{
    for (const char* content : {
             "2 10\n10 1\n",
             "10\t1\r2  10",
             "\xEF\xBB\xBF# Directed graph\r\n# FromNodeId\tToNodeId\r\n2\t10\r\n\r\n10\t1\r\n",
             "% asym posweighted\n% 2 3 3\n2 10 0,5 17\n10 1 1,5 18\n",
             "2 10 {}\n10 1 {'weight': 2, 'colour': 'red'} \n",
             "2 10 # first\n10 1\n",
             "2,10 # first\n10,\t1\n",
             "2 10\t0.5\n10 1\t0.5\n",
             "2;10;0,5\n;;\n10;1;1,5\n",
             "2|10\n10|1\n",
             "2::10\n10::1\n",
             "Trustor\tTrustee\tSign\n2\t10\t1\n10\t1\t-1\n",
             "t i j\n20 2 10\n40 10 1\n",
             "\"from\" \"to\"\n\"1\" 2 10\n\"2\" 10 1\n",
             "user,friend\n2,10\n10,1\n",
             "user,target,source\n7,10,2\n7,1,10\n",
             "```csv\n2,10\n10,1\n```\n",
             "2.0,1e1\n10,1.000000e+00\n",
             "Weight, TARGET ,Source_ID,\n1,10,2,\n1,1,10,\n",
             "#target,source\n10,2\n1,10\n",
             "sep=;\nOur graph\n\n\"from\";\"to\"\n\"2\";\"10\"\n\"10\";\"1\"\n",
             "note,src,dst\n\"two\nlines, \"\"quoted\"\"\",2,10\n,10,1\n",
             "Our small graph\n2 10\n10 1\n",
             "peer,neighbour\n2,10\n10,1\n",
             "# caf\xE9\n2\xC2\xA0 10\n10 1\n",
         })
    {
        EXPECT_EQ(EdgesIn(content), "2>10 10>1 ") << content;
    }
}

TEST(EdgeList, OrdersNumbersByValueAndNamesByText)
{
    using Names = std::vector<std::string>;
    EXPECT_EQ(GraphIn("99999999999999999999 4000000000\n9 -1\n-2 007").names,
              (Names{"-2", "-1", "007", "9", "4000000000", "99999999999999999999"}));
    EXPECT_EQ(GraphIn("n2 10\nn10 9").names, (Names{"9", "10", "n10", "n2"}));
    EXPECT_EQ(EdgesIn("New York,Room #4\nRoom #4,\"Doe, J\""), "New York>Room #4 Room #4>Doe, J ");
    EXPECT_EQ(EdgesIn("b a {'x': 1, 'y': 2}\nc d {'x': 1, 'y': 2}"), "b>a c>d ");
}

TEST(EdgeList, DeclaredFormats)
{
    EXPECT_EQ(EdgesIn("# Undirected graph: g.txt\n2 1\n1 2\n3 1\n"), "1=2 1=3 ");
    EXPECT_EQ(EdgesIn("% sym unweighted\n2 1\n"), "1=2 ");
    EXPECT_EQ(EdgesIn("% bip unweighted\n1 1\n2 1\n"), "left-1=right-1 left-2=right-1 ");
    EXPECT_EQ(EdgesIn("%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 .5\n"), "2>1 ");
    const auto matrix = MATRIX_BANNER + "% note\n4 4 2\n2 1\n3 2\n";
    EXPECT_EQ(EdgesIn(matrix), "1=2 2=3 ");
    EXPECT_TRUE(Mentions(GraphIn(matrix).report.summary, "4 nodes, 2 undirected edges"));
}

TEST(EdgeList, IdsMayHoldWhatLooksLikeADelimiter)
{
    EXPECT_EQ(EdgesIn("A,+X1 B,+X2 2\nB,+X2 C,+Y1 2.5\n"), "A,+X1>B,+X2 B,+X2>C,+Y1 ");
    EXPECT_TRUE(Mentions(EdgesIn("A,1 B,2 2\nB,2 C,1\nC,1 A,1 3\n"), ":2: 'B,2 C,1' has 2"));
    EXPECT_EQ(EdgesIn("fe80::1 fe80::2\nfe80::2 fe80::3\n"), "fe80::1>fe80::2 fe80::2>fe80::3 ");
    EXPECT_EQ(EdgesIn("user 1,item 5\nuser 2,item 5\n"), "user 1>item 5 user 2>item 5 ");
    EXPECT_EQ(EdgesIn("1,Ann Lee,5\n2,Bo Kim,4\n"), "1>Ann Lee 2>Bo Kim ");
}

TEST(EdgeList, Inet)
{
    const std::string nodes = "0\t700\t810\n1\t420\t530\n2\t960\t240\n3\t880\t770\n";
    const std::string inet = "4 2\n" + nodes + "0\t1\t396\n2\t0\t626\n";
    EXPECT_EQ(EdgesIn(inet), "0=1 0=2 ");
    const EdgeList listed = GraphIn(inet, WithOption(&ReadOptions::columns, "1,2"));
    EXPECT_EQ(listed.names.size(), 4U);
    EXPECT_TRUE(Mentions(WarningsOf(listed.report), "no effect on this Inet file"));
    EXPECT_TRUE(Mentions(EdgesIn("4 2\n" + nodes + "0 1 9\n"), "promises 2 edges, but has 1"));
    EXPECT_TRUE(Mentions(EdgesIn("4 1\n" + nodes + "0 4 9\n"), ":6: expected 3 numbers"));
    EXPECT_FALSE(Mentions(EdgesIn("3 3\n0 1 5\n1 2 5\n2 0 5\n"), "Inet"));
}

TEST(EdgeList, AListOfSwitches)
{
    const std::string links = "0 3 25Gbps 1us 0\n1 4 25Gbps 1us 0\n4 3 100Gbps 0.002ms 0.0\n";
    for (const std::string top : {"5 2 3\n3 4\n", "5 0 3\n\n", "5 5 3\n0 1 2 3 4\n"})
    {
        EXPECT_EQ(EdgesIn(top + links), "0=3 1=4 3=4 ");
        EXPECT_EQ(GraphIn(top + links).names.size(), 5U);
        EXPECT_EQ(WarningsOf(GraphIn(top + links).report), "");
    }
    const std::string spare = "5 1 2\n3\n" + links + "\nA note\n";
    EXPECT_EQ(EdgesIn(spare), "0=3 1=4 ");
    EXPECT_TRUE(Mentions(WarningsOf(GraphIn(spare).report), ":5: ignored all after"));
    EXPECT_TRUE(
        Mentions(EdgesIn("5 1 4\n3\n" + links), ":1: this HPCC file promises 4 edges, but has 3"));
    EXPECT_TRUE(Mentions(EdgesIn("4 1 3\n3\n" + links), "from 0 to 3, not '1 4 "));
    EXPECT_EQ(EdgesIn("5 3 1\n3 4 2\n4 5 2\n"), "3>4 4>5 5>3 ");
}

TEST(EdgeList, WarnsOfWhatItDrops)
{
    EXPECT_EQ(EdgesIn("1 2\n3 3\n1 2\n2 1\n"), "1>2 2>1 ");
    EXPECT_EQ(WarningsOf(GraphIn("# Nodes: 2 Edges: 1\n# a b\n1 2\n").report), "");
    for (const auto& [content, message] : std::vector<FileAndMessage>{
             {"1 2\n3 3\n", "dropped 1 self-loop"},
             {"ann bob\nbob Ann\n", ":2: an id differs from another only in letter case"},
             {"Zo\u00EB bob\nbob Zoe\u0308\n", ":2: accents are stored in two ways"},
             {"1 2\n1 2\n1 2\n", "dropped 2 repeated edges"},
             {"# Nodes: 3 Edges: 5\n1 2\n", ":1: the comment promises 5 edges"},
             {"% asym unweighted\n% 5 3 3\n1 2\n", ":2: the comment promises 5 edges"},
             {"Title\nfrom,to\n1,2\n", ":1: skipped a title"},
             {"0,1\n1,2\n2,3\n", ":1: took '0,1' for data"},
             {"# a\nb 5\n# b\nc 2\n", ":3: skipped a comment of one word"},
             {"x,y\n1,2\n", ":1: took 'x,y' for a header"},
             {"from,to\na,b\n#tag,b\n", ":3: skipped a comment that looks like a row"},
             {"%%MatrixMarket matrix coordinate real general\n2 2 1\n2 1 0\n", ":3: an entry"},
         })
    {
        EXPECT_TRUE(Mentions(WarningsOf(GraphIn(content).report), message));
    }
}

TEST(EdgeList, ACountLineIsNotSilentlyAnEdge)
{
    const std::string dense = "4 5\n1 2\n1 3\n1 4\n2 3\n3 4\n";
    EXPECT_EQ(EdgesIn(dense), "1>2 1>3 1>4 2>3 3>4 ");
    EXPECT_EQ(GraphIn(dense).names.size(), 4U);
    EXPECT_TRUE(Mentions(WarningsOf(GraphIn(dense).report), ":1: skipped a line that counts"));
    EXPECT_TRUE(Mentions(EdgesIn(dense, WithOption(&ReadOptions::header, "no")), "4>5"));
    EXPECT_EQ(EdgesIn("3 2\na b\nb c\n"), "a>b b>c ");

    for (const char* doubtful : {"3 2\n1 2\n2 3\n", "9 2\n1 2\n2 3\n", "3 1\n1 2\n2 1\n"})
    {
        EXPECT_TRUE(Mentions(WarningsOf(GraphIn(doubtful).report), ":1: took this line for an"));
    }
    EXPECT_EQ(EdgesIn("3 2\n1 2\n2 3\n"), "1>2 2>3 3>2 ");
    EXPECT_EQ(EdgesIn("3 2\n1 2\n2 3\n", WithOption(&ReadOptions::header, "yes")), "1>2 2>3 ");
    for (const char* plain : {"1 2\n2 3\n3 1\n", "3 7\n1 2\n2 3\n", "from,to\n3,2\n1,2\n2,3\n"})
    {
        EXPECT_EQ(WarningsOf(GraphIn(plain).report), "") << plain;
    }
}

TEST(EdgeList, RefusesWhatItCannotUnderstand)
{
    for (const auto& [content, message] : std::vector<FileAndMessage>{
             {"1 2\n2 3\n4\n", ":3: '4' has 1 "},
             {"1 2\n2 3 4\n", ":2: '2 3 4' has 3 "},
             {"1,2\n,3\n", ":2: the source is missing"},
             {"1,2\n\"2,3\n3,4\n", ":2: the quotes"},
             {"from,to\n\"a\nb\",c\n", ":2: the id 'a?b'"},
             {"1,2\n2,3\nTotal,5\n", ":3: the id 'Total'"},
             {"1,2\n2,3\n#N/A,5\n", ":3: the id '#N/A'"},
             {"1 2\n2 0.5\n", ":2: the id '0.5'"},
             {"1;2\n2;1.000\n", ":2: the id '1.000'"},
             {"1,1.23457E+11\n", "rounded by a spreadsheet"},
             {"from,to\na,NA\n", ":2: the id 'NA' looks like a missing value"},
             {"from,to\na,b\nfrom,to\nb,c\n", ":3: the header is repeated"},
             {"1,2\nfrom,to\n2,3\n", ":1: this looks like data"},
             {"source,weight\na,1\n", ":1: the header names no target"},
             {"from,src,to\n1,2,3\n", ":1: several columns"},
             {"from,to\n", "no rows"},
             {"# nothing\n", "no rows"},
             {"1\n2\n", ":1: the row has 1 field"},
             {"1 1\n", "no edge"},
             {"(0, 0) (1, 0)\n(0, 0) (0, 1)\n", "cut at the delimiter"},
             {",0,1\n0,1,2\n", "names no source column"},
             {"0 1 0 0 1\n1 0 0 0 0\n", "5 columns and no header"},
             {"1 " + std::string(257, 'x'), "limit of 256 bytes"},
             {MATRIX_BANNER + "3 3 2\n2 1\n", ":2: this Matrix Market file promises 2"},
             {MATRIX_BANNER + "3 3 1\n4 1\n", "from 1 to 3, not '4 1'"},
             {MATRIX_BANNER + "3 3 1\n0 1\n", "from 1 to 3, not '0 1'"},
             {MATRIX_BANNER + "3 3 1\n2\n", ":3: expected 2 numbers"},
             {MATRIX_BANNER + "2 1\n", ":2: expected the size line"},
             {MATRIX_BANNER + "3 4 1\n2 1\n", "not square"},
             {MATRIX_BANNER + "4000000000 4000000000 1\n2 1\n", "limit of 1000000 nodes"},
             {"%%MatrixMarket matrix array real general\n1 1\n1\n", ":1: expected a sparse"},
         })
    {
        EXPECT_TRUE(Mentions(EdgesIn(content), message));
    }
}

TEST(EdgeList, RefusesColumnsThatDoNotFit)
{
    const auto columns = [](const char* list) {
        return EdgesIn("from,to\n1,2\n", WithOption(&ReadOptions::columns, list));
    };
    EXPECT_TRUE(Mentions(columns("1"), "lists 1 column"));
    EXPECT_TRUE(Mentions(columns("1,from"), "taken twice"));
    EXPECT_TRUE(Mentions(columns("from,whom"), "'whom'"));
    EXPECT_TRUE(Mentions(columns("1,3"), "column 3"));
}

TEST(EdgeList, ListedColumnsLetRowsDifferInLength)
{
    EXPECT_EQ(EdgesIn("1 2\n2 3 0.5\n", WithOption(&ReadOptions::columns, "1,2")), "1>2 2>3 ");
}

TEST(EdgeList, StopsAtTheFirstNodePastTheLimit)
{
    std::string content;
    for (int node = 0; node <= 1000000; node += 2)
    {
        content += std::to_string(node) + " " + std::to_string(node + 1) + "\n";
    }
    EXPECT_TRUE(Mentions(EdgesIn(content), ":500001: the file passes the limit of 1000000 nodes"));
}

TEST(TextTable, OptionalColumnsMayBeAbsentOrEmpty)
{
    TextFile file(TempFile("Note;Who\n;a\nx;b\n").GetPath(), {});
    TextTable table(file,
                    {{{"who"}}, {{"amount"}, ColumnSpec::EXTRA}, {{"note"}, ColumnSpec::EXTRA}});
    EXPECT_FALSE(table.Has(1));
    EXPECT_TRUE(table.Has(2));
    std::string seen;
    while (table.Next())
    {
        seen += std::to_string(table.GetLine()).append(table.Get(0)).append(table.Get(2));
    }
    EXPECT_EQ(seen, "2a3bx");
}

} // namespace ns3::trust::detail
