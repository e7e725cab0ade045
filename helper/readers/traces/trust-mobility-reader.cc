// SPDX-License-Identifier: GPL-2.0-only

#include "trust-mobility-reader.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-node-names.h"
#include "trust-presence.h"
#include "trust-track-builder.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

/** The commands of each node, in the order of the names. */
std::vector<std::vector<Ns2Command>>
ReadNs2Commands(const TextFile& file, const ReadOptions& options, std::vector<std::string>& names)
{
    // Ids are Tcl's array keys, which are text. A mistyped one fails for want of a position.
    NodeNames ids(file, NodeNames::Mode::LITERAL);
    NumberReader numbers(file, options);
    std::vector<std::vector<Ns2Command>> byKey;
    for (TextLine line; file.Next(line);)
    {
        if (const auto statement = ParseNs2Line(file, line, numbers))
        {
            const std::size_t key = ids.Add(statement->node, line.number);
            byKey.resize(std::max(byKey.size(), key + 1));
            byKey[key].push_back(statement->command);
        }
    }
    numbers.Finish();
    if (byKey.empty())
    {
        file.Fail(0, "the file has no ns-2 command that places or moves a node");
    }
    auto order = ids.Finish();
    names = std::move(order.names);
    std::vector<std::vector<Ns2Command>> commands(byKey.size());
    for (std::size_t key = 0; key < byKey.size(); ++key)
    {
        commands[order.indices[key]] = std::move(byKey[key]);
    }
    return commands;
}

void
WarnOfStillness(const std::string& path, MobilityTrace& trace)
{
    constexpr double LONG_WAIT = 60; // s
    std::optional<double> firstMove;
    for (const auto& track : trace.tracks)
    {
        const auto move = std::adjacent_find(
            track.points.begin(),
            track.points.end(),
            [](const TrackPoint& a, const TrackPoint& b) { return DistanceBetween(a, b) > 0; });
        if (move != track.points.end())
        {
            firstMove = std::min(firstMove.value_or(move->time), move->time);
        }
    }
    if (!firstMove || *firstMove >= LONG_WAIT)
    {
        const auto until = firstMove ? " before " + FormatNumber(*firstMove, 6) + " s" : "";
        trace.report.warnings.push_back(Locate(path, 0, "nobody moves" + until));
    }
}

} // namespace

MobilityTrace
ReadMobilityTrace(const std::string& path, const ReadOptions& options)
{
    const TextFile file(path, options);
    MobilityTrace trace;
    auto commands = ReadNs2Commands(file, options, trace.names);
    TrackBuilder builder(file);
    for (std::size_t node = 0; node < commands.size(); ++node)
    {
        trace.tracks.push_back(builder.Build(trace.names[node], commands[node]));
        trace.span = std::max(trace.span, commands[node].back().time);
    }
    builder.Warn(trace.report);
    WarnOfStillness(path, trace);
    const auto presence = SetPresence(file, commands, options, trace.tracks, trace.report);
    trace.report.summary = Locate(path,
                                  0,
                                  CountOf(trace.names.size(), "node") + ", " +
                                      FormatNumber(trace.span, 6) + " s; " + presence);
    return trace;
}

} // namespace ns3::trust::detail
