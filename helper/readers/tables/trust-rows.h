// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROWS_H
#define TRUST_ROWS_H

#include "../text/trust-number-reader.h"

#include <array>
#include <cmath>
#include <unordered_set>

namespace ns3::trust::detail
{

/** A row of fields. A new one stands before the first row. */
struct Row
{
    std::size_t line = 0; ///< where it starts
    std::vector<std::string> fields;
    bool comment = false; ///< a comment, split as if it had no '#' or '%'
    bool broken = false;  ///< its quotes do not pair up
    TextLine end;         ///< its last line: a quoted field may hold line breaks

    /** Empty if the row is shorter. */
    std::string_view Get(std::size_t place) const
    {
        return place < fields.size() ? fields[place] : std::string_view();
    }

    bool HasNumberAt(std::size_t place) const
    {
        return ParseDecimal(Get(place)).has_value();
    }

    /** The number of fields up to the last that is not empty. */
    std::size_t GetFilledWidth() const;

    /** Which of these places, from 1, holds a 1 while the others hold 0s; 0 if none does. */
    std::size_t FindLevel(const std::vector<std::size_t>& places) const;
};

/** Moves to the following row or comment, past empty rows; false at the end. */
bool NextRowOrComment(const TextFile& file, char delimiter, Row& row);

/** Moves to the following row, past comments too. */
bool NextRow(const TextFile& file, char delimiter, Row& row);

constexpr std::size_t SAMPLED_ROWS = 200;

/** The first rows, enough to tell a table's layout. */
std::vector<Row> SampleRows(const TextFile& file, char delimiter);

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

#endif // TRUST_ROWS_H
