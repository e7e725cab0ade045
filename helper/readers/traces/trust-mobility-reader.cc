// SPDX-License-Identifier: GPL-2.0-only

#include "trust-mobility-reader.h"

#include "../../../model/support/trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

/** How much the setdests of a trace look like samples of where vehicles were. */
struct SamplingSigns
{
    /** A fixed step alone is not enough: BonnMotion's Gauss-Markov nodes have one too. */
    bool AreSamples() const
    {
        return regular && announced && many;
    }

    double step = 0;        ///< the median interval, s
    bool regular = false;   ///< nine in ten intervals are one step
    bool announced = false; ///< nine in ten nodes are first sent to where they stand
    bool many = false;      ///< more than two a node
    bool staggered = false; ///< nodes start or end at different times
    std::size_t holes = 0;  ///< intervals longer than the step
    double travelled = 0;   ///< m from sample to sample, in all
    double claimed = 0;     ///< m that their speeds make of those intervals
};

/** Here and below, the commands of each node are in time order. */
SamplingSigns
FindSamplingSigns(const TraceCommands& commands)
{
    constexpr double SAME_PLACE = 0.1; // m; SUMO rounds samples, but not always the start
    constexpr double SAME_STEP = 0.01; // of a step
    SamplingSigns signs;
    std::vector<double> intervals;
    std::vector<std::pair<double, double>> spans;
    std::size_t announced = 0;
    for (const auto& own : commands)
    {
        bool first = true;
        double x = 0;
        double y = 0;
        for (const Ns2Command& command : own)
        {
            if (command.kind == Ns2Command::SETDEST)
            {
                const double distance = std::hypot(x - command.x, y - command.y);
                if (std::exchange(first, false))
                {
                    announced += distance < SAME_PLACE;
                    spans.emplace_back(command.time, command.time);
                }
                else
                {
                    intervals.push_back(command.time -
                                        std::exchange(spans.back().second, command.time));
                    signs.travelled += distance;
                    signs.claimed += command.value * intervals.back();
                }
            }
            const bool goes = command.HasDestination();
            x = goes ? command.x : command.kind == Ns2Command::SET_X ? command.value : x;
            y = goes ? command.y : command.kind == Ns2Command::SET_Y ? command.value : y;
        }
    }
    if (intervals.empty())
    {
        return signs;
    }
    const auto median = intervals.begin() + (intervals.size() - 1) / 2;
    std::nth_element(intervals.begin(), median, intervals.end());
    signs.step = *median;
    std::size_t regular = 0;
    for (const double interval : intervals)
    {
        regular += std::abs(interval / signs.step - 1) <= SAME_STEP;
        signs.holes += interval / signs.step - 1 > SAME_STEP;
    }
    signs.regular = 10 * regular >= 9 * intervals.size();
    signs.announced = 10 * announced >= 9 * spans.size();
    signs.many = intervals.size() > spans.size();
    signs.staggered =
        std::adjacent_find(spans.begin(), spans.end(), std::not_equal_to<>()) != spans.end();
    return signs;
}

/** Calls visit(axis, coordinate), with 0 for x and 1 for y. */
template <typename Visit>
void
ForEachCoordinate(TraceCommands& commands, Visit visit)
{
    for (auto& own : commands)
    {
        for (Ns2Command& command : own)
        {
            if (command.HasDestination())
            {
                visit(0, command.x);
                visit(1, command.y);
            }
            else if (command.kind <= Ns2Command::SET_Y)
            {
                visit(command.kind, command.value);
            }
        }
    }
}

/**
 * Makes metres of the coordinates if --coordinates says that they are degrees. Without that flag,
 * throws if they can hardly be metres.
 */
void
SettleCoordinates(const TextFile& file, TraceCommands& commands)
{
    std::array least{HUGE_VAL, HUGE_VAL};
    std::array most{-HUGE_VAL, -HUGE_VAL};
    ForEachCoordinate(commands, [&](int axis, double value) {
        least[axis] = std::min(least[axis], value);
        most[axis] = std::max(most[axis], value);
    });
    const bool onEarth = std::max(-least[0], most[0]) <= 180 && std::max(-least[1], most[1]) <= 90;
    if (file.options.coordinates == "degrees")
    {
        if (!onEarth)
        {
            file.Fail(0,
                      "with --coordinates=degrees, X is a longitude and Y a latitude, but some are "
                      "beyond 180 or 90");
        }
        // An equirectangular map, true at the middle latitude.
        constexpr double METRES_A_DEGREE = 111195;
        const std::array scale{METRES_A_DEGREE * std::cos((least[1] + most[1]) / 2 * M_PI / 180),
                               METRES_A_DEGREE};
        ForEachCoordinate(commands, [&](int axis, double& value) {
            value = (value - least[axis]) * scale[axis];
        });
    }
    if (!file.options.coordinates.empty())
    {
        return;
    }
    const SamplingSigns signs = FindSamplingSigns(commands);
    const double width = std::max(most[0] - least[0], most[1] - least[1]);
    const bool tooSlow =
        signs.AreSamples() && signs.travelled > 0 && 100 * signs.travelled < signs.claimed;
    // A region of a few degrees lies far from 0, as a room of a few metres hardly does.
    const double narrow = onEarth && std::hypot(least[0], least[1]) > 30 ? 3 : 1;
    if (tooSlow || (commands.size() > 1 && width > 0 && width < narrow))
    {
        file.Fail(
            0,
            (tooSlow ? "the steps are " +
                           FormatNumber(std::round(signs.claimed / signs.travelled), 10) +
                           " times shorter than their speeds say"
                     : "all nodes stay within " + FormatNumber(width, 2) + " m") +
                (onEarth ? "; if X and Y are degrees of longitude and latitude, give "
                           "--coordinates=degrees"
                         : "") +
                "; if they are metres, give --coordinates=metres; other units need converting");
    }
}

