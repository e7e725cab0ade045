// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TALLY_H
#define TRUST_TALLY_H

#include "trust-histogram.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

namespace ns3::trust::detail
{

/**
 * 1 for a trust above 0.5, -1 for one below, and 0 for one that differs from it only by rounding.
 */
inline int
Leaning(double trust)
{
    constexpr double ROUNDING = 1e-6; // Of a float.
    return trust > 0.5 + ROUNDING ? 1 : trust < 0.5 - ROUNDING ? -1 : 0;
}

/** NaN where the divisor is 0. */
inline double
Divide(double dividend, double divisor)
{
    return divisor > 0 ? dividend / divisor : NAN;
}

/** What is kept of a series of numbers. */
struct Totals
{
    void Add(double value)
    {
        ++count;
        sum += value;
    }

    void Merge(const Totals& other)
    {
        count += other.count;
        sum += other.sum;
        least = std::min(least, other.least);
        greatest = std::max(greatest, other.greatest);
    }

    double GetMean() const
    {
        return Divide(sum, count);
    }

    double count{0};
    double sum{0};
    // Only Merge keeps these two, which only a metric needs.
    double least{INFINITY};
    double greatest{-INFINITY};
};

/** A place in every Tally. Each constant of this type takes the next one as the program starts. */
template <typename Cell>
struct Slot
{
    static inline std::size_t taken{0};
    std::size_t index{taken++};
};

using Series = Slot<Totals>;
using Distribution = Slot<Histogram>;

/** What was counted in a stretch of time: one round, or a whole run. */
class Tally
{
  public:
    template <typename Cell>
    void Add(Slot<Cell> slot, double value = 1)
    {
        std::get<std::vector<Cell>>(m_cells)[slot.index].Add(value);
    }

    /** Slower than Add, but the place may be beyond those that the program started with. */
    template <typename Cell>
    void Merge(Slot<Cell> slot, const Cell& more)
    {
        auto& cells = std::get<std::vector<Cell>>(m_cells);
        cells.resize(std::max(cells.size(), slot.index + 1));
        cells[slot.index].Merge(more);
    }

    template <typename Cell>
    const Cell& operator[](Slot<Cell> slot) const
    {
        static const Cell empty{};
        const auto& cells = std::get<std::vector<Cell>>(m_cells);
        return slot.index < cells.size() ? cells[slot.index] : empty;
    }

    void Merge(const Tally& other)
    {
        Merge(std::get<0>(other.m_cells));
        Merge(std::get<1>(other.m_cells));
    }

  private:
    template <typename Cell>
    void Merge(const std::vector<Cell>& others)
    {
        for (std::size_t i = 0; i < others.size(); ++i)
        {
            Merge(Slot<Cell>{i}, others[i]);
        }
    }

    std::tuple<std::vector<Totals>, std::vector<Histogram>> m_cells{
        std::vector<Totals>(Series::taken),
        std::vector<Histogram>(Distribution::taken)};
};

} // namespace ns3::trust::detail

#endif // TRUST_TALLY_H
