// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_READ_LIMITS_H
#define TRUST_READ_LIMITS_H

#include <cstddef>

namespace ns3::trust::detail
{

constexpr std::size_t MAX_FILE_BYTES = std::size_t{1} << 30; ///< after decompression
constexpr std::size_t MAX_LINE_BYTES = 65536;
constexpr std::size_t MAX_FILE_NODES = 1000000;
constexpr std::size_t MAX_ID_BYTES = 256;

/** Seconds; well inside the 9.2e9 s that ns-3's clock holds. */
constexpr double MAX_TRACE_TIME = 1e9;

/** Metres; keeps the arithmetic on a path finite. */
constexpr double MAX_TRACE_VALUE = 1e9;

constexpr std::size_t MAX_LOG_ROWS = 50000000;
constexpr std::size_t MAX_LOG_CONTEXTS = 65536; ///< what 16 bits can number
constexpr double MAX_LOG_SPAN = 1e10;           ///< seconds
constexpr double MAX_LOG_AMOUNT = 1e30;         ///< keeps sums and squares finite

} // namespace ns3::trust::detail

#endif // TRUST_READ_LIMITS_H
