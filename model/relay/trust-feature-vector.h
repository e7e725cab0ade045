// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FEATURE_VECTOR_H
#define TRUST_FEATURE_VECTOR_H

#include "ns3/trust-counts.h"
#include "ns3/trust-types.h"

#include <array>
#include <cmath>
#include <map>

namespace ns3::trust::detail
{

/** What a watchdog notices of a neighbour, in the order of FeatureVector's columns. */
enum class Overheard
{
    HANDED,
    FORWARDED,
    MISSED,
    OWN_ROUTE_REQUEST,
    RELAYED_ROUTE_REQUEST,
    ROUTE_REPLY,
    SHUNNED,
    RELEASED
};

/** The features: what one peer knows of another, window by window. On this floor, no ground truth
 * is within reach. */
class FeatureVector
{
  public:
    static constexpr const char* HEADER =
        "lookups,trust,own_count,own_mean,earlier_count,earlier_mean,earlier_latest,earlier_age,"
        "advice_count,advice_mean,advice_sd,advice_min,advice_median,advice_max,packets_handed,"
        "packets_forwarded,packets_missed,route_requests,route_requests_relayed,route_replies,"
        "shunnings,shunned";

    void NoteLookup(double trust);
    void NoteRating(const Rating& rating);
    void NoteAdvice(const Advice& advice);
    void NoteOverheard(Overheard what, double amount);

    /** The cells under HEADER, for the window that began at `start`; NaN where there is none. */
    void AppendFeatures(double start, bool watched, std::vector<double>& row) const;
    void CloseWindow();

  private:
    struct Ratings
    {
        toolkit::Mean mean;
        double latest{NAN};
        double latestTime{NAN};
    };

    struct Window
    {
        double lookups{0};
        double trust{NAN};
        Ratings own;
        std::map<PeerId, double> advice; //!< Each witness's latest value.
        std::array<double, static_cast<std::size_t>(Overheard::RELEASED)> overheard{};
    };

    void AppendAdvice(std::vector<double>& row) const;

    Window m_window;
    Ratings m_earlier;
    bool m_shunned{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_FEATURE_VECTOR_H
