// SPDX-License-Identifier: GPL-2.0-only

#include "trust-dropper.h"

#include "../base/trust-conduct.h"
#include "../population/trust-population.h"
#include "../support/trust-log.h"
#include "../support/trust-warnings.h"
#include "trust-routing-hooks.h"
#include "trust-routing-messages.h"

#include "ns3/simulation-singleton.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Dropper);

namespace
{

/** What all the droppers of a simulation met. */
struct DropperRecord
{
    ~DropperRecord()
    {
        if (dropped || Simulator::Now().IsZero())
        {
            return;
        }
        Warn(std::string("the droppers dropped nothing: ") +
             (!given    ? "no IPv4 route that was used led through one"
              : !chosen ? "none of the flows that they attack led through one"
                        : "their behaviour served well every time"));
    }

    bool given{false};
    bool chosen{false};
    bool dropped{false};
};

} // namespace

TypeId
Dropper::GetTypeId()
{
    static TypeId tid = DeclareType<Dropper, Object>("Dropper").AddTraceSource(
        "Transit",
        "The node is given a packet to forward, and drops it or not.",
        MakeTraceSourceAccessor(&Dropper::transitTrace),
        "ns3::trust::DropperHelper::TransitTracedCallback");
    return tid;
}

Ptr<Dropper>
Dropper::Install(Ptr<Node> node, const Plan& plan)
{
    const Ptr<RoutingHooks> hooks = RoutingHooks::Of(node, "a dropper");
    if (node->GetObject<Dropper>())
    {
        throw InputError("node " + std::to_string(node->GetId()) + " is a dropper already");
    }
    if (plan.blackhole && !RunsAodv(*node))
    {
        throw InputError("a blackhole forges AODV replies, so it needs the routing aodv");
    }
    if (plan.behaviour->GetIdentityLifetime() > 0)
    {
        WarnOfNoEffect("a dropper's new identity",
                       "a watchdog knows its neighbours by their addresses");
    }

    auto dropper = CreateObject<Dropper>();
    dropper->m_plan = plan;
    node->AggregateObject(dropper);

    Dropper* self = PeekPointer(dropper);
    DropperRecord* record = SimulationSingleton<DropperRecord>::Get();
    hooks->judgeTransit = [self, record](const Ipv4Header& header) {
        const Plan& own = self->m_plan;
        const bool chosen =
            !own.flows || own.flows->count({header.GetSource(), header.GetDestination()}) > 0;
        const bool dropped = chosen && own.behaviour->Serve(own.clock()) < 0.5;
        record->given = true;
        record->chosen = record->chosen || chosen;
        record->dropped = record->dropped || dropped;
        self->transitTrace(header, dropped);
        if (dropped)
        {
            TRUST_LOG(g_watchdogLog,
                      "node " << self->GetObject<Node>()->GetId() << " drops a packet from "
                              << header.GetSource() << " to " << header.GetDestination());
        }
        // A blackhole has no real route, and AODV would say so.
        return !dropped        ? RoutingHooks::PASS
               : own.blackhole ? RoutingHooks::SWALLOW
                               : RoutingHooks::DROP;
    };
    if (plan.blackhole)
    {
        hooks->admitControl.emplace_back([self](const Packet& packet, const Ipv4Header& header) {
            const bool attacking =
                self->m_plan.behaviour->GetExpectedRating(self->m_plan.clock()) <= 0.5;
            return !attacking || !ForgeRouteReply(self->GetObject<Node>(), packet, header);
        });
    }
    return dropper;
}

Ptr<Dropper>
Dropper::InstallByRole(Peer& peer, const std::optional<Flows>& flows, bool blackhole)
{
    if (IsGoodProvider(*peer.service))
    {
        return nullptr;
    }
    auto dropper =
        Install(peer.node, {peer.service, [&peer] { return peer.Now(); }, flows, blackhole});
    Population& population = Population::Of(peer);
    population.truth.drops[peer.index] = true;
    population.equippedTrace(peer.index);
    return dropper;
}

} // namespace ns3::trust::detail
