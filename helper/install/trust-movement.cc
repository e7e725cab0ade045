// SPDX-License-Identifier: GPL-2.0-only

#include "trust-movement.h"

#include "../../model/peer/trust-peer-stack.h"
#include "../../model/support/trust-warnings.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"
#include "ns3/waypoint-mobility-model.h"

#include <cmath>

namespace ns3::trust::detail
{

double
GetDefaultArea(uint32_t nodes)
{
    return std::round(250 * std::sqrt(nodes / 5.0));
}

const std::vector<std::string>&
GetMovementPatterns()
{
    static const std::vector<std::string> patterns{"waypoint", "gauss-markov", "walk", "static"};
    return patterns;
}

constexpr double NEVER = 1e9; // Seconds; ns-3's clock ends at 9e9.

/** By events, even at time 0: the node's devices and applications do not exist yet. */
static void
FollowPresence(const Track& track, Ptr<Node> node)
{
    const auto at = [node](double seconds, void (*change)(Ptr<Node>, Absence)) {
        Simulator::ScheduleWithContext(node->GetId(),
                                       std::max(Seconds(seconds) - Simulator::Now(), Time()),
                                       change,
                                       node,
                                       Absence::TRACE);
    };
    if (track.stays.empty() || track.stays[0].enters > 0)
    {
        at(0, LeaveNetwork);
    }
    for (const Stay& stay : track.stays)
    {
        if (stay.enters > 0)
        {
            at(stay.enters, ReturnToNetwork);
        }
        if (stay.leaves < NEVER)
        {
            at(stay.leaves, LeaveNetwork);
        }
    }
}

void
InstallTrace(const MobilityTrace& trace, const NodeContainer& nodes)
{
    if (nodes.GetN() != trace.tracks.size())
    {
        throw InputError("the trace has " + std::to_string(trace.tracks.size()) + " nodes, not " +
                         std::to_string(nodes.GetN()));
    }

    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Track& track = trace.tracks[i];
        const auto model = CreateObject<WaypointMobilityModel>();
        nodes.Get(i)->AggregateObject(model);
        FollowPresence(track, nodes.Get(i));
        Time last = TimeStep(0) - TimeStep(1);
        const auto add = [&](const TrackPoint& point, double seconds) {
            last = std::max(Seconds(seconds), last + TimeStep(1)); // A jump takes one step.
            model->AddWaypoint({last, {point.x, point.y, point.z}});
        };
        add(track.points.front(), 0);
        for (const TrackPoint& point : track.points)
        {
            if (point.time >= NEVER)
            {
                add(PositionAt(track, NEVER), NEVER);
                break;
            }
            add(point, point.time);
        }
    }
}

void
Tell(const ReadReport& report, std::ostream& out)
{
    out << report.summary << '\n';
    const WarningSink sink(out);
    for (const std::string& warning : report.warnings)
    {
        Warn(Warning::INPUT, warning);
    }
}

} // namespace ns3::trust::detail
