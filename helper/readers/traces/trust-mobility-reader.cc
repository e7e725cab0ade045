// SPDX-License-Identifier: GPL-2.0-only

#include "trust-mobility-reader.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-fields.h"
#include "../text/trust-node-names.h"
#include "../text/trust-read-limits.h"
#include "trust-coordinates.h"
#include "trust-presence.h"
#include "trust-track-builder.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

namespace
{

void
RefuseNumbers(const TextFile& file)
{
    const auto head = TrimBlanks(file.GetHead());
    const auto words = LowerCaseWords(head.substr(0, head.find_first_of("\r\n")));
    if (words.size() >= 3 && !IsCommentLine(head) && ParseNumber(words[0]))
    {
        file.Fail(1, "these are rows of numbers, not the commands of an ns-2 trace");
    }
}

/** In the order of the names. */
TraceCommands
ReadNs2Commands(const TextFile& file, const ReadOptions& options, std::vector<std::string>& names)
{
    // Ids are Tcl's array keys, which are text. A mistyped one fails for want of a position.
    NodeNames ids(file, NodeNames::Mode::LITERAL);
    NumberReader numbers(file, options);
    TraceCommands byKey;
    constexpr double COMMAND_BYTES = 300; // With the waypoints and events that ns-3 makes of it.
    file.CountRowsToHold(COMMAND_BYTES, "$god");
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
    TraceCommands commands(byKey.size());
    for (std::size_t key = 0; key < byKey.size(); ++key)
    {
        commands[order.indices[key]] = std::move(byKey[key]);
    }
    return commands;
}

/** The time at which the last move ends, or its node leaves. */
double
FindLastArrival(const MobilityTrace& trace)
{
    constexpr double CRAWL = 86400; // s; a move that has so long to go is a way to stand still
    double last = 0;
    for (const Track& track : trace.tracks)
    {
        const double end =
            std::min(track.points.back().time, track.stays.empty() ? 0 : track.stays.back().leaves);
        last = end < trace.span + CRAWL ? std::max(last, end) : last;
    }
    return last;
}

void
SkipToStart(const std::string& start, MobilityTrace& trace)
{
    const double time = ParseNumber(start).value_or(-1);
    if (time < 0 || time > trace.span)
    {
        throw InputError("--trace-start: " + Quote(start) +
                         " is not a time from 0 to the trace's " + FormatNumber(trace.span, 10) +
                         " s");
    }
    trace.span -= time;
    for (Track& track : trace.tracks)
    {
        StartTrackAt(track, time);
    }
}

/** `start` is the file's time at the trace's 0. */
void
WarnOfLateStart(const TextFile& file, double start, MobilityTrace& trace)
{
    constexpr double LONG_WAIT = 60; // s
    double firstEntry = HUGE_VAL;
    double firstMove = HUGE_VAL;
    for (const auto& track : trace.tracks)
    {
        firstEntry = std::min(firstEntry, track.stays.empty() ? HUGE_VAL : track.stays[0].enters);
        const auto move = std::adjacent_find(
            track.points.begin(),
            track.points.end(),
            [](const TrackPoint& a, const TrackPoint& b) { return DistanceBetween(a, b) > 0; });
        if (move != track.points.end())
        {
            firstMove = std::min(firstMove, move->time);
        }
    }
    const bool empty = firstEntry >= LONG_WAIT;
    if (const double wait = empty ? firstEntry : firstMove; wait >= LONG_WAIT)
    {
        const std::string time = FormatNumber(std::floor(start + wait), 10);
        file.Warn(trace.report,
                  0,
                  (empty ? "nobody is present" : "nobody moves") +
                      (std::isinf(wait)
                           ? ""
                           : " before " + time + " s; --trace-start=" + time + " begins there"));
    }
}

} // namespace

MobilityTrace
ReadMobilityTrace(const std::string& path, const ReadOptions& options)
{
    const TextFile file(path, options);
    MobilityTrace trace;
    RefuseNumbers(file);
    auto commands = ReadNs2Commands(file, options, trace.names);
    TrackBuilder builder(file);
    for (auto& own : commands)
    {
        builder.Order(own);
    }
    SettleCoordinates(file, options, commands);
    const SamplingSigns signs = FindSamplingSigns(commands);
    for (std::size_t node = 0; node < commands.size(); ++node)
    {
        trace.tracks.push_back(
            builder.Build(trace.names[node], commands[node], signs.AreSamples() ? signs.step : 0));
        trace.span = std::max(trace.span, commands[node].back().time);
    }
    builder.Warn(trace.report);
    const auto presence = SetPresence(file, commands, signs, options, trace.tracks, trace.report);
    // Sampling and setdest both stop at a set time, with nodes under way.
    const bool cut = signs.AreSamples() || file.Contains("set-dist") || file.Contains(", max y: ");
    trace.span = cut ? trace.span : std::max(trace.span, FindLastArrival(trace));
    if (!options.traceStart.empty())
    {
        SkipToStart(options.traceStart, trace);
    }
    WarnOfLateStart(file, ParseNumber(options.traceStart).value_or(0), trace);
    if (trace.span > MAX_TRACE_TIME)
    {
        file.Fail(0,
                  "its times pass the limit of " + FormatNumber(MAX_TRACE_TIME) +
                      " s; if they are Unix times, give the first in --trace-start");
    }
    trace.report.summary = Locate(path,
                                  0,
                                  CountOf(trace.names.size(), "node") + ", " +
                                      FormatNumber(trace.span, 6) + " s; " + presence);
    return trace;
}

} // namespace ns3::trust::detail
