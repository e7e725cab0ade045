// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/readers/ratings/trust-rating-log-reader.h"
#include "../../../model/support/trust-text.h"
#include "trust-test-reading.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** A log with these ratings, two days apart. */
std::string
LogOfValues(const std::vector<double>& values)
{
    std::string content;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        content += "a,b," + FormatNumber(values[i]) + "," + std::to_string(i * 172800) + "\n";
    }
    return content;
}

/** A log with these times. */
std::string
LogOfTimes(const std::vector<std::string>& times)
{
    std::string content;
    for (const auto& time : times)
    {
        content += "a\tb\t0.5\t" + time + "\n";
    }
    return content;
}

} // namespace

TEST(RatingLog, EverySpellingGivesTheSameLog)
{
    for (const char* content : {
             "2,10,5,1704450600\n10,1,1,1706659200\n",
             "2::10::5::1704450600\n10::1::1::1706659200\n",
             "# rater target rating day\n2 10 5 1704450600\n10 1 1 1706659200\n",
             "user,seller,item,stars,time\n2,10,7,5,1704450600\n10,1,7,1,1706659200\n",
             "Trustor,Trustee,Sign,Time\n2,10,1,1704450600\n10,1,-1,1706659200\n",
             "10 1 1 1706659200\r2 10 5 1704450600",
             "2,10,5,1704450600,\n10,1,1,1706659200,\n",
             "Our log\nTimeStamp;Score;Trustee;Rater_ID\n1704450600;5,0;10;2\n1706659200;1;1;10\n",
             "# SOURCE TARGET RATING TIME\n2 10 5 1704450600\n10 1 1 1706659200\n",
             "2,10,5,1704450600000\n10,1,1,1706659200000\n",
             "2,10,5,1704450600000000\n10,1,1,1706659200000000\n",
             "2,10,5,1704450600000000000\n10,1,1,1706659200000000000\n",
             "2,10,5,20240105103000\n10,1,1,20240131\n",
             "2 10 5 2024-01-05 10:30\n10 1 1 2024-01-31\n",
             "date time from to stars\n2024-01-05 10:30 2 10 5\n2024-01-31 00:00 10 1 1\n",
             "2,10,5,05/01/2024 10:30\n10,1,1,31/01/2024\n",
             "2,10,5,1-5-2024 10:30 AM\n10,1,1,1-31-2024 12:00 AM\n",
         })
    {
        EXPECT_EQ(RatingsIn(content), "2>10=1@1704450600 10>1=0@1706659200 ") << content;
    }
}

TEST(RatingLog, ATitleAboveNamesAndATypesetMinus)
{
    EXPECT_EQ(RatingsIn("Our log,,,\na,b,\u22120.5,1\nb,a,1,2\n"), "a>b=0.25@1 b>a=1@2 ");
}

TEST(RatingLog, TheOrderOfLinesDoesNotMatter)
{
    std::vector<std::string> rows = {"a,b,0,7,2,x\n",
                                     "a,b,1,7,1,x\n",
                                     "a,b,1,7,1,y\n",
                                     "a,b,1,7,2,x\n",
                                     "b,a,0,3,,y\n"};
    do
    {
        ASSERT_EQ(RatingsIn(rows[0] + rows[1] + rows[2] + rows[3] + rows[4],
                            WithOption(&ReadOptions::columns, "1,2,3,4,5,6")),
                  "b>a=0@3#1 a>b=0@7$2 a>b=1@7$1 a>b=1@7$1#1 a>b=1@7$2 ");
    } while (std::next_permutation(rows.begin(), rows.end()));
}

TEST(RatingLog, WithNoTimesTheRowsAreInOrder)
{
    for (const std::string top :
         {"", "who whom how\n", "# FromNodeId ToNodeId Sign\n", "% asym signed\n"})
    {
        const std::string content = top + "3 1 1\n1 2 -1\n";
        EXPECT_EQ(RatingsIn(content), "3>1=1@0 1>2=0@1 ") << top;
        EXPECT_TRUE(Mentions(LogIn(content).report.summary, "no times, so in row order"));
    }
    EXPECT_EQ(RatingsIn("3 1 1\n1 2 -1\n", WithOption(&ReadOptions::timeUnit, "h")),
              "3>1=1@0 1>2=0@3600 ");
}

