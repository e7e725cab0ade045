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

double
DistanceBetween(const TrackPoint& a, const TrackPoint& b)
{
    return std::hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

} // namespace ns3::trust::detail
