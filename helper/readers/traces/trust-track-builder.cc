// SPDX-License-Identifier: GPL-2.0-only

#include "trust-track-builder.h"

#include "../../../model/support/trust-text.h"
#include "../text/trust-read-limits.h"

#include <algorithm>
#include <array>
#include <tuple>

namespace ns3::trust::detail
{

namespace
{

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

} // namespace

TrackBuilder::TrackBuilder(const TextFile& file)
    : m_file(file)
{
}

Track
TrackBuilder::Build(const std::string& node, const std::vector<Ns2Command>& commands, double step)
{
    Track track;
    track.points.push_back(FindStart(node, commands));
    for (const auto& command : commands)
    {
        if (command.kind == Ns2Command::SWITCH)
        {
            continue;
        }
        CutTrack(track, command.time);
        if (command.HasDestination())
        {
            Head(track, command, step);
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

void
TrackBuilder::Warn(ReadReport& report) const
{
    m_oddities.Warn(report, m_file.GetPath());
}

void
TrackBuilder::Order(std::vector<Ns2Command>& commands)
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
            m_oddities.Add(command.line,
                           "ignored a stop at the instant of a move by the same node");
        }
        if (!stops(command) && std::tie(command.value, command.x, command.y, command.z) !=
                                   std::tie(other.value, other.x, other.y, other.z))
        {
            m_file.Fail(command.line,
                        "this contradicts line " + std::to_string(other.line) +
                            ", for the same node and time");
        }
    }
    commands.resize(kept);
}

TrackPoint
TrackBuilder::FindStart(const std::string& node, const std::vector<Ns2Command>& commands)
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
        m_file.Fail(first.line,
                    "node " + Quote(node) + " has no initial position: 'set " +
                        (known[Ns2Command::SET_X] ? "Y_" : "X_") + "' is missing");
    }
    if (first.time > 0)
    {
        m_oddities.Add(first.line,
                       "a node has no position before this, so it stands here from time 0");
    }
    return start;
}

void
TrackBuilder::Head(Track& track, const Ns2Command& command, double step)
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
        m_oddities.Add(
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
            m_oddities.Add(command.line,
                           "a node is sent far away at speed 0, so it stays where it is");
        }
        return;
    }
    // A crawl must not put its arrival beyond the simulator's clock.
    const double duration = std::min(distance / speed, MAX_TRACE_TIME);
    if (duration == MAX_TRACE_TIME)
    {
        const double share = speed * duration / distance;
        goal = {0,
                here.x + share * (goal.x - here.x),
                here.y + share * (goal.y - here.y),
                here.z + share * (goal.z - here.z)};
    }
    goal.time = here.time + duration;
    track.points.push_back(goal);
}

} // namespace ns3::trust::detail
