// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/readers/ratings/trust-rating-log-reader.h"
#include "trust-fuzz.h"

using namespace ns3::trust::detail;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    return FuzzReader(data, size, ReadRatingLog, [](const RatingLog& log) {
        Check(!log.ratings.empty(), "there is a rating");
        double last = log.ratings[0].time;
        for (const LoggedRating& row : log.ratings)
        {
            Check(std::max(row.rater, row.target) < log.names.size() && row.rater != row.target,
                  "a known peer rates another");
            Check(row.value >= 0 && row.value <= 1, "a rating is from 0 to 1");
            Check(row.time >= last && row.time - log.ratings[0].time <= MAX_LOG_SPAN,
                  "times are in order and within the limit");
            Check(row.amount.value_or(0) >= 0 && row.amount.value_or(0) <= MAX_LOG_AMOUNT,
                  "an amount is within the limits");
            last = row.time;
        }
    });
}
