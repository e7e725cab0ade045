// SPDX-License-Identifier: GPL-2.0-only

#include "trust-disc-routing.h"

#include "../support/trust-defaults.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/boolean.h"
#include "ns3/trust-error.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

const std::vector<std::string>&
GetRoutingNames()
{
    static const std::vector<std::string> names{"olsr", "aodv", "dsdv"};
    return names;
}

Time
GetAodvRouteTimeout()
{
    // With the stock 3 s, routes lapse within a round of 10 s, and each round searches for all
    // anew.
    const auto chosen = FindChosenDefault(aodv::RoutingProtocol::GetTypeId(), "ActiveRouteTimeout");
    Time time = chosen ? DynamicCast<TimeValue>(chosen->Copy())->Get() : Seconds(30);
    if (time.IsStrictlyNegative())
    {
        throw InputError("ns3::aodv::RoutingProtocol::ActiveRouteTimeout is negative");
    }
    return time;
}

std::unique_ptr<DiscRouting>
DiscRouting::Make(const std::string& protocol, const Setup& setup)
{
    if (setup.graph.GetSize() > MAX_NODES)
    {
        throw InputError("a disc with routing has at most " + std::to_string(MAX_NODES) + " nodes");
    }
    return protocol == "olsr"   ? MakeOlsr(setup)
           : protocol == "dsdv" ? MakeDsdv(setup)
                                : MakeAodv(setup);
}

DiscRouting::DiscRouting(const Setup& setup)
    : m_nodes(setup.graph.GetSize()),
      m_setup(setup),
      m_agenda(Medium::PREAMBLE),
      m_medium(m_agenda, setup.graph, setup.random, setup.rate)
{
    m_medium.onTransmit = setup.onTransmit;
}

void
DiscRouting::Send(const DirectChannel::Frame& frame)
{
    const auto journey = std::make_shared<Journey>(Journey{frame, m_agenda.Wait()});
    m_agenda.CatchUp();
    if (frame.to == frame.from)
    {
        m_setup.deliver(frame, frame.to);
    }
    else if (frame.to == EVERYONE)
    {
        Forward(frame.from, EVERYONE, journey);
    }
    else
    {
        Originate(journey);
    }
}

void
DiscRouting::Forward(uint32_t at, uint32_t next, const JourneyPtr& journey)
{
    constexpr uint32_t IP_TIME_TO_LIVE = 64;
    if (next != NOBODY && ++journey->hops <= IP_TIME_TO_LIVE)
    {
        m_medium.Send(at,
                      {next,
                       journey->frame.bytes,
                       [this, journey](uint32_t receiver) { Arrive(receiver, journey); },
                       &journey->frame});
    }
}

void
DiscRouting::Arrive(uint32_t at, const JourneyPtr& journey)
{
    const DirectChannel::Frame& frame = journey->frame;
    if (m_setup.isLost() || at == frame.from)
    {
        return;
    }
    if (frame.to == at || frame.to == EVERYONE)
    {
        NoteArrival(at, frame.from, frame.to != EVERYONE);
        m_setup.deliver(frame, at);
        return;
    }
    Relay(at, journey);
}

Nanos
DiscRouting::ReadTime(const std::string& path, int leastMs)
{
    const Time time = DynamicCast<TimeValue>(TakeDefault(path))->Get();
    if (time < MilliSeconds(leastMs) || time > Days(1))
    {
        throw InputError("on a disc, " + path + " must be from " + std::to_string(leastMs) +
                         " ms to a day");
    }
    return Nanos(time.GetNanoSeconds());
}

uint32_t
DiscRouting::ReadCount(const std::string& path)
{
    return DynamicCast<UintegerValue>(TakeDefault(path))->Get();
}

bool
DiscRouting::ReadSwitch(const std::string& path)
{
    return DynamicCast<BooleanValue>(TakeDefault(path))->Get();
}

} // namespace ns3::trust::detail
