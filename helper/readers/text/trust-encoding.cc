// SPDX-License-Identifier: GPL-2.0-only

#include "trust-encoding.h"

#include "trust-fields.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>
#include <memory>

namespace ns3::trust::detail
{

namespace
{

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

} // namespace ns3::trust::detail
