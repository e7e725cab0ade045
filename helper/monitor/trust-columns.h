// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COLUMNS_H
#define TRUST_COLUMNS_H

#include "trust-tally.h"

#include "ns3/trust-metric.h"

#include <functional>
#include <map>
#include <string>

namespace ns3::trust::detail
{

/** Numbers, by column, that do not come from a Tally. */
using Facts = std::map<std::string, double>;

/**
 * A numeric column of summary.csv and rounds.csv; trust_study/columns.toml defines each. NaN is an
 * empty cell.
 */
struct Column
{
    std::string name;
    std::function<double(const Tally&, const Facts&)> compute;
};

using Columns = std::vector<Column>;

/** The module's own. Those of metrics follow them. */
const Columns& GetColumns();

/** The column of the metric with this number. */
Column MakeMetricColumn(const Metric::Column& column, std::size_t metric);

/** Whether the column can be worked out for the peers of one model. */
bool IsByModel(const std::string& column);

/** One value for each column. */
using ValueRow = std::vector<double>;

ValueRow ComputeRow(const Columns& columns, const Tally& tally, const Facts& facts);

/** Its place in a row. \throws InputError for an unknown column. */
std::size_t FindColumn(const std::string& column, const Columns& columns = GetColumns());

inline double
GetCell(const ValueRow& row, const std::string& column, const Columns& columns = GetColumns())
{
    return row[FindColumn(column, columns)];
}

} // namespace ns3::trust::detail

#endif // TRUST_COLUMNS_H
