// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_AGENDA_H
#define TRUST_AGENDA_H

#include "trust-timing-wheel.h"

#include <functional>
#include <memory>
#include <vector>

namespace ns3::trust::detail
{

/**
 * The events of a simulated medium and its routing. They run behind the simulator's clock, when
 * CatchUp is called, and wake the simulator only while someone waits for them. So a protocol's
 * endless timers do not keep Simulator::Run from returning.
 */
class Agenda
{
  public:
    /** While one lives, events run no later than the agenda's step. */
    using Waiter = std::shared_ptr<Agenda*>;

    explicit Agenda(Nanos step);
    Agenda(const Agenda&) = delete;
    Agenda& operator=(const Agenda&) = delete;

    /** The time of the event that is running, or else of the latest CatchUp. */
    Nanos Now() const
    {
        return m_now;
    }

    void At(Nanos time, std::function<void()> run);

    void After(Nanos delay, std::function<void()> run)
    {
        At(m_now + delay, std::move(run));
    }

    /** Run all that is due by the simulator's clock. */
    void CatchUp();

    /** Run what is due then with no lag. It must be at least a step after Now. */
    void BePunctualAt(Nanos time);

    Waiter Wait() const
    {
        return m_self;
    }

  private:
    void SetAlarm();

    Nanos m_step;
    Nanos m_now;
    Nanos m_alarm{Nanos::max()};
    bool m_running{false};
    Waiter m_self;       //!< Events hold it weakly, since the simulator may outlast the agenda.
    TimingWheel m_wheel; //!< Of indices into m_slots.
    std::vector<std::function<void()>> m_slots;
    std::vector<uint32_t> m_freeSlots;
};

} // namespace ns3::trust::detail

#endif // TRUST_AGENDA_H
