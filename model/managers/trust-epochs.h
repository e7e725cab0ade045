// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EPOCHS_H
#define TRUST_EPOCHS_H

#include "../support/trust-background.h"
#include "trust-manager.h"

namespace ns3::trust::detail
{

/** Appoints the managers of an installation, and has them take the steps of each epoch together. */
class Epochs
{
  public:
    /** By a peer's index. */
    using FindPeer = std::function<std::pair<const Agent&, Switchboard&>(PeerId)>;

    /** \throws InputError */
    Epochs(ManagerSetup setup, const FindPeer& find)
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

    Epochs(const Epochs&) = delete;
    Epochs& operator=(const Epochs&) = delete;

    /** Where rounds follow the clock: run one epoch after another, with their steps spread evenly.
     */
    void RunByClock()
    {
        const AdviceSettings& settings = m_clock.settings;
        if (m_hasSteps)
        {
            // Just after a round begins, so that none starts between a run's last round and its
            // end.
            InBackground(std::max(settings.warmUp - Simulator::Now(), Time()) +
                             Scale(settings.roundLength.Read(), m_rounds) + TimeStep(2),
                         [this] { Repeat(); });
        }
    }

    /** Where they do not: if an epoch ends before this round, run it. Then go on. */
    void RunBefore(uint32_t round, const std::function<void()>& goOn)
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

  private:
    void ScheduleSteps(uint32_t steps, Time interval) const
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

    void Repeat()
    {
        if (!m_clock.calendar.IsOver())
        {
            const Time length = Scale(m_clock.settings.roundLength.Read(), m_rounds);
            const uint32_t steps = m_managers[0].second->GetSteps();
            ScheduleSteps(steps, Scale(length, 1.0 / std::max(steps, 1U)));
            InBackground(length, [this] { Repeat(); });
        }
    }

    const Agent& m_clock;
    ManagerSetup m_setup;
    uint32_t m_rounds; //!< In an epoch.
    std::vector<std::pair<uint32_t, std::unique_ptr<Manager>>>
        m_managers; //!< Each with its node's id.
    bool m_hasSteps;
};

} // namespace ns3::trust::detail

#endif // TRUST_EPOCHS_H
