// SPDX-License-Identifier: GPL-2.0-only

#include "trust-presence.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-read-messages.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

/** How much the setdests of a trace look like samples. */
struct SamplingSigns
{
    double step = 0;        ///< the median interval, s
    bool regular = false;   ///< the intervals are one step
    bool announced = false; ///< nodes are first sent to where they stand
    bool many = false;      ///< more than two a node
    bool staggered = false; ///< nodes start or end at different times
    std::size_t holes = 0;  ///< intervals longer than the step
};

SamplingSigns
FindSamplingSigns(const std::vector<std::vector<Ns2Command>>& commands,
                  const std::vector<Track>& tracks)
{
    constexpr double SAME_PLACE = 0.1; // m; SUMO rounds samples, but not always the start
    constexpr double SAME_STEP = 0.01; // of a step
    SamplingSigns signs;
    std::vector<double> intervals;
    std::vector<std::pair<double, double>> spans;
    std::size_t announced = 0;
    for (std::size_t node = 0; node < tracks.size(); ++node)
    {
        bool first = true;
        for (const auto& command : commands[node])
        {
            if (command.kind != Ns2Command::SETDEST)
            {
                continue;
            }
            if (std::exchange(first, false))
            {
                const auto here = PositionAt(tracks[node], command.time);
                announced += std::hypot(here.x - command.x, here.y - command.y) < SAME_PLACE;
                spans.emplace_back(command.time, command.time);
            }
            else
            {
                intervals.push_back(command.time -
                                    std::exchange(spans.back().second, command.time));
            }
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

} // namespace

std::string
SetPresence(const TextFile& file,
            const std::vector<std::vector<Ns2Command>>& commands,
            const ReadOptions& options,
            std::vector<Track>& tracks,
            ReadReport& report)
{
    if (options.presence == "always")
    {
        return "nodes are always present (--presence=always)";
    }
    const auto signs = FindSamplingSigns(commands, tracks);
    if (options.presence.empty() && !(signs.regular && signs.announced && signs.many))
    {
        if (signs.staggered && (signs.announced || (signs.regular && signs.many)))
        {
            report.warnings.push_back(Locate(file.GetPath(),
                                             0,
                                             "these may be vehicles that enter and leave; give "
                                             "--presence=trace if so, or --presence=always"));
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
            tracks[node].enters = first->time;
            tracks[node].leaves = own.back().time;
        }
    }
    if (signs.regular && signs.holes > 0)
    {
        report.warnings.push_back(Locate(file.GetPath(),
                                         0,
                                         "vehicles stay present through " +
                                             CountOf(signs.holes, "gap") + " in their samples"));
    }
    return "each node is present from its first to its last command (" +
           (options.presence.empty()
                ? "vehicles sampled every " + FormatNumber(signs.step, 4) + " s"
                : "--presence=trace") +
           ")";
}

} // namespace ns3::trust::detail
