// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/readers/traces/trust-mobility-reader.h"
#include "trust-fuzz.h"

#include <cmath>

using namespace ns3::trust::detail;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    return FuzzReader(data, size, ReadMobilityTrace, [](const MobilityTrace& trace) {
        Check(trace.tracks.size() == trace.names.size(), "each node has a track");
        Check(trace.span >= 0 && std::isfinite(trace.span), "the span is a time");
        for (const Track& track : trace.tracks)
        {
            Check(!track.points.empty(), "a track has a point");
            double left = 0;
            for (const Stay& stay : track.stays)
            {
                Check(stay.enters >= left && stay.enters <= stay.leaves, "stays are in order");
                left = stay.leaves;
            }
            double last = 0;
            for (const TrackPoint& point : track.points)
            {
                Check(point.time >= last, "time does not go back");
                last = point.time;
                const TrackPoint midway = PositionAt(track, std::min(last / 2, trace.span));
                Check(std::isfinite(DistanceBetween(point, midway)), "positions are finite");
            }
        }
    });
}
