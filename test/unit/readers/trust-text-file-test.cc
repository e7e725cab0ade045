// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/readers/text/trust-number-reader.h"
#include "../../../helper/readers/text/trust-text-file.h"
#include "trust-test-reading.h"

#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_stream.hpp>

namespace ns3::trust::detail
{

namespace
{

std::string
NumberedLines(const std::string& bytes, const ReadOptions& options = {})
{
    const TextFile file(TempFile(bytes).GetPath(), options);
    std::string text;
    for (TextLine line; file.Next(line);)
    {
        text += std::to_string(line.number) + "=" + std::string(line.text) + " ";
    }
    return text;
}

std::string
TextFileError(const std::string& bytes, const ReadOptions& options = {})
{
    return InputErrorOf([&] { NumberedLines(bytes, options); });
}

std::string
Gzipped(const std::string& text)
{
    std::string packed;
    boost::iostreams::filtering_ostream out;
    out.push(boost::iostreams::gzip_compressor());
    out.push(boost::iostreams::back_inserter(packed));
    out << text;
    out.reset();
    return packed;
}

/** The sum of a file with one number a line. */
double
SumOfLines(const std::string& bytes, const ReadOptions& options = {})
{
    const TextFile file(TempFile(bytes).GetPath(), options);
    NumberReader numbers(file);
    double sum = 0;
    for (TextLine line; file.Next(line);)
    {
        sum += numbers.Read(line.text, line.number, "value");
    }
    numbers.Finish();
    return sum;
}

} // namespace

TEST(TextFile, EachLineEndCountsOnce)
{
    EXPECT_EQ(NumberedLines("a\nb\r\nc\r\rd"), "1=a 2=b 3=c 4= 5=d ");
    EXPECT_TRUE(Mentions(TextFileError("a\nb\r\nc\r\x01"), ":4: control character 1"));
}

TEST(TextFile, DecodesWideAndLegacyEncodings)
{
    EXPECT_EQ(NumberedLines({"\xEB\0\n\0z\0", 6}), "1=ë 2=z ");
    EXPECT_EQ(NumberedLines({"\0\xEB\0\n\0z", 6}), "1=ë 2=z ");
    EXPECT_EQ(NumberedLines("\xFF\xFE\x16\x04"), "1=\xEF\xBB\xBFЖ ");
    EXPECT_EQ(NumberedLines("\xFE\xFF\x04\x16"), "1=\xEF\xBB\xBFЖ ");
    EXPECT_EQ(NumberedLines({"\xFF\xFE\0\0z\0\0\0", 8}), "1=\xEF\xBB\xBFz ");
    EXPECT_EQ(NumberedLines("\xC6", WithOption(&ReadOptions::encoding, "cp1251")), "1=Ж ");
    EXPECT_TRUE(Mentions(TextFileError({"\xFF\xFE\n\0z", 5}), ":2: the text is not valid UTF-16"));
}

TEST(TextFile, ReadsGzipWholeOrNotAtAll)
{
    const auto packed = Gzipped("a\nb\n");
    EXPECT_EQ(NumberedLines(packed + Gzipped("c\n")), "1=a 2=b 3=c ");
    for (std::size_t size = 2; size < packed.size(); ++size)
    {
        EXPECT_TRUE(Mentions(TextFileError(packed.substr(0, size)), "cut short")) << size;
    }
    auto wrongSum = packed;
    wrongSum[packed.size() - 6] ^= 1;
    EXPECT_TRUE(Mentions(TextFileError(wrongSum), "damaged"));
}

TEST(TextFile, LimitsSizeAfterDecompressionAndLineLength)
{
    const std::string text(1000, 'x');
    for (const auto& bytes : {text, Gzipped(text)})
    {
        const TempFile file(bytes);
        EXPECT_EQ(ReadFileBytes(file.GetPath(), 1000), text);
        EXPECT_TRUE(Mentions(InputErrorOf([&] { ReadFileBytes(file.GetPath(), 999); }), "limit"));
    }
    const std::string longest(MAX_LINE_BYTES, 'x');
    EXPECT_EQ(NumberedLines(longest + "\r\nb"), "1=" + longest + " 2=b ");
    EXPECT_TRUE(Mentions(TextFileError("a\nx" + longest), ":2: the line is longer"));
}

TEST(TextFile, SaysWhyItIsNoTextFile)
{
    EXPECT_EQ(InputErrorOf([] { TextFile("no-such-file", {}); }),
              "no-such-file: cannot open the file: No such file or directory");
    EXPECT_TRUE(Mentions(InputErrorOf([] { TextFile(testing::TempDir(), {}); }), "folder"));
    EXPECT_TRUE(Mentions(TextFileError(""), "empty"));
    EXPECT_TRUE(Mentions(TextFileError("\xEF\xBB\xBF \n"), "empty"));
    EXPECT_TRUE(Mentions(TextFileError(std::string(64, '\0')), "binary"));
    EXPECT_TRUE(Mentions(TextFileError("PK\x03\x04"), "zip"));
}

TEST(TextFile, RefusesUnknownOptionValues)
{
    for (const auto option : {&ReadOptions::encoding,
                              &ReadOptions::header,
                              &ReadOptions::presence,
                              &ReadOptions::delimiter,
                              &ReadOptions::decimal,
                              &ReadOptions::ids})
    {
        EXPECT_TRUE(Mentions(TextFileError("a", WithOption(option, "maybe")), "'maybe' is"));
    }
    for (const char* columns : {"0,1", "1,", "1.5,2", "\"a,b"})
    {
        EXPECT_TRUE(
            Mentions(TextFileError("a", WithOption(&ReadOptions::columns, columns)), "--columns"));
    }
}

TEST(NumberReader, TellsDecimalMarksFromThousands)
{
    EXPECT_EQ(SumOfLines("1,250\n0,5"), 1.75);
    EXPECT_EQ(SumOfLines("1.250\n2"), 3.25);
    EXPECT_EQ(SumOfLines("1,250", WithOption(&ReadOptions::decimal, "comma")), 1.25);
    for (const char* text : {"0.5\n1,250", "0,5\n1.250", "1\n1,250.5", "1\n2,"})
    {
        EXPECT_TRUE(Mentions(InputErrorOf([&] { SumOfLines(text); }), ":2: ")) << text;
    }
    EXPECT_THROW(SumOfLines("0,5", WithOption(&ReadOptions::decimal, "point")), InputError);
}

} // namespace ns3::trust::detail
