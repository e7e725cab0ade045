// SPDX-License-Identifier: GPL-2.0-only

#include "trust-epochs.h"

#include "../support/trust-background.h"
#include "../support/trust-schedule.h"

namespace ns3::trust::detail
{

Epochs::Epochs(const std::vector<Peer*>& peers, ManagerSetup setup)
    : m_clock(*peers[0]),
      m_setup(std::move(setup)),
      m_rounds(m_clock.community->ring->GetSettings().epoch)
{
    for (const PeerId index : m_clock.community->ring->GetManagers())
    {
        auto manager = std::make_unique<Manager>(*peers[index], m_setup);
        m_managers.emplace_back(peers[index]->node->GetId(), manager.get());
        peers[index]->manager = std::move(manager);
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
            AfterOn(node, Scale(interval, step), [manager = manager, step] {
                manager->Step(step);
            });
        }
    }
}

void
Epochs::RunByClock()
{
    const PeerSettings& settings = m_clock.settings;
    if (m_hasSteps)
    {
        // Just after a round begins, so that none starts between a run's last round and its end.
        InBackground(std::max(settings.warmUp - Simulator::Now(), Time()) +
                         Scale(settings.roundLength, m_rounds) + TimeStep(2),
                     [this] { Repeat(); });
    }
}

void
Epochs::Repeat()
{
    if (!m_clock.community->calendar.IsOver())
    {
        const Time length = Scale(m_clock.settings.roundLength, m_rounds);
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
