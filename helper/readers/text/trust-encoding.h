// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENCODING_H
#define TRUST_ENCODING_H

#include <cstddef>
#include <string>
#include <string_view>

namespace ns3::trust::detail
{

/** Whether iconv converts from this encoding. */
bool IsKnownEncoding(const std::string& encoding);

/** Whether the text is well-formed UTF-8. */
bool IsUtf8(std::string_view text);

/**
 * A file's bytes as UTF-8. A byte-order mark overrides the given encoding. Bytes of an unnamed
 * code page pass through: they do no harm in a comment, and NodeNames refuses them in an id.
 */
std::string DecodeText(std::string bytes, const std::string& encoding, const std::string& path);

/** The line, from 1, that follows the text; LF, CRLF and CR each end one. */
std::size_t LineAfter(std::string_view text);

} // namespace ns3::trust::detail

#endif // TRUST_ENCODING_H
