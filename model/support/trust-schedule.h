// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SCHEDULE_H
#define TRUST_SCHEDULE_H

#include "ns3/event-impl.h"
#include "ns3/simulator.h"
#include "ns3/trust-error.h"

#include <cmath>
#include <utility>

namespace ns3::trust::detail
{

/** An event that runs a lambda, which older ns-3 releases cannot schedule. */
template <typename Function>
Ptr<EventImpl>
MakeLambdaEvent(Function function)
{
    class Event : public EventImpl
    {
      public:
        explicit Event(Function&& run)
            : m_run(std::move(run))
        {
        }

      private:
        void Notify() override
        {
            m_run();
        }

        Function m_run;
    };

    return Create<Event>(std::move(function));
}

template <typename Function>
EventId
After(const Time& delay, Function function)
{
    const Ptr<EventImpl> event = MakeLambdaEvent(std::move(function));
    return Simulator::Schedule(delay, event);
}

/** As After, in the context of a node. */
template <typename Function>
void
AfterOn(uint32_t node, const Time& delay, Function function)
{
    Simulator::ScheduleWithContext(node, delay, GetPointer(MakeLambdaEvent(std::move(function))));
}

/** \throws InputError beyond half of what the simulator's clock holds: 146 years, in steps of 1 ns.
 */
inline void
RequireWithinClock(double steps)
{
    if (steps > 0x1p62)
    {
        throw InputError(
            "the run would outlast ns-3's clock; lower the rounds, their length or the timeouts");
    }
}

/** A multiple of a time, rounded to the simulator's step. \throws InputError if it is too long. */
inline Time
Scale(const Time& time, double factor)
{
    const double steps = static_cast<double>(time.GetTimeStep()) * factor;
    RequireWithinClock(steps);
    return TimeStep(std::llround(steps));
}

} // namespace ns3::trust::detail

#endif // TRUST_SCHEDULE_H
