// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEXT_H
#define TRUST_TEXT_H

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

/** The whole text as a finite number, with a decimal point; nothing if it is anything else. */
std::optional<double> ParseNumber(std::string_view text);

/** The whole text as a whole number ("1e5" is one); nothing if it is anything else. */
std::optional<int64_t> ParseInteger(std::string_view text);

/** A number to the given significant digits, the same in every locale. */
std::string FormatNumber(double value, int digits = 10);

/** Users' text, quoted, shortened and kept to one line, for a message. */
std::string Quote(std::string_view text);

/** "a, b, c". */
std::string JoinNames(const std::vector<std::string>& names);

} // namespace ns3::trust::detail

#endif // TRUST_TEXT_H