TEST(RatingLog, ARowWithoutARatingIsSkippedWithAWarning)
{
    for (const std::string gap : {"", "NA", "NaN", "#N/A"})
    {
        const std::string rows = "3,9," + gap + "\n0,1,1.0\n4,3," + gap + "\n2,3,-1.0\n";
        EXPECT_EQ(RatingsIn(rows), "0>1=1@0 2>3=0@1 ");
        const RatingLog log = LogIn("id1,id2,sign\n" + rows);
        EXPECT_EQ(log.names.size(), 4U);
        EXPECT_TRUE(
            Mentions(WarningsOf(log.report), ":2: skipped a row without a rating (2 in all)"));
    }
    EXPECT_EQ(RatingsIn("1,2,0,1,NA\n2,1,1,2,5\n"), "1>2=0@1 2>1=1@2$5 ");
}

TEST(RatingLog, ARatingMayHaveAColumnForEachLevel)
{
    const auto with = [](const std::string& content, const std::string& flags) {
        return RatingsIn(content, ParseReadOptions(FileKind::LOG, "--columns=1,2," + flags));
    };
    const std::string rows = "1 2 0 1 0\n2 1 0 0 1.0\n";
    EXPECT_EQ(with(rows, "3..5 --header=no"), "1>2=0.5@0 2>1=1@1 ");
    EXPECT_EQ(with(rows, "3..5 --rating-scale=0:4"), "1>2=0.5@0 2>1=0.75@1 ");
    EXPECT_TRUE(Mentions(LogIn(rows, WithOption(&ReadOptions::columns, "1,2,5..3")).report.summary,
                         "rating in columns 3 to 5 of 5"));
    EXPECT_TRUE(Mentions(with(rows, "3..6"), "should be in column 6"));
    for (const char* bad : {"1 3 1 1 0\n", "1 3 0 0 0\n", "1 3 0 2 0\n", "1 3 1\n"})
    {
        EXPECT_TRUE(
            Mentions(with(rows + bad, "3..5"), ":3: the rating's columns should hold one 1"));
    }
}

TEST(RatingLog, AColumnOfTextIsNoTime)
{
    EXPECT_EQ(RatingsIn("trustor,trustee,sign,note\n3,1,1,fine\n1,2,-1,late\n"),
              "3>1=1@0 1>2=0@1 ");
}

TEST(RatingLog, ACommentOrAHeaderCanDeclareTwoSides)
{
    for (const std::string top : {"% bip weighted\n", "userId,movieId,rating,timestamp\n"})
    {
        const std::string content = top + "1,1,0,5\n2,1,1,6\n";
        EXPECT_EQ(RatingsIn(content), "left-1>right-1=0@5 left-2>right-1=1@6 ");
        EXPECT_EQ(RatingsIn(content, WithOption(&ReadOptions::sides, "one")), "2>1=1@6 ");
    }
}

TEST(RatingLog, AmountsAndContexts)
{
    EXPECT_EQ(
        RatingsIn("category,price,from,to,score,t\n10,0,a,b,0,1\n9,1e30,a,b,1,2\n,,a,b,1,3\n"),
        "a>b=0@1$0#2 a>b=1@2$1e+30#1 a>b=1@3 ");
    std::string content;
    for (int context = 0; context < 65536; ++context)
    {
        content += "1,2,0.5," + std::to_string(context) + ",," + std::to_string(context) + "\n";
    }
    EXPECT_EQ(LogIn(content).ratings.back().context, 65535);
    EXPECT_TRUE(Mentions(RatingsIn(content + "1,2,0.5,0,,\n"),
                         ":65537: the file passes the limit of 65536 contexts"));
}

TEST(RatingLog, TakesAScaleOnlyWhereItIsClear)
{
    for (const auto& [values, scale] : std::vector<std::pair<std::vector<double>, std::string>>{
             {{0, 1}, "0..1"},
             {{0.2, 0.9}, "0..1"},
             {{-1, 1}, "-1..1"},
             {{1, 5}, "1..5"},
             {{0, 5}, "0..5"},
             {{-5, 3}, "-5..5"},
             {{0, 10}, "0..10"},
             {{1, 10}, "1..10"},
             {{-10, 1, 5, 10}, "-10..10"},
             {{3, 97}, "0..100"},
             {{-100, 60}, "-100..100"},
         })
    {
        EXPECT_TRUE(Mentions(LogIn(LogOfValues(values)).report.summary, "scale " + scale + " "));
    }
    for (const auto& values : std::vector<std::vector<double>>{
             {1, 1},
             {1, 4},
             {1, 7},
             {-2, 2},
             {3, 10},
             {0, 20},
             {-1, 5},
             {-99, 5},
             {0, 255},
             {1, 3, 5, 99},
         })
    {
        EXPECT_TRUE(Mentions(RatingsIn(LogOfValues(values)), "--rating-scale"));
    }
}

