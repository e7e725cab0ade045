// SPDX-License-Identifier: GPL-2.0-only

#include "trust-rating-scale.h"

#include "../../../model/support/trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::trust::detail
{

namespace
{

/** Smallest first. */
constexpr RatingScale USUAL_SCALES[] =
    {{0, 1}, {-1, 1}, {1, 5}, {0, 5}, {1, 10}, {0, 10}, {-5, 5}, {-10, 10}, {0, 100}, {-100, 100}};

/** Whether ratings from `least` to `most`, which fit the scale, are unlikely to be of another. */
bool
ShowsScale(const RatingScale& scale, double least, double most)
{
    if (least == most) // a 1 is the best rating, or the worst
    {
        return least > 0 && least < 1;
    }
    if (scale.high == 1)
    {
        return true;
    }
    // 1..4, -3..3 and 1..9 are scales too, so the ratings must come close to an end.
    const bool reaches = std::max(-least, most) > 0.9 * scale.high;
    if (scale.low < 0) // a lone -1 or -99 often marks a missing rating
    {
        return reaches && std::min(-least, most) > 0.2 * scale.high;
    }
    // 0..10 is as usual as 1..10, whereas 0..5 is rare.
    return reaches && (scale.high != 10 || least <= 1);
}

std::optional<RatingScale>
FindClearScale(double least, double most)
{
    for (const auto& scale : USUAL_SCALES)
    {
        if (scale.low <= least && most <= scale.high)
        {
            return ShowsScale(scale, least, most) ? std::optional(scale) : std::nullopt;
        }
    }
    return std::nullopt;
}

} // namespace

std::string
RatingScale::Describe() const
{
    return FormatNumber(low) + ".." + FormatNumber(high);
}

RatingScale
ParseRatingScale(const std::string& text)
{
    const auto colon = text.find(':');
    const auto low = ParseNumber(text.substr(0, colon));
    const auto high =
        colon == std::string::npos ? std::nullopt : ParseNumber(text.substr(colon + 1));
    if (!low || !high || *low >= *high || !std::isfinite(*high - *low))
    {
        throw InputError("--rating-scale: " + Quote(text) +
                         " is not LOW:HIGH with LOW below HIGH, such as -10:10");
    }
    return {*low, *high};
}

RatingScale
DetectRatingScale(const TextFile& file, std::vector<double> ratings, ReadReport& report)
{
    std::sort(ratings.begin(), ratings.end());
    ratings.erase(std::unique(ratings.begin(), ratings.end()), ratings.end());
    const double least = ratings.front();
    const double most = ratings.back();
    const auto seen = "ratings from " + FormatNumber(least) + " to " + FormatNumber(most);
    const std::string advice = "give --rating-scale=LOW:HIGH";
    const auto scale = FindClearScale(least, most);
    if (!scale)
    {
        // A list of who trusts whom has only the best rating.
        const bool ends = least < most;
        // A rounded end would leave a rating outside.
        const auto exact = [](double end) {
            return FormatNumber(end, ParseNumber(FormatNumber(end, 15)) == end ? 15 : 17);
        };
        const std::string example =
            ends || least > 0
                ? ", as in --rating-scale=" + exact(ends ? least : 0) + ":" + exact(most) +
                      (ends ? " if those are its ends" : " if that is the best")
                : "";
        file.Fail(0,
                  seen + " do not show their scale; give its worst and best in --rating-scale" +
                      example + "; if another column has the ratings, give --columns");
    }
    // One slip or code, such as 99 among stars, must not stretch the scale.
    const bool varied = ratings.size() > 3;
    const auto without = varied ? FindClearScale(least, ratings[ratings.size() - 2]) : std::nullopt;
    if (without && without->high < scale->high)
    {
        file.Fail(0,
                  "the ratings fit " + without->Describe() + " but for the value " +
                      FormatNumber(most) + "; correct it, or " + advice);
    }
    const bool mayStartLower = scale->low == 1 && scale->high == 10;
    const bool missesLowEnd =
        scale->low >= 0 && scale->high > 1 && least >= scale->low + 0.1 * scale->high;
    const bool mayMarkMissing = varied && least == -1 && ratings[1] >= 0;
    if (mayStartLower || missesLowEnd || mayMarkMissing)
    {
        const auto doubt = mayMarkMissing ? "if -1 marks a missing rating, remove those rows"
                                          : "if it starts elsewhere, " + advice;
        file.Warn(report, 0, "took the scale " + scale->Describe() + " for " + seen + "; " + doubt);
    }
    return *scale;
}

} // namespace ns3::trust::detail
