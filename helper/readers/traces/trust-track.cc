// SPDX-License-Identifier: GPL-2.0-only

#include "trust-track.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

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
        const double share = (time - from.time) / (next->time - from.time);
        return {time,
                from.x + share * (next->x - from.x),
                from.y + share * (next->y - from.y),
                from.z + share * (next->z - from.z)};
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
