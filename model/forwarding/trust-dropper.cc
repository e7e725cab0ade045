// SPDX-License-Identifier: GPL-2.0-only

#include "trust-dropper.h"

#include "../base/trust-composite-behaviour.h"
#include "../relay/wifi/trust-radio-directory.h"
#include "../support/trust-hash.h"
#include "../support/trust-log.h"
#include "../support/trust-warnings.h"
#include "../world/trust-population.h"
#include "trust-routing-attacks.h"

#include "ns3/rng-seed-manager.h"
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
        Warn("the droppers dropped nothing: " +
             (!given    ? "no IPv4 route that was used led through " + trap
              : !chosen ? "none of the flows that they attack led through " + trap
                        : "their behaviour served well every time"));
    }

    std::string trap{"one"}; //!< What a packet must pass to be dropped.
    bool given{false};
    bool chosen{false};
    bool dropped{false};
};

} // namespace

TypeId
Dropper::GetTypeId()
{
    static TypeId tid =
        DeclareType<Dropper, Object>("Dropper")
            .AddTraceSource("Transit",
                            "The node is given a packet to forward, and drops it or not.",
                            MakeTraceSourceAccessor(&Dropper::transitTrace),
                            "ns3::trust::DropperHelper::TransitTracedCallback")
            .AddTraceSource("Flood",
                            "The node sends a false route request.",
                            MakeTraceSourceAccessor(&Dropper::floodTrace),
                            "ns3::trust::DropperHelper::FloodTracedCallback");
    return tid;
}

std::vector<Ptr<Dropper>>
Dropper::Install(const std::vector<Plan>& plans, const Tactics& tactics)
{
    if (tactics.attack == WORMHOLE && plans.size() % 2 != 0)
    {
        throw InputError("a wormhole has two ends, so it needs an even number of attackers, not " +
                         std::to_string(plans.size()));
    }
    if (tactics.attack == FLOOD && tactics.flows)
    {
        WarnOfNoEffect("the choice of flows to attack", "a flooder drops nothing");
    }
    std::vector<Ptr<Dropper>> droppers;
    for (const Plan& plan : plans)
    {
        const Ptr<RoutingHooks> hooks = RoutingHooks::Of(plan.node, "a dropper");
        if (plan.node->GetObject<Dropper>())
        {
            throw InputError("node " + std::to_string(plan.node->GetId()) +
                             " is a dropper already");
        }
        if (plan.behaviour->GetIdentityLifetime() > 0)
        {
            WarnOfNoEffect("a dropper's new identity",
                           "a watchdog knows its neighbours by their addresses");
        }
        const auto dropper = droppers.emplace_back(CreateObject<Dropper>());
        dropper->m_behaviour = plan.behaviour;
        dropper->m_clock = plan.clock;
        dropper->m_tactics = tactics;
        dropper->Attach(*plan.node, *hooks);
        plan.node->AggregateObject(dropper);
    }
    for (std::size_t i = 0; tactics.attack == WORMHOLE && i < plans.size(); ++i)
    {
        const Node& partner = *plans[i ^ 1].node;
        if (i % 2 == 0)
        {
            DigWormhole(*plans[i].node, partner);
        }
        droppers[i]->m_partner = GetRadioAddress(*FindRadio(partner));
        plans[i].node->GetObject<RoutingHooks>()->FollowLastHop();
    }
    return droppers;
}

void
Dropper::Attach(Node& node, RoutingHooks& hooks)
{
    DropperRecord* record = SimulationSingleton<DropperRecord>::Get();
    if (m_tactics.attack == FLOOD)
    {
        // By hash, so that a flood moves no other draw.
        const uint64_t key =
            Hash(Hash(RngSeedManager::GetSeed(), RngSeedManager::GetRun()), node.GetId());
        const auto drawGap = [key, rate = m_tactics.floodRate] {
            return Seconds((0.5 + ToUnit(Hash(key, Simulator::Now().GetTimeStep()))) / rate);
        };
        record->given = record->chosen = true;
        StartFlood(
            node,
            hooks,
            [this] { return m_behaviour->Serve(m_clock()) < 0.5; },
            drawGap,
            [this, record] {
                record->dropped = true;
                floodTrace();
            });
        return;
    }
    if (m_tactics.attack == WORMHOLE)
    {
        record->trap = "a wormhole's tunnel";
    }
    hooks.judgeTransit = [this, &hooks](const Ipv4Header& header) { return Judge(header, hooks); };
    if (m_tactics.attack == BLACKHOLE)
    {
        StartBlackhole(
            node,
            hooks,
            [this] { return Attracts(); },
            m_tactics.flows);
    }
}

bool
Dropper::Attracts() const
{
    const double spared = m_behaviour->GetExpectedRating(m_clock());
    if (spared > 0 && spared < 1)
    {
        Warn(spared > 0.5
                 ? "a blackhole attracts no routes while it spares more than half of the packets"
                 : "a blackhole has no real route for the packets that it spares, so they "
                   "are lost too, though packets_dropped does not count them");
    }
    return spared <= 0.5;
}

RoutingHooks::Verdict
Dropper::Judge(const Ipv4Header& header, const RoutingHooks& hooks)
{
    const bool given = m_tactics.attack != WORMHOLE || hooks.GetLastHop() == m_partner;
    const bool chosen =
        given && (!m_tactics.flows ||
                  m_tactics.flows->count({header.GetSource(), header.GetDestination()}) > 0);
    const bool dropped = chosen && m_behaviour->Serve(m_clock()) < 0.5;
    DropperRecord* record = SimulationSingleton<DropperRecord>::Get();
    record->given = record->given || given;
    record->chosen = record->chosen || chosen;
    record->dropped = record->dropped || dropped;
    transitTrace(header, dropped);
    if (!dropped)
    {
        return RoutingHooks::PASS;
    }
    TRUST_LOG(g_watchdogLog,
              "node " << GetObject<Node>()->GetId() << " drops a packet from " << header.GetSource()
                      << " to " << header.GetDestination());
    // A blackhole has no real route, and AODV would say so.
    return m_tactics.attack == BLACKHOLE ? RoutingHooks::SWALLOW : RoutingHooks::DROP;
}

std::vector<Ptr<Dropper>>
Dropper::InstallByRole(const std::vector<PeerStack*>& peers, const Tactics& tactics)
{
    std::vector<PeerStack*> attackers;
    std::vector<Plan> plans;
    for (PeerStack* peer : peers)
    {
        if (!IsGoodProvider(*peer->provider.behaviour))
        {
            MarkRead(CompositeBehaviour::GetRoleUse(
                *peer->provider.behaviour)); // DropperRecord warns of droppers.
            attackers.push_back(peer);
            plans.push_back(
                {peer->node, peer->provider.behaviour, [peer] { return peer->agent.Now(); }});
        }
    }
    auto droppers = Install(plans, tactics);
    for (const PeerStack* peer : attackers)
    {
        Population& population = Population::Of(*peer);
        population.truth.drops[peer->index] = true;
        population.equippedTrace(peer->index);
    }
    return droppers;
}

bool
Dropper::IsAttacker() const
{
    return !IsGoodProvider(*m_behaviour);
}

} // namespace ns3::trust::detail
