// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SAMPLING_H
#define TRUST_SAMPLING_H

#include "trust-ns2-command.h"

namespace ns3::trust::detail
{

/** How much the setdests of a trace look like samples of where vehicles were. */
struct SamplingSigns
{
    /** A fixed step alone is not enough: BonnMotion's Gauss-Markov nodes have one too. */
    bool AreSamples() const
    {
        return regular && announced && many;
    }

    double step = 0;        ///< the median interval, s
    bool regular = false;   ///< nine in ten intervals are one step
    bool announced = false; ///< nine in ten nodes are first sent to where they stand
    bool many = false;      ///< more than two a node
    bool staggered = false; ///< nodes start or end at different times
    std::size_t holes = 0;  ///< intervals longer than the step
    double travelled = 0;   ///< m from sample to sample, in all
    double claimed = 0;     ///< m that their speeds make of those intervals
};

/** `commands` holds those of each node in time order. */
SamplingSigns FindSamplingSigns(const TraceCommands& commands);

} // namespace ns3::trust::detail

#endif // TRUST_SAMPLING_H
