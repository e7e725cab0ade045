// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MOVEMENT_HELPER_H
#define TRUST_MOVEMENT_HELPER_H

#include "ns3/node-container.h"

#include <memory>
#include <optional>
#include <string>

namespace ns3::trust::detail
{

struct MobilityTrace;

}

namespace ns3::trust
{

/** Gives nodes a mobility model: a random pattern in a square, or a trace. */
class MovementHelper
{
  public:
    MovementHelper();

    /**
     * \param pattern "waypoint" (the default; in its steady state), "gauss-markov", "walk" or
     * "static" \throws InputError
     */
    void SetPattern(const std::string& pattern);

    /** \param metresPerSecond the nodes' speed; 5 by default */
    void SetSpeed(double metresPerSecond);

    /** \param metres the side of the square; by default there are five nodes to each 250 m by 250 m
     */
    void SetArea(double metres);

    /**
     * Follow a trace in place of a pattern. A vehicle is absent before it enters and after it
     * leaves. What was read goes to std::clog.
     * \param path an ns-2 mobility trace
     * \param flags those of trust-sim that say how to read it, as in "--trace-start=600"
     * \return its number of nodes
     * \throws InputError
     */
    uint32_t LoadTrace(const std::string& path, const std::string& flags = "");

    /**
     * Before Install, move the patterns from their own pinned streams to others.
     * \param stream the first of them
     * \return how many it keeps
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * \param nodes each gets a mobility model
     * \throws InputError
     */
    void Install(const NodeContainer& nodes) const;

  private:
    std::string m_pattern{"waypoint"};
    std::optional<double> m_speed;
    double m_area{0};
    std::shared_ptr<const detail::MobilityTrace> m_trace;
    int64_t m_stream;
};

} // namespace ns3::trust

#endif // TRUST_MOVEMENT_HELPER_H
