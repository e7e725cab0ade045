// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SURVEY_H
#define TRUST_SURVEY_H

#include "../text/trust-text-file.h"

#include <array>
#include <cmath>
#include <unordered_set>

namespace ns3::trust::detail
{

/** What the first columns of a table hold in its first rows, by which a guess is checked. */
class Survey
{
  public:
    struct Column
    {
        std::unordered_set<std::string> values;
        bool numeric = true;
        bool sorted = true; ///< as numbers, upwards
        bool times = true;  ///< dates, or Unix times of recent decades
        double least = HUGE_VAL;
        double most = -HUGE_VAL;
    };

    Survey(const TextFile& file, char delimiter, std::size_t firstLine = 0);

    /** The share of two columns' values that both have. The two ends of edges have many. */
    double GetOverlap(std::size_t a, std::size_t b) const;

    /** Whether the two overlap, but hardly ever in one row, as a weight and an id would. */
    bool LookLikeEnds(std::size_t a, std::size_t b) const;

    std::size_t rows = 0;
    std::vector<Column> columns; ///< those that every row has

  private:
    static constexpr std::size_t MOST_COLUMNS = 8;

    std::array<std::array<std::size_t, MOST_COLUMNS>, MOST_COLUMNS> m_equal{}; ///< rows, by pair
};

} // namespace ns3::trust::detail

#endif // TRUST_SURVEY_H
