// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NS2_COMMAND_H
#define TRUST_NS2_COMMAND_H

#include "../text/trust-text-file.h"

#include <optional>

namespace ns3::trust::detail
{

/** Seconds; well inside the 9.2e9 s that ns-3's clock holds. */
constexpr double MAX_TRACE_TIME = 1e9;

/** Metres; keeps the arithmetic on a path finite. */
constexpr double MAX_TRACE_VALUE = 1e9;

/** What one line of an ns-2 trace tells a node. */
struct Ns2Command
{
    /** In the order in which commands of one instant take effect. */
    enum Kind
    {
        SET_X,
        SET_Y,
        SET_Z,
        JUMP, ///< a setdest at a speed that no vehicle has
        SETDEST,
        SWITCH,
    };

    bool HasDestination() const
    {
        return kind == JUMP || kind == SETDEST;
    }

    Kind kind = SETDEST;
    bool initial = false; ///< a `set` without a time
    double time = 0;      ///< s
    double value = 0;     ///< the coordinate of a `set` in m, the speed in m/s, or 1 for ON
    double x = 0;         ///< destination, m
    double y = 0;
    std::optional<double> z; ///< nothing: keep the height
    std::size_t line = 0;
};

/** Those of each node. */
using TraceCommands = std::vector<std::vector<Ns2Command>>;

/** Also gives the nodes' names, in the same order. Throws at a line that is no such command. */
TraceCommands ReadNs2Commands(TextFile& file, std::vector<std::string>& names);

} // namespace ns3::trust::detail

#endif // TRUST_NS2_COMMAND_H
