// SPDX-License-Identifier: GPL-2.0-only

#include "trust-text-file.h"

#include "../../../model/support/trust-memory-limit.h"
#include "../../../model/support/trust-text.h"
#include "trust-fields.h"

#include "ns3/trust-error.h"

#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iconv.h>
#include <memory>
#include <sstream>
#include <tuple>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

/** "PATH:LINE: cause", or "PATH: cause" for line 0. */
std::string
Locate(const std::string& path, std::size_t line, const std::string& cause)
{
    std::string text = path + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause;
    const auto isControl = [](unsigned char c) { return c < ' '; };
    std::replace_if(text.begin(), text.end(), isControl, '?');
    return text;
}

[[noreturn]] void
FailAt(const std::string& path, std::size_t line, const std::string& cause)
{
    throw InputError(Locate(path, line, cause));
}

[[noreturn]] void
FailTooLarge(const std::string& path, std::size_t limit)
{
    FailAt(path, 0, "the content is larger than the limit of " + CountOf(limit, "byte"));
}

std::string
DrainBuffer(std::streambuf& source,
            const std::string& path,
            std::size_t limit,
            std::size_t expected = 0)
{
    std::string bytes;
    bytes.reserve(expected);
    std::string block(65536, '\0');
    std::streamsize got = 0;
    while ((got = source.sgetn(block.data(), block.size())) > 0)
    {
        if (bytes.size() + got > limit)
        {
            FailTooLarge(path, limit);
        }
        bytes.append(block, 0, got);
    }
    return bytes;
}

std::string
Gunzip(const std::string& packed, const std::string& path, std::size_t limit)
{
    boost::iostreams::filtering_istreambuf source;
    source.push(boost::iostreams::gzip_decompressor(), 65536);
    source.push(boost::iostreams::array_source(packed.data(), packed.size()));
    try
    {
        return DrainBuffer(source, path, limit);
    }
    catch (const std::ios_base::failure&)
    {
        FailAt(path, 0, "the gzip data is damaged or cut short");
    }
}

void
RefuseArchive(std::string_view bytes, const std::string& path)
{
    // The offset, what stands there, and what that shows.
    const std::tuple<std::size_t, std::string_view, std::string> signatures[] = {
        {0, "PK\x03\x04", "a zip archive or a spreadsheet"},
        {4, "1AY&SY", "a bzip2 archive"},
        {0, "\3757zXZ", "an xz archive"},
        {0, "\x28\xB5\x2F\xFD", "a zstd archive"},
        {257, {"ustar\0", 6}, "a tar archive"},
        {257, {"ustar  \0", 8}, "a tar archive"}};
    for (const auto& [offset, signature, name] : signatures)
    {
        if (bytes.size() > offset && HasPrefix(bytes.substr(offset), signature))
        {
            FailAt(path, 0, "this is " + name + "; unpack it or save it as text");
        }
    }
}

/** In lower case and with one blank between words, from the first line that is no preamble. */
std::string
SkipPreamble(std::string_view head)
{
    head = TrimBlanks(head);
    if (HasPrefix(head, "/*"))
    {
        head.remove_prefix(std::min(head.find("*/"), head.size() - 2) + 2);
    }
    std::string text;
    std::istringstream lines{LowerCase(head)};
    for (std::string line; std::getline(lines, line);)
    {
        const auto opens = [&](const char* word) { return HasPrefix(TrimBlanks(line), word); };
        const auto preambles = {"#", "%", "//", "creator \"", "version "};
        if (!text.empty() || std::none_of(preambles.begin(), preambles.end(), opens))
        {
            std::istringstream words(line);
            for (std::string word; words >> word;)
            {
                text += word + " ";
            }
        }
    }
    return text;
}

/** Throws, with its name, if the file starts as a format that no reader takes. */
void
RefuseForeignFormat(std::string_view head, const std::string& path)
{
    const std::string text = SkipPreamble(head);
    const auto starts = [&](const char* prefix) { return HasPrefix(text, prefix); };
    const auto has = [&](const char* part, std::size_t within = std::string::npos) {
        return text.find(part) < within;
    };
    const bool xml = starts("<?xml") || starts("<!--") || starts("<!doctype");
    const auto isXmlOf = [&](const char* root) { return starts(root) || (xml && has(root)); };
    const bool dot = starts("digraph") || starts("graph") || starts("strict ");
    const bool numbered = ParseInteger(text.substr(0, text.find(' '))).has_value();
    const std::pair<const char*, bool> formats[] = {
        {"GraphML", isXmlOf("<graphml")},
        {"SUMO's FCD output", isXmlOf("<fcd-export")},
        {"GML", starts("graph [") || starts("graph[")},
        {"Pajek", starts("*vertices ") || starts("*network ")},
        {"Graphviz's DOT", dot && has("{", 80) && (has("->") || has("--"))},
        {"BRITE's output", starts("topology: (")},
        {"a Rocketfuel map", numbered && has(" @", 12) && has(" -> ", 200)},
        {"DIMACS",
         (starts("c ") || starts("p ")) && (has("p edge ") || has("p sp ") || has("p col "))},
        {"UCINET's DL", (starts("dl ") || starts("dl,")) && (has("=", 30) || has("data:"))},
        {"XML", xml},
        {"JSON", starts("{\"") || starts("{ \"") || starts("[{") || starts("[ {")}};
    for (const auto& [name, recognised] : formats)
    {
        if (recognised)
        {
            FailAt(path, 0, std::string("this is ") + name + ", which is not read");
        }
    }
}

