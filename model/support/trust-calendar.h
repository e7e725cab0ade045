// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CALENDAR_H
#define TRUST_CALENDAR_H

#include <cstdint>
#include <functional>
#include <optional>

namespace ns3::trust::detail
{

/** How far the run of one installation has come. */
struct Calendar
{
    /** Whether every application has started, and has stopped again. */
    bool IsOver() const
    {
        return unstartedPeers == 0 && runningPeers == 0;
    }

    uint32_t unstartedPeers{0};
    uint32_t startedPeers{0};
    uint32_t runningPeers{0}; //!< Started and not stopped; absent ones too.
    std::function<void()> onAllStarted;

    bool hasWorkload{false};
    bool workloadFinished{false};
    /** Set by a workload whose rounds do not follow the simulator's clock. */
    std::optional<double> round;
};

} // namespace ns3::trust::detail

#endif // TRUST_CALENDAR_H
