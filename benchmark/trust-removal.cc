// SPDX-License-Identifier: GPL-2.0-only

#include "trust-removal.h"

#include "../model/support/trust-schedule.h"
#include "../model/support/trust-streams.h"

namespace ns3::trust::detail
{

void
TimeRemoval(benchmark::State& state, const std::string& scheduler)
{
    while (state.KeepRunning())
    {
        state.PauseTiming();
        Simulator::SetScheduler(ObjectFactory(scheduler));
        std::vector<EventId> events(100000);
        for (std::size_t i = 0; i < events.size(); ++i)
        {
            events[i] = After(Seconds(100) + MicroSeconds(i), [] {});
        }
        Random(0).Shuffle(events);
        state.ResumeTiming();
        for (const EventId& event : events)
        {
            Simulator::Remove(event);
        }
    }
    Simulator::Destroy();
}

} // namespace ns3::trust::detail
