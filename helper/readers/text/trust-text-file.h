// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEXT_FILE_H
#define TRUST_TEXT_FILE_H

#include "trust-read-options.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

constexpr std::size_t MAX_FILE_BYTES = std::size_t{1} << 30; ///< after decompression
constexpr std::size_t MAX_LINE_BYTES = 65536;
constexpr std::size_t MAX_FILE_NODES = 1000000;
constexpr std::size_t MAX_ID_BYTES = 256;

/** What a reader tells the user. */
struct ReadReport
{
    std::string summary;               ///< one line: what was read
    std::vector<std::string> warnings; ///< one line each: legal, but probably unmeant
};

/** "1 node", "2 nodes". */
std::string CountOf(std::size_t count, const std::string& noun);

/** Counts the lines that share an oddity, so that each oddity makes one warning. */
struct LineTally
{
    struct Lines
    {
        std::size_t first = SIZE_MAX;
        std::size_t count = 0;
    };

    /** The words must outlive this. */
    void Add(std::size_t line, std::string_view what)
    {
        Lines& lines = oddities[what];
        lines = {std::min(lines.first, line), lines.count + 1};
    }

    std::map<std::string_view, Lines> oddities;
};

/** The content of a file or pipe, decompressed if it is gzip. Other archives are refused. */
std::string ReadFileBytes(const std::string& path, std::size_t limit = MAX_FILE_BYTES);

/** A line of a TextFile. A new one stands before the first line. */
struct TextLine
{
    std::size_t number = 0; ///< from 1
    std::string_view text;  ///< without its line end
    std::size_t next = 0;   ///< offset of the following line
};

/** Whether iconv converts from this encoding. */
bool IsKnownEncoding(const std::string& encoding);

/** Whether the text is well-formed UTF-8. */
bool IsUtf8(std::string_view text);

/** Whether the line starts with '#' or '%'. */
bool IsCommentLine(std::string_view text);

/**
 * A file as numbered lines of UTF-8, whatever its compression, encoding and line ends, with the
 * options that it is read by and the warnings about it.
 */
class TextFile
{
  public:
    /** Checks the options too. Refuses a file that is missing, empty, too large, not text, or of
     * a known format that no reader takes. */
    TextFile(const std::string& path, const ReadOptions& options);

    /** Moves to the following line; false at the end. A Markdown code fence reads as empty. */
    bool Next(TextLine& line) const;

    /** The comments above the first other line, where formats declare themselves. */
    std::vector<TextLine> GetOpeningComments() const;

    /** The first few thousand bytes, however long their lines are. */
    std::string_view GetHead() const
    {
        return std::string_view(m_text).substr(0, 16384);
    }

    bool Contains(std::string_view text) const
    {
        return m_text.find(text) != std::string::npos;
    }

    /**
     * The lines that are neither empty nor comments, and do not have `ignored` in them. Throws if
     * there is not the memory for so many bytes each, so that a refusal does not wait for them to
     * be parsed.
     */
    std::size_t CountRowsToHold(double bytesEach, std::string_view ignored = {}) const;

    /** Throws InputError; line 0 blames the whole file. */
    [[noreturn]] void Fail(std::size_t line, const std::string& cause) const;

    /** Fails if the file has more of a thing than the limit. */
    void RequireAtMost(std::size_t count,
                       std::size_t limit,
                       const char* noun,
                       std::size_t line) const;

    /** Adds a warning, located as Fail() would. */
    void Warn(std::size_t line, const std::string& what);

    /** Adds "PATH:FIRST: what (N in all)" for each oddity. */
    void Warn(const LineTally& tally);

    /** The summary, after the path, and the warnings so far. */
    ReadReport Report(const std::string& summary) const;

    const ReadOptions options;

  private:
    std::string m_path;
    std::string m_text;
    std::vector<std::string> m_warnings;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEXT_FILE_H
