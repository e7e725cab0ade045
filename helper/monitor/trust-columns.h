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

namespace column
{
enum Scope
{
    PEERS,  //!< It can also be worked out for the peers of one model.
    NETWORK //!< It is only of the network as a whole.
};
} // namespace column

/**
 * A numeric column of summary.csv and rounds.csv; trust_study/columns.toml defines each. NaN is an
 * empty cell.
 */
struct Column
{
    using Formula = std::function<double(const Tally&, const Facts&)>;

    std::string name;
    column::Scope scope{column::PEERS};
    Formula compute{};
};

using Columns = std::vector<Column>;

/** Those of trust-column-list.h. The columns of metrics follow them. */
const Columns& GetColumns();

/** The total, mean, least or greatest of a series. */
Column::Formula Combine(Metric::Combine how, Series series);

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

/** Each function here appends a column, whose cell is empty without the fact that it `needs`. */
namespace column
{

/** \return its place in a row. With no formula it is empty, for an amendment to fill in. */
std::size_t Declare(const std::string& name,
                    Scope scope,
                    Column::Formula formula = {},
                    const char* needs = nullptr);

/** A number that only the whole run has. \return its key in the Facts. */
std::string Fact(const std::string& name, Scope scope);

// These return the series that a probe adds to.
Series Total(const std::string& name, Scope scope, const char* needs = nullptr);
Series Mean(const std::string& name, Scope scope, const char* needs = nullptr);
/** Its total, divided by that of another series. */
Series Per(Series divisor, const std::string& name, Scope scope, const char* needs = nullptr);

} // namespace column
} // namespace ns3::trust::detail

#endif // TRUST_COLUMNS_H
