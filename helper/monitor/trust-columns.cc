// SPDX-License-Identifier: GPL-2.0-only

#include "trust-columns.h"

#include "../../model/support/trust-text.h"
#include "trust-column-list.h"

#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

static Columns&
GetOwnColumns()
{
    static Columns columns;
    return columns;
}

const Columns&
GetColumns()
{
    return GetOwnColumns();
}

Column::Formula
Combine(Metric::Combine how, Series series)
{
    return [=](const Tally& tally, const Facts&) {
        const Totals& all = tally[series];
        return how == Metric::SUM        ? all.sum
               : all.count == 0          ? NAN
               : how == Metric::LEAST    ? all.least
               : how == Metric::GREATEST ? all.greatest
                                         : all.GetMean();
    };
}

/** Empty unless the fact, if one is named, holds. */
static Column::Formula
Where(const char* fact, const Column::Formula& formula)
{
    return [=](const Tally& tally, const Facts& facts) {
        return fact == nullptr || facts.count(fact) > 0 ? formula(tally, facts) : NAN;
    };
}

std::size_t
column::Declare(const std::string& name, Scope scope, Column::Formula formula)
{
    const Column::Formula empty = [](const Tally&, const Facts&) { return NAN; };
    GetOwnColumns().push_back({name, scope, formula ? formula : empty});
    return GetColumns().size() - 1;
}

std::string
column::Fact(const std::string& name, Scope scope)
{
    Declare(name, scope, [name](const Tally&, const Facts& facts) {
        return facts.count(name) > 0 ? facts.at(name) : NAN;
    });
    return name;
}

Series
column::Total(const std::string& name, Scope scope, const char* needs)
{
    const Series series{};
    Declare(name, scope, Where(needs, Combine(Metric::SUM, series)));
    return series;
}

Series
column::Mean(const std::string& name, Scope scope, const char* needs)
{
    const Series series{};
    Declare(name, scope, Where(needs, Combine(Metric::MEAN, series)));
    return series;
}

Series
column::Per(Series divisor, const std::string& name, Scope scope, const char* needs)
{
    const Series series{};
    const auto ratio = [=](const Tally& tally, const Facts&) {
        return Divide(tally[series].sum, tally[divisor].sum);
    };
    Declare(name, scope, Where(needs, ratio));
    return series;
}

bool
IsByModel(const std::string& column)
{
    return std::none_of(GetColumns().begin(), GetColumns().end(), [&](const Column& own) {
        return own.name == column && own.scope == column::NETWORK;
    });
}

ValueRow
ComputeRow(const Columns& columns, const Tally& tally, const Facts& facts)
{
    ValueRow row;
    row.reserve(columns.size());
    for (const Column& column : columns)
    {
        row.push_back(column.compute(tally, facts));
    }
    return row;
}

std::size_t
FindColumn(const std::string& column, const Columns& columns)
{
    std::vector<std::string> names;
    for (const Column& known : columns)
    {
        if (known.name == column)
        {
            return names.size();
        }
        names.push_back(known.name);
    }
    throw InputError("unknown column " + Quote(column) + "; choose from " + JoinNames(names));
}

} // namespace ns3::trust::detail
