// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COUNTS_H
#define TRUST_COUNTS_H

#include "trust-types.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::trust::toolkit
{

/** A weighted mean of values in [0, 1]. */
struct Mean
{
    double sum{0};    //!< Of each value times its weight.
    double weight{0}; //!< Of all the values.

    /**
     * Take in one value.
     * \param value in [0, 1]
     * \param valueWeight not negative
     */
    void Add(double value, double valueWeight = 1)
    {
        sum += valueWeight * value;
        weight += valueWeight;
    }

    /** \return whether any value had weight. */
    bool HasWeight() const
    {
        return weight > 0;
    }

    /** \return the mean; nothing if no value had weight. */
    std::optional<double> GetIfAny() const
    {
        return HasWeight() ? std::optional(Get()) : std::nullopt;
    }

    /**
     * \param withNoWeight what stands for the mean if no value had weight
     * \return the mean
     */
    double Get(double withNoWeight = 0.5) const
    {
        return HasWeight() ? std::clamp(sum / weight, 0.0, 1.0) : withNoWeight;
    }
};

/** Good and bad outcomes. A rating v adds v and 1 - v. */
struct Counts
{
    double good{0}; //!< Not negative.
    double bad{0};  //!< Not negative.

    /**
     * Take in more outcomes.
     * \param moreGood the good ones
     * \param moreBad the bad ones
     */
    void Add(double moreGood, double moreBad)
    {
        good += moreGood;
        bad += moreBad;
    }

    /** \return the number of outcomes. */
    double Total() const
    {
        return good + bad;
    }

    /** \return the mean rating. Total() must be positive. */
    double Ratio() const
    {
        return good / Total();
    }

    /** \return the mean of Beta(good + 1, bad + 1). */
    double Expected() const
    {
        return (good + 1) / (Total() + 2);
    }

    /** \return the counts as a value and a count; nothing if there are no outcomes. */
    std::optional<Recommendation> Recommend() const
    {
        return Total() > 0 ? std::optional(Recommendation{NO_PEER, NO_PEER, Ratio(), 1, Total()})
                           : std::nullopt;
    }
};

/**
 * \param counts the outcomes
 * \param x a quality, which is clamped to [0, 1]
 * \return the probability that Beta(good + 1, bad + 1) is at most x
 */
double BetaCdf(const Counts& counts, double x);

/**
 * \param weighted pairs of a weight and a peer
 * \return the peers, the heaviest first, and the higher id first among equals
 */
std::vector<PeerId> HeaviestFirst(std::vector<std::pair<double, PeerId>> weighted);

} // namespace ns3::trust::toolkit

#endif // TRUST_COUNTS_H