std::string
MarkedEncoding(std::string_view bytes)
{
    if (HasPrefix(bytes, {"\xFF\xFE\0\0", 4}) || HasPrefix(bytes, {"\0\0\xFE\xFF", 4}))
    {
        return bytes[0] == '\0' ? "UTF-32BE" : "UTF-32LE";
    }
    if (HasPrefix(bytes, "\xFF\xFE") || HasPrefix(bytes, "\xFE\xFF"))
    {
        return bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE";
    }
    return "";
}

/** Digits and separators in UTF-16 leave a zero in every other byte. */
std::string
UnmarkedUtf16(std::string_view bytes)
{
    const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * units; ++i)
    {
        zeros[i % 2] += bytes[i] == '\0';
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (2 * more <= units || 10 * fewer > more)
    {
        return "";
    }
    return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/**
 * The encoding to convert a file from; empty if it needs no converting. A byte-order mark overrides
 * the given one. Bytes of an unnamed code page pass through: they do no harm in a comment, and
 * NodeNames refuses them in an id.
 */
std::string
DetectEncoding(std::string_view bytes, const std::string& given)
{
    if (HasPrefix(bytes, UTF8_MARK))
    {
        return "";
    }
    const std::string marked = MarkedEncoding(bytes);
    return !marked.empty() ? marked : !given.empty() ? given : UnmarkedUtf16(bytes);
}

/** Appends to `text`. False for an unknown encoding, or at the first bad byte. */
bool
ConvertToUtf8(std::string bytes, const std::string& encoding, std::string& text)
{
    iconv_t handle = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) == -1)
    {
        return false;
    }
    const std::shared_ptr<void> closer(nullptr, [handle](void*) { iconv_close(handle); });
    char* in = bytes.data();
    std::size_t inLeft = bytes.size();
    std::array<char, 16384> block{};
    bool valid = true;
    for (bool flushed = false; valid && !flushed;)
    {
        // Some code pages hold a letter back until they know that no accent follows.
        flushed = inLeft == 0;
        char* out = block.data();
        std::size_t outLeft = block.size();
        const auto result = iconv(handle, flushed ? nullptr : &in, &inLeft, &out, &outLeft);
        valid = result != static_cast<std::size_t>(-1) || errno == E2BIG;
        text.append(block.data(), out);
    }
    return valid;
}

/** The line, from 1, that follows the text; LF, CRLF and CR each end one. */
std::size_t
LineAfter(std::string_view text)
{
    std::size_t line = 1;
    char previous = '\0';
    for (const char c : text)
    {
        line += c == '\r' || (c == '\n' && previous != '\r');
        previous = c;
    }
    return line;
}

/** Markdown's "```csv", which comes along when a file is copied from a page. */
bool
IsCodeFence(std::string_view text)
{
    return HasPrefix(text, "```") &&
           text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 3) == std::string_view::npos;
}

} // namespace

std::string
CountOf(std::size_t count, const std::string& noun)
{
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string
ReadFileBytes(const std::string& path, std::size_t limit)
{
    std::error_code error;
    if (std::filesystem::is_directory(path, error))
    {
        FailAt(path, 0, "this is a folder, not a file");
    }
    const auto size = std::filesystem::file_size(path, error); // a pipe has none
    if (!error && size > limit)
    {
        FailTooLarge(path, limit);
    }
    std::filebuf file;
    if (!file.open(path, std::ios::in | std::ios::binary))
    {
        FailAt(path, 0, std::string("cannot open the file: ") + std::strerror(errno));
    }
    std::string bytes;
    try
    {
        bytes = DrainBuffer(file, path, limit, error ? 0 : size);
    }
    catch (const std::ios_base::failure& failure)
    {
        FailAt(path, 0, "cannot read the file: " + failure.code().message());
    }
    if (HasPrefix(bytes, "\x1F\x8B"))
    {
        bytes = Gunzip(bytes, path, limit);
    }
    RefuseArchive(bytes, path);
    return bytes;
}

bool
IsKnownEncoding(const std::string& encoding)
{
    std::string text;
    // A suffix such as //IGNORE would drop bad bytes in silence.
    return encoding.find('/') == std::string::npos && ConvertToUtf8("", encoding, text);
}

bool
IsUtf8(std::string_view text)
{
    std::string converted;
    return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; }) ||
           ConvertToUtf8(std::string(text), "UTF-8", converted);
}

