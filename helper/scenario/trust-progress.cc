// SPDX-License-Identifier: GPL-2.0-only

#include "trust-progress.h"

#include "ns3/simulator.h"

#include <chrono>
#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::trust::detail
{

class Progress
{
  public:
    explicit Progress(const Workload& workload)
        : m_workload(workload)
    {
        if (isatty(STDERR_FILENO) != 0)
        {
            Tick();
        }
    }

    ~Progress()
    {
        m_tick.Cancel();
        std::cerr << (m_shownAt > 0 ? CLEAR_LINE : "") << std::flush;
    }

    double GetSeconds() const
    {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
    }

  private:
    static constexpr const char* CLEAR_LINE = "\r\033[K";

    void Tick()
    {
        m_tick = Simulator::Schedule(MilliSeconds(100), &Progress::Tick, this);
        const double seconds = GetSeconds();
        if (seconds - m_shownAt < 0.2)
        {
            return;
        }
        m_shownAt = seconds;
        const uint32_t round = m_workload.GetRoundsStarted();
        std::cerr << CLEAR_LINE << "round " << round << " of " << m_workload.GetRounds() << ", "
                  << std::lround(seconds) << " s";
        if (round > 1)
        {
            std::cerr << ", about "
                      << std::lround(seconds / round * (m_workload.GetRounds() - round))
                      << " s left";
        }
        std::cerr << std::flush;
    }

    const Workload& m_workload;
    std::chrono::steady_clock::time_point m_start{std::chrono::steady_clock::now()};
    double m_shownAt{0};
    EventId m_tick;
};

double
RunToTheEnd(WorkloadRunner& runner)
{
    const Ptr<Workload> workload = runner.workload;
    bool finished = false;
    runner.onFinished = [&finished] {
        finished = true;
        Simulator::Stop();
    };
    const Progress progress(*workload);
    Simulator::Run();
    if (!finished)
    {
        throw std::runtime_error(
            "the simulation stopped in round " + std::to_string(workload->GetRoundsStarted()) +
            " of " + std::to_string(workload->GetRounds()) +
            ", so there are no results; a workload of your own may not have called EndRound");
    }
    return progress.GetSeconds();
}

} // namespace ns3::trust::detail
