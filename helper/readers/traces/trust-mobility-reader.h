// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MOBILITY_READER_H
#define TRUST_MOBILITY_READER_H

#include "../text/trust-text-file.h"
#include "trust-track.h"

#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** The nodes of a trace, in an order that does not depend on the order of the file's lines. */
struct MobilityTrace
{
    std::vector<std::string> names; ///< whole numbers by value, then other ids by text
    std::vector<Track> tracks;      ///< one for each name
    double span = 0;                ///< time of the last command or arrival, s
    ReadReport report;
};

/** Reads an ns-2 trace, as setdest, BonnMotion and SUMO write it. Throws InputError. */
MobilityTrace ReadMobilityTrace(const std::string& path, const ReadOptions& options = {});

} // namespace ns3::trust::detail

#endif // TRUST_MOBILITY_READER_H