TEST(RatingLog, DatesInEveryForm)
{
    for (const auto& [text, seconds] : std::vector<std::pair<std::string, double>>{
             {"1970-01-01", 0},
             {"1969-12-31T23:59:59Z", -1},
             {"2024-02-29", 1709164800},
             {"2024/2/28 24:00", 1709164800},
             {"29.02.2024, 00:00", 1709164800},
             {"29-Feb-24", 1709164800},
             {"February 29th, 2024 at 12 p.m.", 1709208000},
             {"2/29/2024 1:00:01 PM", 1709211601},
             {"2024-02-29T01:00:00.25+01:00", 1709164800.25},
             {"2024-02-28 18:30:00,5 -0530", 1709164800.5},
             {"2024-02-29 02:00:00+02", 1709164800},
             {"20240229T000001Z", 1709164801},
             {"Thu, 29 Feb 2024 00:00:00 GMT", 1709164800},
             {"Thu Feb 29 01:00:00 +0100 2024", 1709164800},
             {"02/02/2024", 1706832000},
         })
    {
        EXPECT_EQ(LogIn(LogOfTimes({text})).ratings.at(0).time, seconds) << text;
        const auto spaced = "1 2 0.5 " + text + " 12\n";
        EXPECT_EQ(RatingsIn(spaced), "1>2=0.5@" + FormatNumber(seconds, 15) + "$12 ") << text;
    }
    EXPECT_EQ(RatingsIn("time rating from to\n1970-01-01 00:01 -10 a b\n1970-01-02 +10 a b\n"),
              "a>b=0@60 a>b=1@86400 ");
}

TEST(RatingLog, RefusesWhatItCannotUnderstand)
{
    for (const auto& [content, message] : std::vector<FileAndMessage>{
             {"a,b,1,1\na,b,good,2\n", ":2: the rating 'good' is not a number"},
             {"from,to,sign\na,b,\n", "no row has a rating"},
             {"a,b,1,1\na,,,2\n", ":2: the target is missing"},
             {"a,b\n", ":1: the row has 2 fields"},
             {"a,b,1,1\na,b,1,\n", ":2: the time is missing"},
             {"a,b,1,\nb,a,0,9\n", ":1: the time is missing"},
             {"from,to,score,day\na,b,1,3\n", "the header names no time"},
             {"1 2 1300000000\n2 1 1300000009\n", "no column is left for the rating"},
             {"a,b,1,1,1,1,1\n", ":1: 7 columns and no header"},
             {"a,b,1,1,-1\n", ":1: the amount '-1' is outside"},
             {"a,b,1,1,1.1e30\n", ":1: the amount '1.1e30' is outside"},
             {"a;b;0.5;1;1,250\n", ":1: the comma in '1,250'"},
             {"a,a,0.5,1\n", "no rating between two different peers"},
             {LogOfTimes({"2023-02-29"}), ":1: the date '2023-02-29' is impossible"},
             {LogOfTimes({"13/13/2024"}), "impossible"},
             {LogOfTimes({"0000-00-00"}), "impossible"},
             {LogOfTimes({"2024-01-01 24:01"}), "impossible"},
             {LogOfTimes({"2024-01-01 10:60"}), "impossible"},
             {LogOfTimes({"20240101", "20240230"}), ":2: other times look like dates"},
             {LogOfTimes({"2024-01-01 13:00 AM"}), "neither a number nor a date"},
             {LogOfTimes({"2024-01-01 10:00 CST"}), "neither a number nor a date"},
             {LogOfTimes({"10:30:00"}), "neither a number nor a date"},
             {LogOfTimes({"2024-01-01", "45292"}), ":2: the times mix"},
             {LogOfTimes({"13/01/2024", "01/13/2024"}), ":2: the day comes first"},
             {LogOfTimes({"1704450600", "1704450600000"}), ":2: the time '1704450600000'"},
             {LogOfTimes({"1500-01-01", "2024-01-01"}), "past the limit of 1e+10 s"},
         })
    {
        EXPECT_TRUE(Mentions(RatingsIn(content), message));
    }
}

