// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TRACK_H
#define TRUST_TRACK_H

#include <limits>
#include <vector>

namespace ns3::trust::detail
{

/** Seconds and metres. */
struct TrackPoint
{
    double time;
    double x;
    double y;
    double z;
};

/** The path of one node. */
struct Track
{
    /** Piecewise linear and never empty. Times do not decrease; two points at one are a jump. */
    std::vector<TrackPoint> points;

    double enters = 0;                                       ///< s
    double leaves = std::numeric_limits<double>::infinity(); ///< s
};

/** The node stands still before its first point and after its last; at a jump it has landed. */
TrackPoint PositionAt(const Track& track, double time);

/** Metres. */
double DistanceBetween(const TrackPoint& a, const TrackPoint& b);

} // namespace ns3::trust::detail

#endif // TRUST_TRACK_H
