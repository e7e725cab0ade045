// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RATING_SCALE_H
#define TRUST_RATING_SCALE_H

#include "../text/trust-text-file.h"

namespace ns3::trust::detail
{

/** The worst and the best rating that a log could hold. */
struct RatingScale
{
    double low;
    double high;

    /** "-10..10". */
    std::string Describe() const;
};

/** The value of --rating-scale. Throws InputError unless it is LOW:HIGH with LOW below HIGH. */
RatingScale ParseRatingScale(const std::string& text);

/** The usual scale that the ratings, of which there are some, show. Throws if they show none. */
RatingScale DetectRatingScale(const TextFile& file,
                              std::vector<double> ratings,
                              ReadReport& report);

} // namespace ns3::trust::detail

#endif // TRUST_RATING_SCALE_H
