// SPDX-License-Identifier: GPL-2.0-only

#include "trust-track.h"

#include "../../../model/support/trust-text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

namespace ns3::trust::detail
{

namespace
{

/** The place at that share of the way, with the given time. */
TrackPoint
Interpolate(const TrackPoint& from, const TrackPoint& to, double share, double time)
{
    return {time,
            from.x + share * (to.x - from.x),
            from.y + share * (to.y - from.y),
            from.z + share * (to.z - from.z)};
}

double&
AxisOf(TrackPoint& point, Ns2Command::Kind kind)
{
    return kind == Ns2Command::SET_X ? point.x : kind == Ns2Command::SET_Y ? point.y : point.z;
}

/** Ends the path, and any movement, at this time. */
void
CutTrack(Track& track, double time)
{
    const auto here = PositionAt(track, time);
    auto& points = track.points;
    while (points.back().time > time)
    {
        points.pop_back();
    }
    if (points.back().time < time)
    {
        points.push_back(here);
    }
}

/** The coordinates that are set at one instant make one jump. */
void
JumpTrack(Track& track, const TrackPoint& landing)
{
    auto& points = track.points;
    if (landing.time == 0 || (points.size() > 1 && points[points.size() - 2].time == landing.time))
    {
        points.back() = landing;
    }
    else if (DistanceBetween(landing, points.back()) > 0)
    {
        points.push_back(landing);
    }
}

void
Head(Track& track, const Ns2Command& command, double step, LineTally& oddities)
{
    constexpr double FAR = 25;      // m; more than a sampled vehicle lags behind its samples
    constexpr double FASTEST = 100; // m/s; a vehicle that would need more was teleported
    const auto here = track.points.back();
    TrackPoint goal{here.time, command.x, command.y, command.z.value_or(here.z)};
    const double distance = DistanceBetween(here, goal);
    const bool outrun = step > 0 && distance - command.value * step > FAR;
    const double speed = outrun ? distance / step : command.value;
    if (outrun)
    {
        oddities.Add(
            command.line,
            "a sample is too far for its speed, so the vehicle goes faster or jumps there");
    }
    if (command.kind == Ns2Command::JUMP || (outrun && speed > FASTEST))
    {
        JumpTrack(track, goal);
        return;
    }
    if (speed == 0 || distance == 0)
    {
        if (distance > FAR)
        {
            oddities.Add(command.line,
                         "a node is sent far away at speed 0, so it stays where it is");
        }
        return;
    }
    // A crawl must not put its arrival beyond the simulator's clock.
    const double duration = std::min(distance / speed, MAX_TRACE_TIME);
    if (duration == MAX_TRACE_TIME)
    {
        goal = Interpolate(here, goal, speed * duration / distance, 0);
    }
    goal.time = here.time + duration;
    track.points.push_back(goal);
}

} // namespace

void
OrderCommands(const TextFile& file, std::vector<Ns2Command>& commands, LineTally& oddities)
{
    const auto slot = [](const Ns2Command& c) { return std::tuple(!c.initial, c.time, c.kind); };
    const auto stops = [](const Ns2Command& c) {
        return c.kind == Ns2Command::SETDEST && c.value == 0;
    };
    std::sort(commands.begin(), commands.end(), [&](const Ns2Command& a, const Ns2Command& b) {
        return std::tuple(slot(a), stops(a), a.line) < std::tuple(slot(b), stops(b), b.line);
    });
    std::size_t kept = 0;
    for (const auto& command : commands)
    {
        if (kept == 0 || slot(commands[kept - 1]) != slot(command))
        {
            commands[kept++] = command;
            continue;
        }
        if (command.kind == Ns2Command::JUMP || command.kind == Ns2Command::SWITCH)
        {
            commands[kept - 1] = command; // These take no time, so the later line holds.
            continue;
        }
        // A pause of no length is a stop and then a move. Other pairs depend on the order of lines.
        const auto& other = commands[kept - 1];
        if (stops(command) && !stops(other) && command.line > other.line)
        {
            oddities.Add(command.line, "ignored a stop at the instant of a move by the same node");
        }
        if (!stops(command) && std::tie(command.value, command.x, command.y, command.z) !=
                                   std::tie(other.value, other.x, other.y, other.z))
        {
            file.Fail(command.line,
                      "this contradicts line " + std::to_string(other.line) +
                          ", for the same node and time");
        }
    }
    commands.resize(kept);
}

TrackPoint
FindStart(const TextFile& file,
          const std::string& node,
          const std::vector<Ns2Command>& commands,
          LineTally& oddities)
{
    TrackPoint start{0, 0, 0, 0};
    std::array<bool, 3> known{};
    const auto& first = commands.front();
    for (const auto& command : commands)
    {
        if (command.kind > Ns2Command::SET_Z || command.time > first.time)
        {
            break;
        }
        known[command.kind] = true;
        AxisOf(start, command.kind) = command.value;
    }
    if (!known[Ns2Command::SET_X] || !known[Ns2Command::SET_Y])
    {
        file.Fail(first.line,
                  "node " + Quote(node) + " has no initial position: 'set " +
                      (known[Ns2Command::SET_X] ? "Y_" : "X_") + "' is missing");
    }
    if (first.time > 0)
    {
        oddities.Add(first.line,
                     "a node has no position before this, so it stands here from time 0");
    }
    return start;
}

Track
PlayCommands(const TrackPoint& start,
             const std::vector<Ns2Command>& commands,
             double step,
             LineTally& oddities)
{
    Track track{{start}};
    for (const auto& command : commands)
    {
        if (command.kind == Ns2Command::SWITCH)
        {
            continue;
        }
        CutTrack(track, command.time);
        if (command.HasDestination())
        {
            Head(track, command, step, oddities);
        }
        else
        {
            auto landing = track.points.back();
            AxisOf(landing, command.kind) = command.value;
            JumpTrack(track, landing);
        }
    }
    return track;
}

TrackPoint
PositionAt(const Track& track, double time)
{
    const auto& points = track.points;
    const auto next =
        std::upper_bound(points.begin(), points.end(), time, [](double t, const TrackPoint& point) {
            return t < point.time;
        });
    if (next != points.begin() && next != points.end())
    {
        const auto& from = *(next - 1);
        return Interpolate(from, *next, (time - from.time) / (next->time - from.time), time);
    }
    const auto& still = next == points.begin() ? points.front() : points.back();
    return {time, still.x, still.y, still.z};
}

void
StartTrackAt(Track& track, double time)
{
    Track rest{{PositionAt(track, time)}, {}};
    std::copy_if(track.points.begin(),
                 track.points.end(),
                 std::back_inserter(rest.points),
                 [&](const TrackPoint& point) { return point.time > time; });
    for (TrackPoint& point : rest.points)
    {
        point.time -= time;
    }
    for (const Stay& stay : track.stays)
    {
        if (stay.leaves >= time)
        {
            rest.stays.push_back({std::max(stay.enters - time, 0.0), stay.leaves - time});
        }
    }
    track = std::move(rest);
}

double
DistanceBetween(const TrackPoint& a, const TrackPoint& b)
{
    return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

} // namespace ns3::trust::detail
