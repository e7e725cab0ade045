// SPDX-License-Identifier: GPL-2.0-only

#include "trust-text-file.h"

#include "../../../model/support/trust-memory-limit.h"
#include "../../../model/support/trust-text.h"
#include "trust-encoding.h"
#include "trust-fields.h"
#include "trust-file-bytes.h"
#include "trust-foreign-formats.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** Markdown's "```csv", which comes along when a file is copied from a page. */
bool
IsCodeFence(std::string_view text)
{
    return HasPrefix(text, "```") &&
           text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", 3) == std::string_view::npos;
}

} // namespace

bool
IsCommentLine(std::string_view text)
{
    text = TrimBlanks(text);
    return HasPrefix(text, "#") || HasPrefix(text, "%");
}

TextFile::TextFile(const std::string& path, const ReadOptions& options)
    : m_path(path)
{
    CheckReadOptions(options);
    m_text = DecodeText(ReadFileBytes(path), options.encoding, path);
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

std::string_view
TextFile::GetHead() const
{
    return std::string_view(m_text).substr(0, 16384);
}

bool
TextFile::Contains(std::string_view text) const
{
    return m_text.find(text) != std::string::npos;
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

const std::string&
TextFile::GetPath() const
{
    return m_path;
}

void
TextFile::Fail(std::size_t line, const std::string& cause) const
{
    FailAt(m_path, line, cause);
}

void
TextFile::Warn(ReadReport& report, std::size_t line, const std::string& what) const
{
    report.warnings.push_back(Locate(m_path, line, what));
}

} // namespace ns3::trust::detail
