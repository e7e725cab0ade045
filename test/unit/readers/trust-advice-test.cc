// SPDX-License-Identifier: GPL-2.0-only

// Each flag that a reader advises is taken from the message, and must give the right reading.

#include "../trust-test-sim.h"
#include "trust-test-reading.h"

namespace ns3::trust::detail
{

namespace
{

/**
 * The nth flag with a value in the message. With `choice`, the nth of all flags, completed where
 * the message leaves that to the user.
 */
ReadOptions
Follow(FileKind kind, const std::string& message, int nth = 0, const std::string& choice = "")
{
    std::istringstream words(message);
    for (std::string flag; words >> flag;)
    {
        flag.erase(flag.find_last_not_of(",;") + 1);
        const bool valued = flag.find('=') != std::string::npos;
        if (flag.rfind("--", 0) != 0 || (!valued && choice.empty()) || nth-- > 0)
        {
            continue;
        }
        const std::size_t open = flag.find_first_of("[<LN"); // as in <source>, LOW:HIGH and N
        EXPECT_EQ(valued && open == std::string::npos, choice.empty()) << message;
        return ParseReadOptions(kind, flag.substr(0, open) + (valued ? "" : "=") + choice);
    }
    ADD_FAILURE() << "no such advice in " << message;
    return {};
}

struct Doubtful
{
    std::string content;
    std::string right;
    int flag{0};
};

struct Advised
{
    std::string content;
    std::string cause; ///< a part of the error or warning
    std::string right;
    int flag{0};
    std::string choice{};
};

/** The error or warning with this cause. */
template <typename Read>
std::string
MessageOf(Read read, const std::string& content, const std::string& cause)
{
    std::string messages;
    const std::string error =
        InputErrorOf([&] { messages = WarningsOf(read(content, {}).report); });
    for (const auto& line : SplitAt(messages + error, '\n'))
    {
        if (Mentions(line, cause))
        {
            return line;
        }
    }
    return "nothing of '" + cause + "'";
}

} // namespace

TEST(Advice, OnAGraph)
{
    const std::string sorted = "a,b\nfrom,to\nb,c\n";
    const std::string repeated = "from,to\na,b\nfrom,to\n";
    const std::string commented = "% target source\n5 6\n3 4\n";
    for (const auto& [content, cause, right, flag, choice] : std::vector<Advised>{
             {"who,whom\na,b\n", "header or data", "a>b "},
             {"who,whom\na,b\n", "header or data", "a>b who>whom ", 1},
             {"u v\nv w\n", "header or data", "u>v v>w ", 1},
             {sorted, "looks like data", "b>c "},
             {sorted, "looks like data", "a>b b>c from>to ", 1},
             {repeated, "header is repeated", "a>b from>to "},
             {"x,y\n1,2\n", "for a header", "1>2 x>y "},
             {"0,1\n1,2\n2,3\n", "for data", "1>2 2>3 "},
             {commented, "this comment may name", "4>3 6>5 "},
             {commented, "this comment may name", "3>4 5>6 ", 1},
             {"3 4\n1 2\n2 1\n2 3\n3 1\n", "skipped a line that counts", "1>2 2>1 2>3 3>1 3>4 "},
             {"3 2\n1 2\n2 3\n", "may count the nodes", "1>2 2>3 "},
             {"when,who,whom\n9,1,2\n", "names no source", "2>1 ", 0, "Whom,who"},
             {"when,who,whom\n9,1,2\n", "names no source", "1>2 ", 0, "2,3"},
             {"from,src,to\n1,2,3\n", "several columns", "2>3 ", 0, "src,to"},
             {"1 2 7 7 7\n2 3 8 8 8\n3 1 7 9 9\n", "5 columns", "1>2 2>3 3>1 ", 0, "1,2"},
             {"a,b;c\n", "two delimiters", "a>b;c "},
             {"a,b;c\n", "two delimiters", "a,b>c ", 1},
             {"A,x B,y 2\nC,x D,y 3\n", "two delimiters", "A,x>B,y C,x>D,y "},
             {"A,x B,y 2\nA,z D,y 3\n", "two delimiters", "A>x B A>z D ", 1},
             {"Zo\xEB b\n", "not UTF-8", "Zoë>b "},
             {{"1\0\0\0 \0\0\0"
               "2\0\0\0",
               12},
              "control character 0",
              "1>2 ",
              0,
              "UTF-32LE"},
             {"7 007\n", "may be the same node", "7>007 "},
             {"1 2\n2 hub\n", "not a plain whole number", "1>2 2>hub "},
             {"from,to\nZA,NA\n", "missing value", "ZA>NA "}})
    {
        const std::string message = MessageOf(GraphIn, content, cause);
        EXPECT_EQ(EdgesIn(content, Follow(FileKind::GRAPH, message, flag, choice)), right)
            << message;
    }
}

TEST(Advice, OnALog)
{
    const std::string levels = "1 2 1 0 0 0\n2 3 0 1 0 0\n3 1 0 0 1 0\n1 3 0 0 0 1\n";
    const std::string twoValues = "1 2 0 1\n2 3 1 2\n3 1 1 1\n1 3 0 1\n2 1 1 2\n";
    const std::string stray = "1 2 1\n2 1 3\n1 3 5\n3 1 99\n";
    for (const auto& [content, cause, right, flag, choice] : std::vector<Advised>{
             {levels,
              "columns 3 to 6 are one rating",
              "1>2=0@0 2>3=0.3333333333@1 3>1=0.6666666667@2 1>3=1@3 "},
             {levels,
              "columns 3 to 6 are one rating",
              "1>2=1@0 2>3=0.6666666667@1 3>1=0.3333333333@2 1>3=0@3 ",
              1},
             {"from,to,bad,fair,good,day\n1,2,1,0,0,5\n2,3,0,1,0,6\n3,1,0,0,1,9\n",
              "columns 3 to 5 are one rating",
              "1>2=0@5 2>3=0.5@6 3>1=1@9 ",
              0,
              ",day"},
             {twoValues, "may be no time", "1>2=0@1 1>3=0@1 3>1=1@1 2>1=1@2 2>3=1@2 ", 1},
             {"to,from,sign,row,day\n2,1,0,1,5\n3,2,1,2,9\n",
              "names no time",
              "1>2=0@5 2>3=1@9 ",
              0,
              "5"},
             {"from,to,mark\n1,2,0.5\n", "names no rating", "1>2=0.5@0 ", 0, "from,to,mark"},
             {"# target rater rating\n1 2 0.5\n", "this comment may name", "2>1=0.5@0 "},
             {"a,b,0,1,y\na,b,1,2,x\n", "is a context", "a>b=0@1#1 a>b=1@2 "},
             {"1,2,0.5,1,5\n", "took column 5", "1>2=0.5@1 ", 0, "1,2,3,4"},
             {"from,to,score,t,euros\na,b,0.5,1,5\n",
              "ignored the columns",
              "a>b=0.5@1$5 ",
              0,
              "from,to,score,t,euros"},
             {"1,2,4,1\n", "show their scale", "1>2=0.7@1 ", 0, "-10:10"},
             {"1,2,4,0.5\n", "show their scale", "1>2=0.5@0 ", 2, "1,2,4"},
             {"1 2 0.1\n2 1 3.3333333333333335\n", "show their scale", "1>2=0@0 2>1=1@1 "},
             {stray,
              "but for the value 99",
              "1>2=0.01@0 2>1=0.03@1 1>3=0.05@2 3>1=0.99@3 ",
              0,
              "0:100"},
             {"1 2 1\n2 1 10\n", "took the scale", "1>2=0.1@0 2>1=1@1 ", 0, "0:10"},
             {"1;2;0;1;1,250\n1;2;1;2;3\n", "may separate thousands", "1>2=0@1$1.25 1>2=1@2$3 "},
             {"a,b,.5,02/01/1970\n", "day or the month", "a>b=0.5@86400 "},
             {"a,b,.5,02/01/1970\n", "day or the month", "a>b=0.5@2678400 ", 1},
             {"a,b,.5,02/01/70\n", "may be the year", "a>b=0.5@86400 "},
             {"a,b,.5,02/01/70\n", "may be the year", "a>b=0.5@2678400 ", 1},
             {"a,b,.5,30000.5\n", "spreadsheet's dates", "a>b=0.5@2592043200 "},
             {"a,b,.5,30000.5\n", "spreadsheet's dates", "a>b=0.5@30000.5 ", 1},
             {"a,b,.5,2e10\n", "too large for seconds", "a>b=0.5@20 ", 0, "ns"},
             {"a,b,.5,2e11\n", "took the times for ms", "a>b=0.5@200 ", 0, "ns"},
             {"a,b,.5,20240131\n", "for dates", "a>b=0.5@20240131 ", 0, "s"},
             {"a,b,0,20240131\na,b,1,20240132\n",
              "impossible as one",
              "a>b=0@20240131 a>b=1@20240132 ",
              0,
              "s"},
             {"a,b,0,1\na,b,1,2\n", "under a day", "a>b=0@3600 a>b=1@7200 ", 0, "h"}})
    {
        const std::string message = MessageOf(LogIn, content, cause);
        EXPECT_EQ(RatingsIn(content, Follow(FileKind::LOG, message, flag, choice)), right)
            << message;
    }
}

TEST(Advice, OnThePresenceAndTimesOfATrace)
{
    std::string drives = PlaceLines("0") + PlaceLines("1");
    for (int time = 0; time < 6; ++time)
    {
        drives += TimedLine(std::to_string(time),
                            "setdest " + std::to_string(1 + time) + " 0 1",
                            std::to_string(time / 3));
    }
    const std::string vehicles = MessageOf(TraceIn, drives, "may be vehicles");
    EXPECT_EQ(TraceIn(drives, Follow(FileKind::TRACE, vehicles)).tracks[1].stays.at(0).enters, 3);
    EXPECT_EQ(TraceIn(drives, Follow(FileKind::TRACE, vehicles, 1)).tracks[1].stays.at(0).enters,
              0);

    const std::string late = PlaceLines("0") + TimedLine("1500000000", "setdest 30 0 1");
    const std::string limit = MessageOf(TraceIn, late, "Unix times");
    EXPECT_EQ(TraceIn(late, Follow(FileKind::TRACE, limit, 0, "1500000000")).span, 30);
}

TEST(Advice, IsWithheldWhereAFlagWouldOnlyHideTheFault)
{
    for (const auto& [content, cause] : std::vector<FileAndMessage>{
             {"45.012 7.509 0 1300000420\n45.011 7.507 0 1300000360\n", "not a plain whole number"},
             {"1,2\n2,3\nNaN,1\n", "not a plain whole number"},
             {"1,1.23457E+11\n", "rounded by a spreadsheet"},
             {"1 2\n\x1B[1m2 3\n", "control character 27"},
             {{"\xFF\xFE\n\0z", 5}, "not valid UTF-16"},
             {"1\n2\n", "the row has 1 field"}})
    {
        EXPECT_TRUE(OnlySays(EdgesIn(content), cause));
    }
}

TEST(Advice, OnTheLayoutOfAGraph)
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

TEST(Advice, InALargerTableTheEndsAreFoundInAnyColumns)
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

TEST(Advice, OnTheLayoutOfALog)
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

TEST(Advice, UsersAndFilmsAreNotMergedInSilence)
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

TEST(Advice, OnTheUnitsAndStartOfATrace)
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

} // namespace ns3::trust::detail
