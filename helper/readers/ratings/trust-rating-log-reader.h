// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RATING_LOG_READER_H
#define TRUST_RATING_LOG_READER_H

#include "../text/trust-text-file.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

constexpr std::size_t MAX_LOG_ROWS = 50000000;
constexpr std::size_t MAX_LOG_CONTEXTS = 65536; ///< what 16 bits can number
constexpr double MAX_LOG_SPAN = 1e10;           ///< seconds
constexpr double MAX_LOG_AMOUNT = 1e30;         ///< keeps sums and squares finite

/** A row of a rating log. */
struct LoggedRating
{
    uint32_t rater;               ///< index of RatingLog::names
    uint32_t target;              ///< never the rater
    double value;                 ///< mapped to [0,1]
    double time;                  ///< seconds from the file's own zero; from 1970 in UTC for dates
    std::optional<double> amount; ///< nothing if the column is absent or the field empty
    uint16_t context;             ///< dense from 0, in the order that names have; 0 if absent
};

/** A log whose numbering and order do not depend on the order of the file's lines. */
struct RatingLog
{
    std::vector<std::string> names;    ///< whole numbers by value, then other ids by text
    std::vector<LoggedRating> ratings; ///< never empty; by time, then by the other fields
    ReadReport report;
};

/** Reads a table of rater, target, rating and maybe time, amount and context. Throws InputError. */
RatingLog ReadRatingLog(const std::string& path, const ReadOptions& options = {});

} // namespace ns3::trust::detail

#endif // TRUST_RATING_LOG_READER_H
