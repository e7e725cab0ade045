// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ENCODING_H
#define TRUST_ENCODING_H

#include <string>
#include <string_view>

namespace ns3::trust::detail
{

/** Whether iconv converts from this encoding. */
bool IsKnownEncoding(const std::string& encoding);

/** Whether the text is well-formed UTF-8. */
bool IsUtf8(std::string_view text);

/**
 * The encoding to convert a file from; empty if it needs no converting. A byte-order mark overrides
 * the given one. Bytes of an unnamed code page pass through: they do no harm in a comment, and
 * NodeNames refuses them in an id.
 */
std::string DetectEncoding(std::string_view bytes, const std::string& given);

/** Appends to `text`. False for an unknown encoding, or at the first bad byte. */
bool ConvertToUtf8(std::string bytes, const std::string& encoding, std::string& text);

} // namespace ns3::trust::detail

#endif // TRUST_ENCODING_H
