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

std::size_t
column::Declare(const std::string& name, Scope scope, Column::Formula formula, const char* needs)
{
    GetOwnColumns().push_back({name, scope, [=](const Tally& tally, const Facts& facts) {
                                   const bool applies =
                                       formula && (needs == nullptr || facts.count(needs) > 0);
                                   return applies ? formula(tally, facts) : NAN;
                               }});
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
    Declare(name, scope, Combine(Metric::SUM, series), needs);
    return series;
}

Series
column::Mean(const std::string& name, Scope scope, const char* needs)
{
    const Series series{};
    Declare(name, scope, Combine(Metric::MEAN, series), needs);
    return series;
}

Series
column::Per(Series divisor, const std::string& name, Scope scope, const char* needs)
{
    const Series series{};
    const auto ratio = [=](const Tally& tally, const Facts&) {
        return Divide(tally[series].sum, tally[divisor].sum);
    };
    Declare(name, scope, ratio, needs);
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
