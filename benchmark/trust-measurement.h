// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEASUREMENT_H
#define TRUST_MEASUREMENT_H

#include <cstdint>
#include <functional>
#include <string>

namespace ns3::trust::detail
{

/** What one simulation cost. */
struct Measurement
{
    double setUpSeconds{0};
    double runSeconds{0};   //!< In Simulator::Run.
    double peakBytes{0};    //!< Resident, of the whole process.
    double messages{0};     //!< Trust and service packets.
    double payloadBytes{0}; //!< Their mean size, without IP and UDP headers.
    double lookups{0};
    double bytesPerLookup{0};
    double stateBytes{0};       //!< Mean of the peers.
    std::size_t summaryHash{0}; //!< Of summary.csv.
};

/** Run it in a process of its own, so that no heap or default is left from the run before. */
Measurement MeasureInChild(const std::function<Measurement()>& run);

/** What trust-sim does with these flags, monitor included. */
Measurement RunFlags(const std::string& flags);

/** A replay of a log in which so many peers each rate the same one, under `average`. */
Measurement RunPopularPeer(uint32_t raters);

/** Bare requests and replies between random peers of an overlay, over the link transport or through
 * ns-3's own packet sockets. */
Measurement RunFloor(uint32_t messages, uint32_t payloadBytes, bool sockets);

/** CERep's experiment on a star of stock point-to-point links, with global routing. */
Measurement RunStar();

} // namespace ns3::trust::detail

#endif // TRUST_MEASUREMENT_H
