// SPDX-License-Identifier: GPL-2.0-only

#include "trust-read-options.h"

#include "../../../model/support/trust-text.h"
#include "trust-fields.h"
#include "trust-text-file.h"

#include "ns3/trust-error.h"

#include <boost/range/adaptor/map.hpp>

#include <algorithm>
#include <sstream>

namespace ns3::trust::detail
{

std::map<std::string, std::string*>
ListReadFlags(FileKind kind, ReadOptions& options)
{
    std::map<std::string, std::string*> flags{{"encoding", &options.encoding},
                                              {"decimal", &options.decimal},
                                              {"header", &options.header},
                                              {"delimiter", &options.delimiter},
                                              {"ids", &options.ids},
                                              {"columns", &options.columns}};
    if (kind == FileKind::TRACE)
    {
        flags.insert({{"presence", &options.presence},
                      {"coordinates", &options.coordinates},
                      {"trace-start", &options.traceStart}});
        return flags;
    }
    if (kind == FileKind::LOG)
    {
        flags.insert({{"rating-scale", &options.scale},
                      {"date-order", &options.dateOrder},
                      {"time-unit", &options.timeUnit}});
    }
    flags.emplace("sides", &options.sides);
    return flags;
}

ReadOptions
ParseReadOptions(FileKind kind, const std::string& flags)
{
    ReadOptions options;
    const auto known = ListReadFlags(kind, options);
    std::istringstream words(flags);
    for (std::string word; words >> word;)
    {
        const std::size_t equals = word.find('=');
        const auto flag = HasPrefix(word, "--") && equals != std::string::npos
                              ? known.find(word.substr(2, equals - 2))
                              : known.end();
        if (flag == known.end())
        {
            const auto names =
                boost::copy_range<std::vector<std::string>>(boost::adaptors::keys(known));
            throw InputError(Quote(word) + " should read --flag=value, where the flag is one of " +
                             JoinNames(names));
        }
        *flag->second = word.substr(equals + 1);
    }
    return options;
}

void
CheckReadChoice(const std::string& flag,
                const std::string& value,
                const std::vector<std::string>& choices)
{
    if (!value.empty() && std::find(choices.begin(), choices.end(), value) == choices.end())
    {
        throw InputError(flag + ": " + Quote(value) + " is not one of: " + JoinNames(choices));
    }
}

void
CheckReadOptions(const ReadOptions& options)
{
    CheckReadChoice("--header", options.header, {"yes", "no"});
    CheckReadChoice("--presence", options.presence, {"always", "trace"});
    CheckReadChoice("--delimiter",
                    options.delimiter,
                    {"comma", "semicolon", "tab", "pipe", "::", "space"});
    CheckReadChoice("--sides", options.sides, {"one", "two"});
    CheckReadChoice("--coordinates", options.coordinates, {"metres", "degrees"});
    CheckReadChoice("--decimal", options.decimal, {"point", "comma"});
    CheckReadChoice("--ids", options.ids, {"text"});
    CheckReadChoice("--date-order", options.dateOrder, {"dmy", "mdy"});
    if (!options.encoding.empty() && !IsKnownEncoding(options.encoding))
    {
        throw InputError("--encoding: " + Quote(options.encoding) +
                         " is no name that iconv knows, as cp1252 is");
    }
    for (const auto& column : ListedColumns(options))
    {
        if (column.empty() || (ParseNumber(column) && ParseInteger(column).value_or(0) < 1))
        {
            throw InputError("--columns: " + Quote(column) +
                             " is neither a name nor a column number from 1");
        }
        if (options.header == "no" && !ParseNumber(column) && column != NO_COLUMN &&
            column.find("..") == std::string::npos)
        {
            throw InputError("--columns: with --header=no, give a number for " + Quote(column));
        }
    }
}

std::vector<std::string>
ListedColumns(const ReadOptions& options)
{
    std::vector<std::string> columns;
    if (!options.columns.empty() && SplitFields(options.columns, ',', columns) != Split::DONE)
    {
        throw InputError("--columns: unbalanced quotes in " + Quote(options.columns));
    }
    return columns;
}

} // namespace ns3::trust::detail
