// SPDX-License-Identifier: GPL-2.0-only

#include "trust-progress.h"

#include "ns3/simulator.h"

#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::trust::detail
{

constexpr const char* CLEAR_LINE = "\r\033[K";

Progress::Progress(Ptr<Workload> workload)
    : m_workload(workload)
{
    if (isatty(STDERR_FILENO) != 0)
    {
        Tick();
    }
}

Progress::~Progress()
{
    m_tick.Cancel();
    if (m_shownAt > 0)
    {
        std::cerr << CLEAR_LINE << std::flush;
    }
}

double
Progress::GetSeconds() const
{
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
}

void
Progress::Tick()
{
    m_tick = Simulator::Schedule(MilliSeconds(100), &Progress::Tick, this);
    const double seconds = GetSeconds();
    if (seconds - m_shownAt < 0.2)
    {
        return;
    }
    m_shownAt = seconds;
    const uint32_t round = m_workload->GetRoundsStarted();
    std::cerr << CLEAR_LINE << "round " << round << " of " << m_workload->GetRounds() << ", "
              << std::lround(seconds) << " s";
    if (round > 1)
    {
        std::cerr << ", about " << std::lround(seconds / round * (m_workload->GetRounds() - round))
                  << " s left";
    }
    std::cerr << std::flush;
}

} // namespace ns3::trust::detail
