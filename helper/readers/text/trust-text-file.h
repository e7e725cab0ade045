// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEXT_FILE_H
#define TRUST_TEXT_FILE_H

#include "trust-read-messages.h"
#include "trust-read-options.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

/** A line of a TextFile. A new one stands before the first line. */
struct TextLine
{
    std::size_t number = 0; ///< from 1
    std::string_view text;  ///< without its line end
    std::size_t next = 0;   ///< offset of the following line
};

/** Whether the line starts with '#' or '%'. */
bool IsCommentLine(std::string_view text);

/** A file as numbered lines of UTF-8, whatever its compression, encoding and line ends. */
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
    std::string_view GetHead() const;

    bool Contains(std::string_view text) const;

    /**
     * The lines that are neither empty nor comments, and do not have `ignored` in them. Throws if
     * there is not the memory for so many bytes each, so that a refusal does not wait for them to
     * be parsed.
     */
    std::size_t CountRowsToHold(double bytesEach, std::string_view ignored = {}) const;

    const std::string& GetPath() const;

    /** Throws InputError; line 0 blames the whole file. */
    [[noreturn]] void Fail(std::size_t line, const std::string& cause) const;

    /** Adds a warning, located as Fail() would. */
    void Warn(ReadReport& report, std::size_t line, const std::string& what) const;

  private:
    std::string m_path;
    std::string m_text;
};

} // namespace ns3::trust::detail

#endif // TRUST_TEXT_FILE_H
