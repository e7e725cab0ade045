// SPDX-License-Identifier: GPL-2.0-only

#include "trust-agenda.h"

#include "../support/trust-schedule.h"

#include <utility>

namespace ns3::trust::detail
{

static Nanos
GetSimulatorTime()
{
    return Nanos(Simulator::Now().GetNanoSeconds());
}

Agenda::Agenda(Nanos step)
    : m_step(step),
      m_now(GetSimulatorTime()),
      m_self(std::make_shared<Agenda*>(this))
{
}

void
Agenda::At(Nanos time, std::function<void()> run)
{
    if (m_freeSlots.empty())
    {
        m_freeSlots.push_back(m_slots.size());
        m_slots.emplace_back();
    }
    m_slots[m_freeSlots.back()] = std::move(run);
    m_wheel.Push(time, m_freeSlots.back());
    m_freeSlots.pop_back();
    SetAlarm();
}

void
Agenda::CatchUp()
{
    if (std::exchange(m_running, true))
    {
        return;
    }
    const Nanos until = GetSimulatorTime();
    while ((m_now = m_wheel.GetFirstTime()) <= until)
    {
        const uint32_t slot = m_wheel.Pop();
        m_freeSlots.push_back(slot);
        std::exchange(m_slots[slot], nullptr)();
    }
    m_now = until;
    m_running = false;
    if (m_alarm <= until)
    {
        m_alarm = Nanos::max();
    }
    SetAlarm();
}

void
Agenda::SetAlarm()
{
    if (m_running || m_self.use_count() == 1)
    {
        return;
    }
    if (const Nanos due = std::max(m_wheel.GetFirstTime(), m_now + m_step); due < m_alarm)
    {
        m_alarm = due;
        BePunctualAt(due);
    }
}

void
Agenda::BePunctualAt(Nanos time)
{
    // A clock that is coarser than a nanosecond must not wake it early.
    const Nanos delay = std::max(time - GetSimulatorTime(), Nanos(0));
    Time wait = NanoSeconds(delay.count());
    wait += TimeStep(wait.GetNanoSeconds() < delay.count() ? 1 : 0);
    detail::After(wait, [self = std::weak_ptr(m_self)] {
        if (Agenda* const agenda = self.expired() ? nullptr : *self.lock())
        {
            agenda->CatchUp();
        }
    });
}

} // namespace ns3::trust::detail
