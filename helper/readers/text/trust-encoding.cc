// SPDX-License-Identifier: GPL-2.0-only

#include "trust-encoding.h"

#include "trust-fields.h"
#include "trust-read-messages.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>

namespace ns3::trust::detail
{

namespace
{

class Utf8Converter
{
  public:
    explicit Utf8Converter(const std::string& encoding)
        : m_handle(iconv_open("UTF-8", encoding.c_str()))
    {
    }

    Utf8Converter(const Utf8Converter&) = delete;
    Utf8Converter& operator=(const Utf8Converter&) = delete;

    ~Utf8Converter()
    {
        if (IsOpen())
        {
            iconv_close(m_handle);
        }
    }

    bool IsOpen() const
    {
        return reinterpret_cast<std::intptr_t>(m_handle) != -1;
    }

    /** False at the first bad byte, with the text before it. */
    bool Convert(std::string& bytes, std::string& text)
    {
        char* in = bytes.data();
        std::size_t inLeft = bytes.size();
        std::array<char, 16384> block{};
        for (bool flushed = false; !flushed;)
        {
            // Some code pages hold a letter back until they know that no accent follows.
            flushed = inLeft == 0;
            char* out = block.data();
            std::size_t outLeft = block.size();
            const auto result = iconv(m_handle, flushed ? nullptr : &in, &inLeft, &out, &outLeft);
            const bool failed = result == static_cast<std::size_t>(-1) && errno != E2BIG;
            text.append(block.data(), out);
            if (failed)
            {
                return false;
            }
        }
        return true;
    }

  private:
    iconv_t m_handle;
};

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

} // namespace

bool
IsKnownEncoding(const std::string& encoding)
{
    // A suffix such as //IGNORE would drop bad bytes in silence.
    return encoding.find('/') == std::string::npos && Utf8Converter(encoding).IsOpen();
}

bool
IsUtf8(std::string_view text)
{
    if (std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; }))
    {
        return true;
    }
    std::string bytes(text);
    std::string converted;
    return Utf8Converter("UTF-8").Convert(bytes, converted);
}

std::string
DecodeText(std::string bytes, const std::string& encoding, const std::string& path)
{
    if (HasPrefix(bytes, UTF8_MARK))
    {
        return bytes;
    }
    std::string source = MarkedEncoding(bytes);
    if (source.empty())
    {
        source = encoding.empty() ? UnmarkedUtf16(bytes) : encoding;
    }
    if (source.empty())
    {
        return bytes;
    }
    Utf8Converter converter(source);
    std::string text;
    if (!converter.IsOpen() || !converter.Convert(bytes, text))
    {
        FailAt(path, LineAfter(text), "the text is not valid " + source);
    }
    return text;
}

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

} // namespace ns3::trust::detail
