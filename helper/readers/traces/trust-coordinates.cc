// SPDX-License-Identifier: GPL-2.0-only

#include "trust-coordinates.h"

#include "../../../model/support/trust-text.h"
#include "trust-sampling.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::trust::detail
{

/** Calls visit(axis, coordinate), with 0 for x and 1 for y. */
template <typename Visit>
static void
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

void
SettleCoordinates(const TextFile& file, const ReadOptions& options, TraceCommands& commands)
{
    std::array least{HUGE_VAL, HUGE_VAL};
    std::array most{-HUGE_VAL, -HUGE_VAL};
    ForEachCoordinate(commands, [&](int axis, double value) {
        least[axis] = std::min(least[axis], value);
        most[axis] = std::max(most[axis], value);
    });
    const bool onEarth = std::max(-least[0], most[0]) <= 180 && std::max(-least[1], most[1]) <= 90;
    if (options.coordinates == "degrees")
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
    if (!options.coordinates.empty())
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

} // namespace ns3::trust::detail
