// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COLUMNS_H
#define TRUST_COLUMNS_H

#include "trust-tally.h"

#include <functional>
#include <map>
#include <string>

namespace ns3::trust::detail
{

/** Numbers, by column, that do not come from a Tally. */
using Facts = std::map<std::string, double>;

/** A numeric column of summary.csv and rounds.csv; doc/results.rst defines each. NaN is an empty
 * cell. */
struct Column
{
    std::string name;
    std::function<double(const Tally&, const Facts&)> compute;
};

const std::vector<Column>& GetColumns();

/** One value for each column. */
using Row = std::vector<double>;
Row ComputeRow(const Tally& tally, const Facts& facts);

/** \throws InputError for an unknown column. */
double GetCell(const Row& row, const std::string& column);

} // namespace ns3::trust::detail

#endif // TRUST_COLUMNS_H
