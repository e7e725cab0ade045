// SPDX-License-Identifier: GPL-2.0-only

#include "trust-epochs.h"

#include "../support/trust-background.h"

namespace ns3::trust::detail
{

Epochs::Epochs(ManagerSetup setup, const FindPeer& find)
    : m_clock(find(0).first),
      m_setup(std::move(setup)),
      m_rounds(m_setup.ring.GetSettings().epoch)
{
    for (const PeerId index : m_setup.ring.GetManagers())
    {
        const auto [agent, switchboard] = find(index);
        m_managers.emplace_back(switchboard.nodeId,
                                std::make_unique<Manager>(agent, switchboard, m_setup));
    }
    m_hasSteps = m_managers[0].second->GetSteps() > 0;
}

void
Epochs::ScheduleSteps(uint32_t steps, Time interval) const
{
    for (uint32_t step = 0; step < steps; ++step)
    {
        for (const auto& [node, manager] : m_managers)
        {
            AfterOn(node, Scale(interval, step), [manager = manager.get(), step] {
                manager->Step(step);
            });
        }
    }
}

void
Epochs::RunByClock()
{
    const AdviceSettings& settings = m_clock.settings;
    if (m_hasSteps)
    {
        // Just after a round begins, so that none starts between a run's last round and its end.
        InBackground(std::max(settings.warmUp - Simulator::Now(), Time()) +
                         Scale(settings.roundLength.Read(), m_rounds) + TimeStep(2),
                     [this] { Repeat(); });
    }
}

void
Epochs::Repeat()
{
    if (!m_clock.calendar.IsOver())
    {
        const Time length = Scale(m_clock.settings.roundLength.Read(), m_rounds);
        const uint32_t steps = m_managers[0].second->GetSteps();
        ScheduleSteps(steps, Scale(length, 1.0 / std::max(steps, 1U)));
        InBackground(length, [this] { Repeat(); });
    }
}

void
Epochs::RunBefore(uint32_t round, const std::function<void()>& goOn)
{
    if (!m_hasSteps || round % m_rounds != 0)
    {
        goOn();
        return;
    }
    const Time interval = m_clock.settings.queryTimeout;
    const uint32_t steps = m_managers[0].second->GetSteps();
    ScheduleSteps(steps, interval);
    After(Scale(interval, steps), goOn);
}

} // namespace ns3::trust::detail