bool
IsSwitch(const Ns2Command& command)
{
    return command.kind == Ns2Command::SWITCH;
}

/** Before its first switch, a node is in the other state. */
std::vector<Stay>
FollowSwitches(const std::vector<Ns2Command>& commands)
{
    const auto first = std::find_if(commands.begin(), commands.end(), IsSwitch);
    bool on = first == commands.end() || (first->value == 0 && first->time > 0);
    std::vector<Stay> stays(on ? 1 : 0);
    for (const Ns2Command& command : commands)
    {
        if (IsSwitch(command) && on != (command.value > 0))
        {
            on = !on;
            (on ? stays.emplace_back().enters : stays.back().leaves) = command.time;
        }
    }
    return stays;
}

/** Sets when each node enters and leaves, and returns the rule for the summary. */
std::string
SetPresence(TextFile& file,
            const TraceCommands& commands,
            const SamplingSigns& signs,
            std::vector<Track>& tracks)
{
    const std::string& presence = file.options.presence;
    if (presence == "always")
    {
        return "nodes are always present (--presence=always)";
    }
    if (std::any_of(commands.begin(), commands.end(), [](const auto& own) {
            return std::any_of(own.begin(), own.end(), IsSwitch);
        }))
    {
        for (std::size_t node = 0; node < tracks.size(); ++node)
        {
            tracks[node].stays = FollowSwitches(commands[node]);
        }
        return "each node is present while it is switched on";
    }
    if (presence.empty() && !signs.AreSamples())
    {
        if (signs.staggered && (signs.announced || (signs.regular && signs.many)))
        {
            file.Warn(0,
                      "these may be vehicles that enter and leave; give "
                      "--presence=trace if so, or --presence=always");
        }
        return "nodes are always present (waypoints, not samples)";
    }
    for (std::size_t node = 0; node < tracks.size(); ++node)
    {
        const auto& own = commands[node];
        const auto first = std::find_if(own.begin(), own.end(), [](const Ns2Command& command) {
            return !command.initial;
        });
        if (first != own.end()) // else a fixed station
        {
            tracks[node].stays = {{first->time, own.back().time}};
        }
    }
    if (signs.regular && signs.holes > 0)
    {
        file.Warn(0,
                  "vehicles stay present through " + CountOf(signs.holes, "gap") +
                      " in their samples");
    }
    return "each node is present from its first to its last command (" +
           (presence.empty() ? "vehicles sampled every " + FormatNumber(signs.step, 4) + " s"
                             : "--presence=trace") +
           ")";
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
WarnOfLateStart(TextFile& file, double start, const MobilityTrace& trace)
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
        file.Warn(0,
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
    TextFile file(path, options);
    MobilityTrace trace;
    auto commands = ReadNs2Commands(file, trace.names);
    LineTally oddities;
    for (auto& own : commands)
    {
        OrderCommands(file, own, oddities);
    }
    SettleCoordinates(file, commands);
    const SamplingSigns signs = FindSamplingSigns(commands);
    const double step = signs.AreSamples() ? signs.step : 0;
    for (std::size_t node = 0; node < commands.size(); ++node)
    {
        const TrackPoint start = FindStart(file, trace.names[node], commands[node], oddities);
        trace.tracks.push_back(PlayCommands(start, commands[node], step, oddities));
        trace.span = std::max(trace.span, commands[node].back().time);
    }
    file.Warn(oddities);
    const auto presence = SetPresence(file, commands, signs, trace.tracks);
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
    trace.report = file.Report(CountOf(trace.names.size(), "node") + ", " +
                               FormatNumber(trace.span, 6) + " s; " + presence);
    return trace;
}

} // namespace ns3::trust::detail
