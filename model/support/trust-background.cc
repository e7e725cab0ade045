// SPDX-License-Identifier: GPL-2.0-only

#include "trust-background.h"

#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

#include <map>

namespace ns3::trust::detail
{

namespace
{

/** All timers share one event, so that an empty queue shows that only they are left. */
class Background
{
  public:
    void Add(const Time& delay, std::function<void()> run)
    {
        const auto added = m_timers.emplace(Simulator::Now() + delay, std::move(run));
        if (m_state == IDLE || (m_state == ARMED && added == m_timers.begin()))
        {
            Arm();
        }
    }

    void Resume()
    {
        if (m_state == IDLE)
        {
            Arm();
        }
    }

  private:
    void Arm()
    {
        if (m_state == ARMED)
        {
            Simulator::Remove(m_event); // A cancelled event would stay in the queue.
        }
        m_state = m_timers.empty() ? IDLE : ARMED;
        if (m_state == ARMED)
        {
            m_event =
                Simulator::Schedule(std::max(m_timers.begin()->first - Simulator::Now(), Time()),
                                    &Background::Fire,
                                    this);
        }
    }

    void Fire()
    {
        if (Simulator::IsFinished())
        {
            m_state = IDLE;
            return;
        }
        m_state = FIRING;
        while (!m_timers.empty() && m_timers.begin()->first <= Simulator::Now())
        {
            m_timers.extract(m_timers.begin()).mapped()();
        }
        Arm();
    }

    enum State
    {
        IDLE,
        ARMED,
        FIRING
    };

    std::multimap<Time, std::function<void()>> m_timers;
    State m_state{IDLE};
    EventId m_event;
};

} // namespace

void
InBackground(const Time& delay, std::function<void()> run)
{
    SimulationSingleton<Background>::Get()->Add(delay, std::move(run));
}

void
ResumeBackground()
{
    SimulationSingleton<Background>::Get()->Resume();
}

} // namespace ns3::trust::detail
