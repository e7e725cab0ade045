// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FEATURE_VECTOR_H
#define TRUST_FEATURE_VECTOR_H

#include "ns3/trust-counts.h"
#include "ns3/trust-types.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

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

    void NoteLookup(double trust)
    {
        ++m_window.lookups;
        m_window.trust = trust;
    }

    void NoteRating(const Rating& rating)
    {
        m_window.own.mean.Add(rating.value);
        m_window.own.latest = rating.value;
        m_window.own.latestTime = rating.time;
    }

    void NoteAdvice(const Advice& advice)
    {
        for (const Recommendation& said : advice)
        {
            m_window.advice[said.witness] = said.value;
        }
    }

    void NoteOverheard(Overheard what, double amount)
    {
        m_shunned = what == Overheard::SHUNNED || (m_shunned && what != Overheard::RELEASED);
        if (what != Overheard::RELEASED)
        {
            m_window.overheard[static_cast<std::size_t>(what)] += amount;
        }
    }

    /** The cells under HEADER, for the window that began at `start`; NaN where there is none. */
    void AppendFeatures(double start, bool watched, std::vector<double>& row) const
    {
        row.insert(row.end(),
                   {m_window.lookups,
                    m_window.trust,
                    m_window.own.mean.weight,
                    m_window.own.mean.Get(NAN),
                    m_earlier.mean.weight,
                    m_earlier.mean.Get(NAN),
                    m_earlier.latest,
                    start - m_earlier.latestTime});
        AppendAdvice(row);
        for (const double count : m_window.overheard)
        {
            row.push_back(watched ? count : NAN);
        }
        row.push_back(watched ? static_cast<double>(m_shunned) : NAN);
    }

    void CloseWindow()
    {
        if (const Ratings own = std::exchange(m_window, {}).own; own.mean.weight > 0)
        {
            m_earlier = {
                {m_earlier.mean.sum + own.mean.sum, m_earlier.mean.weight + own.mean.weight},
                own.latest,
                own.latestTime};
        }
    }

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

    void AppendAdvice(std::vector<double>& row) const
    {
        std::vector<double> values;
        toolkit::Mean mean;
        for (const auto& [witness, value] : m_window.advice)
        {
            values.push_back(value);
            mean.Add(value);
        }
        row.push_back(mean.weight);
        if (values.empty())
        {
            row.insert(row.end(), 5, NAN);
            return;
        }
        toolkit::Mean variance;
        for (const double value : values)
        {
            variance.Add(std::pow(value - mean.Get(), 2));
        }
        std::sort(values.begin(), values.end());
        row.insert(row.end(),
                   {mean.Get(),
                    std::sqrt(variance.Get()),
                    values.front(),
                    (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2,
                    values.back()});
    }

    Window m_window;
    Ratings m_earlier;
    bool m_shunned{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_FEATURE_VECTOR_H
