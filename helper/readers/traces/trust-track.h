// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TRACK_H
#define TRUST_TRACK_H

#include "trust-ns2-command.h"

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

/** A time in which a node is present, in seconds. */
struct Stay
{
    double enters = 0;
    double leaves = std::numeric_limits<double>::infinity();
};

/** The path of one node. */
struct Track
{
    /** Piecewise linear and never empty. Times do not decrease; two points at one are a jump. */
    std::vector<TrackPoint> points;

    std::vector<Stay> stays{Stay()}; ///< in order of time; none if it is never present
};

/** Puts one node's commands in time order, one of a kind an instant. */
void OrderCommands(const TextFile& file, std::vector<Ns2Command>& commands, LineTally& oddities);

/** Where its ordered commands first place the node. Throws if they do not. */
TrackPoint FindStart(const TextFile& file,
                     const std::string& node,
                     const std::vector<Ns2Command>& commands,
                     LineTally& oddities);

/** The path that they make. If they are samples, `step` is the seconds between two; else 0. */
Track PlayCommands(const TrackPoint& start,
                   const std::vector<Ns2Command>& commands,
                   double step,
                   LineTally& oddities);

/** The node stands still before its first point and after its last; at a jump it has landed. */
TrackPoint PositionAt(const Track& track, double time);

/** Drop what lies before this time, which becomes 0. */
void StartTrackAt(Track& track, double time);

/** Metres. */
double DistanceBetween(const TrackPoint& a, const TrackPoint& b);

} // namespace ns3::trust::detail

#endif // TRUST_TRACK_H
