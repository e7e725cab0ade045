// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_READ_OPTIONS_H
#define TRUST_READ_OPTIONS_H

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::trust::detail
{

/** What settles an ambiguous file. Each is the trust-sim flag of its name; empty means detect. */
struct ReadOptions
{
    std::string encoding;    ///< any name that iconv knows
    std::string header;      ///< yes, no
    std::string columns;     ///< names or 1-based numbers, separated by commas
    std::string presence;    ///< always, trace
    std::string delimiter;   ///< comma, semicolon, tab, pipe, space
    std::string decimal;     ///< point, comma
    std::string ids;         ///< text
    std::string scale;       ///< --rating-scale: LOW:HIGH
    std::string dateOrder;   ///< dmy, mdy
    std::string timeUnit;    ///< s, ms, us, ns, min, h, d
    std::string sides;       ///< one, two
    std::string coordinates; ///< metres, degrees
    std::string traceStart;  ///< seconds
};

enum class FileKind
{
    GRAPH,
    LOG,
    TRACE,
};

/** The flags that apply to such a file, each with its place in the options. */
std::map<std::string, std::string*> ListReadFlags(FileKind kind, ReadOptions& options);

/** From flags as a command line has them: "--header=no --sides=two". Throws InputError. */
ReadOptions ParseReadOptions(FileKind kind, const std::string& flags);

/** In ReadOptions::columns, an optional column that the file lacks. */
constexpr std::string_view NO_COLUMN = "-";

/** Throws InputError for a value that no file could make right. Every reader calls it. */
void CheckReadOptions(const ReadOptions& options);

/** The entries of ReadOptions::columns. */
std::vector<std::string> ListedColumns(const ReadOptions& options);

/** \throws InputError unless the flag's value is empty or one of the choices. */
void CheckReadChoice(const std::string& flag,
                     const std::string& value,
                     const std::vector<std::string>& choices);

} // namespace ns3::trust::detail

#endif // TRUST_READ_OPTIONS_H
