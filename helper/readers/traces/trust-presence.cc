// SPDX-License-Identifier: GPL-2.0-only

#include "trust-presence.h"

#include "../../../model/support/trust-text.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

static bool
IsSwitch(const Ns2Command& command)
{
    return command.kind == Ns2Command::SWITCH;
}

/** Before its first switch, a node is in the other state. */
static std::vector<Stay>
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

std::string
SetPresence(const TextFile& file,
            const TraceCommands& commands,
            const SamplingSigns& signs,
            const ReadOptions& options,
            std::vector<Track>& tracks,
            ReadReport& report)
{
    if (options.presence == "always")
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
    if (options.presence.empty() && !signs.AreSamples())
    {
        if (signs.staggered && (signs.announced || (signs.regular && signs.many)))
        {
            file.Warn(report,
                      0,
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
        file.Warn(report,
                  0,
                  "vehicles stay present through " + CountOf(signs.holes, "gap") +
                      " in their samples");
    }
    return "each node is present from its first to its last command (" +
           (options.presence.empty()
                ? "vehicles sampled every " + FormatNumber(signs.step, 4) + " s"
                : "--presence=trace") +
           ")";
}

} // namespace ns3::trust::detail