TEST(RatingLog, TimesInEveryUnit)
{
    for (const auto& [unit, seconds] : std::vector<std::pair<std::string, double>>{{"s", 2},
                                                                                   {"ms", 2e-3},
                                                                                   {"us", 2e-6},
                                                                                   {"min", 120},
                                                                                   {"h", 7200},
                                                                                   {"d", 172800}})
    {
        const auto log = LogIn(LogOfTimes({"2"}), WithOption(&ReadOptions::timeUnit, unit));
        EXPECT_EQ(log.ratings.at(0).time, seconds);
    }
}

TEST(RatingLog, RefusesFlagsThatAreMalformedOrContradicted)
{
    const auto with = [](std::string ReadOptions::*option, const char* value) {
        return RatingsIn("a,b,0,13/01/2024\na,b,1,14/01/2024\n", WithOption(option, value));
    };
    for (const char* scale : {"5", "5:1", "1:1", "1:", "1..5", "1:2:3", "-1e308:1e308"})
    {
        EXPECT_TRUE(Mentions(with(&ReadOptions::scale, scale), "is not LOW:HIGH"));
    }
    EXPECT_TRUE(Mentions(with(&ReadOptions::scale, "1:5"), ":1: the rating '0' is outside"));
    EXPECT_TRUE(Mentions(with(&ReadOptions::scale, "-1:0"), ":2: the rating '1' is outside"));
    EXPECT_TRUE(Mentions(with(&ReadOptions::dateOrder, "ymd"), "--date-order: 'ymd'"));
    EXPECT_TRUE(Mentions(with(&ReadOptions::dateOrder, "mdy"), "impossible with --date-order"));
    EXPECT_TRUE(Mentions(with(&ReadOptions::timeUnit, "y"), "--time-unit: 'y'"));
    EXPECT_TRUE(Mentions(with(&ReadOptions::columns, "1,2,-,4"), "cannot leave out the rating"));
}

TEST(RatingLog, SaysWhatItReadAndWarnsOfWhatIsUnmeant)
{
    const auto report = LogIn(LogOfValues({-10, 10})).report;
    EXPECT_TRUE(Mentions(report.summary,
                         "2 peers, 2 ratings over 172800 s, scale -10..10 (comma-separated"));
    EXPECT_EQ(WarningsOf(report), "");
    const std::string untidy = "a,b,0,1\nb,b,1,2\na,b,0,1\n";
    EXPECT_EQ(RatingsIn(untidy), "a>b=0@1 a>b=0@1 ");
    for (const auto& [content, message] : std::vector<FileAndMessage>{
             {untidy, "dropped 1 self-rating"},
             {untidy, "kept 1 duplicate row"},
             {untidy, "all ratings are equal"},
             {untidy, "all times are equal"},
             {LogOfValues({1, 10}), "took the scale 1..10"},
             {LogOfValues({3, 5}), "took the scale 1..5"},
             {LogOfValues({-1, 0.2, 0.5, 0.9}), "if -1 marks a missing rating"},
             {LogOfTimes({"1", "400"}), "under a day; if they are not seconds, give --time-unit"},
             {LogOfTimes({"1704450600000"}), "took the times for ms"},
             {LogOfTimes({"20240131"}), ":1: took times like '20240131' for dates"},
             {LogOfTimes({"1704450600", "0"}), ":2: a time of 0"},
             {LogOfTimes({"1.70445E+12"}), ":1: a time seems to have been rounded"},
             {LogOfTimes({"2024-01-01T10:00Z", "2024-01-01T11:00"}), ":2: took a date without"},
             {LogOfTimes({"29-Feb-24"}), ":1: took a two-digit year"},
             {"a,b,0,1,5\na,b,1,2,\n", ":2: a rating has no amount"},
             {"a,b,0.5,1,5\n", "took column 5 for the amount"},
             {"a,b,0,1,5,x\na,b,1,2,5,\n", ":2: took an empty context"},
             {"a,b,0,1,5,x\na,b,1,2,5,X\n", "they are two contexts"},
             {"from,to,score,t,euros\na,b,0.5,1,5\n", "ignored the columns 'euros'"},
         })
    {
        EXPECT_TRUE(Mentions(WarningsOf(LogIn(content).report), message));
    }
}

} // namespace ns3::trust::detail