bool
IsCommentLine(std::string_view text)
{
    text = TrimBlanks(text);
    return HasPrefix(text, "#") || HasPrefix(text, "%");
}

TextFile::TextFile(const std::string& path, const ReadOptions& options)
    : options(options),
      m_path(path)
{
    CheckReadOptions(options);
    m_text = ReadFileBytes(path);
    if (const std::string encoding = DetectEncoding(m_text, options.encoding);
        !encoding.empty() && !ConvertToUtf8(std::exchange(m_text, {}), encoding, m_text))
    {
        Fail(LineAfter(m_text), "the text is not valid " + encoding);
    }
    if (!m_text.empty() && m_text.back() == '\x1A') // DOS's end-of-file mark
    {
        m_text.pop_back();
    }
    const auto control = std::find_if(m_text.begin(), m_text.end(), [](unsigned char c) {
        return c < ' ' && c != '\t' && c != '\n' && c != '\r';
    });
    if (control != m_text.end())
    {
        Fail(LineAfter(std::string_view(m_text).substr(0, control - m_text.begin())),
             "control character " + std::to_string(*control) +
                 (*control == 0 ? ": the file is binary, or needs --encoding" : " in the text"));
    }
    RefuseForeignFormat(GetHead(), path);
    if (m_text.size() > MAX_LINE_BYTES) // A reader may know what a long line is.
    {
        return;
    }
    for (TextLine line; Next(line);)
    {
        if (!TrimBlanks(line.text).empty())
        {
            return;
        }
    }
    Fail(0, "the file is empty");
}

bool
TextFile::Next(TextLine& line) const
{
    if (line.next >= m_text.size())
    {
        return false;
    }
    const auto rest = std::string_view(m_text).substr(line.next, MAX_LINE_BYTES + 2);
    const std::size_t size =
        std::find_if(rest.begin(), rest.end(), [](char c) { return c == '\n' || c == '\r'; }) -
        rest.begin();
    ++line.number;
    if (size > MAX_LINE_BYTES)
    {
        Fail(line.number,
             "the line is longer than the limit of " + CountOf(MAX_LINE_BYTES, "byte"));
    }
    line.text = rest.substr(0, IsCodeFence(rest.substr(0, size)) ? 0 : size);
    line.next += size + (HasPrefix(rest.substr(size), "\r\n") ? 2 : 1);
    return true;
}

std::vector<TextLine>
TextFile::GetOpeningComments() const
{
    constexpr std::size_t MOST = 10000;
    std::vector<TextLine> comments;
    for (TextLine line; comments.size() < MOST && Next(line);)
    {
        if (IsCommentLine(line.text))
        {
            comments.push_back(line);
        }
        else if (!TrimBlanks(line.text).empty())
        {
            break;
        }
    }
    return comments;
}

std::size_t
TextFile::CountRowsToHold(double bytesEach, std::string_view ignored) const
{
    constexpr double NODE_BYTES = 300;
    std::size_t rows = 0;
    for (TextLine line; Next(line);)
    {
        rows += !TrimBlanks(line.text).empty() && !IsCommentLine(line.text) &&
                (ignored.empty() || line.text.find(ignored) == std::string_view::npos);
    }
    const double needed =
        GetMemoryInUse() + rows * bytesEach + std::min(2 * rows, MAX_FILE_NODES) * NODE_BYTES;
    if (const double limit = GetMemoryLimit(); needed > limit)
    {
        Fail(0,
             "its " + CountOf(rows, "row") + " need " + FormatNumber(needed / 1e9, 3) +
                 " GB of memory, and this run can have " + FormatNumber(limit / 1e9, 3) +
                 "; use a part of the file");
    }
    return rows;
}

void
TextFile::Fail(std::size_t line, const std::string& cause) const
{
    FailAt(m_path, line, cause);
}

void
TextFile::RequireAtMost(std::size_t count,
                        std::size_t limit,
                        const char* noun,
                        std::size_t line) const
{
    if (count > limit)
    {
        Fail(line, "the file passes the limit of " + CountOf(limit, noun));
    }
}

void
TextFile::Warn(std::size_t line, const std::string& what)
{
    m_warnings.push_back(Locate(m_path, line, what));
}

void
TextFile::Warn(const LineTally& tally)
{
    for (const auto& [what, lines] : tally.oddities)
    {
        const auto total = lines.count > 1 ? " (" + std::to_string(lines.count) + " in all)" : "";
        Warn(lines.first, std::string(what) + total);
    }
}

ReadReport
TextFile::Report(const std::string& summary) const
{
    return {Locate(m_path, 0, summary), m_warnings};
}

} // namespace ns3::trust::detail
