// SPDX-License-Identifier: GPL-2.0-only

#include "trust-dropper.h"

#include "../support/trust-type-id.h"
#include "trust-routing-gate.h"
#include "trust-routing-messages.h"

#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Dropper);

TypeId
Dropper::GetTypeId()
{
    static TypeId tid = DeclareType<Dropper, Object>("Dropper").AddTraceSource(
        "Transit",
        "The node is given a packet to forward, and drops it or not.",
        MakeTraceSourceAccessor(&Dropper::transitTrace),
        "ns3::trust::detail::Dropper::TransitTracedCallback");
    return tid;
}

Ptr<Dropper>
Dropper::Install(Ptr<Node> node, const Plan& plan)
{
    const Ptr<RoutingGate> gate = RoutingGate::Of(node);
    if (node->GetObject<Dropper>())
    {
        throw InputError("node " + std::to_string(node->GetId()) + " is a dropper already");
    }
    if (plan.blackhole && !RunsAodv(*node))
    {
        throw InputError("a blackhole forges AODV replies, so it needs the routing aodv");
    }
    auto dropper = CreateObject<Dropper>();
    dropper->m_plan = plan;
    node->AggregateObject(dropper);

    Dropper* self = PeekPointer(dropper);
    gate->judgeTransit = [self](const Ipv4Header& header) {
        const Plan& own = self->m_plan;
        const bool chosen =
            !own.flows || own.flows->count({header.GetSource(), header.GetDestination()}) > 0;
        const bool dropped = chosen && own.behaviour->Serve(own.clock()) < 0.5;
        self->transitTrace(header, dropped);
        // A blackhole has no real route, and AODV would say so.
        return !dropped        ? RoutingGate::PASS
               : own.blackhole ? RoutingGate::SWALLOW
                               : RoutingGate::DROP;
    };
    if (plan.blackhole)
    {
        gate->admitControl.emplace_back([self](const Packet& packet, const Ipv4Header& header) {
            const bool attacking =
                self->m_plan.behaviour->GetExpectedRating(self->m_plan.clock()) <= 0.5;
            return !attacking || !ForgeRouteReply(self->GetObject<Node>(), packet, header);
        });
    }
    return dropper;
}

} // namespace ns3::trust::detail
