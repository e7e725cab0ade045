// SPDX-License-Identifier: GPL-2.0-only

#include "trust-watchdogs.h"

#include "../relay/routing/trust-routing-messages.h"
#include "../relay/routing/trust-steering.h"
#include "../relay/wifi/trust-handovers.h"
#include "trust-dropper.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/node-list.h"
#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

namespace
{

std::unique_ptr<Steering>
ChooseSteering(Watchdog& watchdog, Node& node, RoutingHooks& hooks)
{
    const bool steerable = RunsAodv(node) || RunsOlsr(node);
    if (watchdog.GetDefence() == Watchdog::ROUTE && !steerable)
    {
        throw InputError(
            "the defence route needs the routing aodv or olsr, which node " +
            std::to_string(node.GetId()) +
            " does not run; DSDV keeps one route to each node and shows no other, so use shun");
    }
    if (watchdog.GetDefence() == Watchdog::SHUN || !steerable)
    {
        return MakeShunning(node, hooks);
    }
    watchdog.UseLinkCost();
    return RunsAodv(node) ? MakeAodvSteering(node, hooks) : MakeOlsrSteering(node, hooks);
}

/** Nothing for a packet that a watchdog does not count. */
std::optional<Overheard>
ClassifyAodvPacket(const Packet& packet, Ipv4Address sender)
{
    if (const auto request = ReadRouteRequest(packet))
    {
        return request->GetOrigin() == sender ? Overheard::OWN_ROUTE_REQUEST
                                              : Overheard::RELAYED_ROUTE_REQUEST;
    }
    // A reply to itself is a HELLO.
    const auto reply = ReadRouteReply(packet);
    return reply && reply->GetDst() != reply->GetOrigin() ? std::optional(Overheard::ROUTE_REPLY)
                                                          : std::nullopt;
}

void
StartOnWifi(Watchdog& watchdog,
            PeerStack& peer,
            RoutingHooks& hooks,
            const std::shared_ptr<const RadioDirectory>& directory)
{
    Watchdog::Wiring wiring;
    wiring.overhearing = OverhearOnWifi(*FindRadio(*peer.node), directory, watchdog.Scrutinises());
    wiring.setCost = [&hooks, directory](PeerId relay, double cost) {
        hooks.steering->SetCost(Ipv4Address(directory->ips[relay]), cost);
    };
    wiring.spares = [&hooks, directory](PeerId relay) {
        const auto dropper = hooks.GetObject<Dropper>();
        return dropper && dropper->IsPartner(Ipv4Address(directory->ips[relay]));
    };
    if (const auto aodv = peer.node->GetObject<aodv::RoutingProtocol>())
    {
        UintegerValue limit;
        aodv->GetAttribute("RreqRateLimit", limit);
        wiring.requestLimit = limit.Get();
        const auto count = [&watchdog, directory](const Packet& packet, const Ipv4Header& header) {
            const auto neighbour = directory->byIp.find(header.GetSource().Get());
            const auto what = ClassifyAodvPacket(packet, header.GetSource());
            if (what && neighbour != directory->byIp.end())
            {
                watchdog.OnRoutingPacket(neighbour->second, *what);
            }
            return true;
        };
        // First, so that it also counts what is then refused.
        hooks.admitControl.insert(hooks.admitControl.begin(), count);
    }
    watchdog.Start(peer.advice, peer.switchboard, std::move(wiring));
}

bool
Attacks(const Node& node)
{
    const auto dropper = node.GetObject<Dropper>();
    return dropper && dropper->IsAttacker();
}

} // namespace

void
InstallWatchdogs(const std::vector<PeerStack*>& watchers, const ObjectFactory& factory)
{
    if (watchers.empty())
    {
        return;
    }
    for (const PeerStack* peer : watchers)
    {
        if (peer->agent.global != nullptr)
        {
            throw InputError("a watchdog needs a local model");
        }
        RequireIpv4Forwarding(*peer->node, "a watchdog", true);
        RequireRadio(*peer->node, "a watchdog overhears 802.11 frames");
    }
    // Of all the peers, since a watchdog also rates those that have none.
    Population& population = Population::Of(*watchers[0]);
    std::vector<Ptr<Node>> nodes;
    for (const PeerStack* peer : population.peers)
    {
        nodes.push_back(peer->node);
    }
    const auto directory = std::make_shared<const RadioDirectory>(nodes);
    for (PeerStack* peer : watchers)
    {
        if (peer->node->GetObject<Watchdog>())
        {
            throw InputError("node " + std::to_string(peer->node->GetId()) +
                             " has a watchdog already");
        }
        const auto watchdog = factory.Create<Watchdog>();
        peer->relayContext = watchdog->GetContext();
        peer->community->relayContexts.insert(watchdog->GetContext());
        RoutingHooks& hooks = *RoutingHooks::Of(peer->node, "a watchdog");
        hooks.steering = ChooseSteering(*watchdog, *peer->node, hooks);
        if (watchdog->GetDefence() != Watchdog::ORACLE)
        {
            StartOnWifi(*watchdog, *peer, hooks, directory);
        }
        peer->node->AggregateObject(watchdog);
        ConsultOracle(peer->node);
        population.equippedTrace(peer->index);
    }
    for (PeerStack* peer : population.peers)
    {
        peer->provider.servedContext = *watchers[0]->relayContext;
    }
}

void
ConsultOracle(Ptr<Node> node)
{
    const auto watchdog = node->GetObject<Watchdog>();
    if (!watchdog || watchdog->GetDefence() != Watchdog::ORACLE)
    {
        return;
    }
    AfterOn(node->GetId(), Time(), [node, watchdog] {
        for (auto other = NodeList::Begin(); !Attacks(*node) && other != NodeList::End(); ++other)
        {
            if (const auto radio = Attacks(**other) ? FindRadio(**other) : nullptr)
            {
                node->GetObject<RoutingHooks>()->steering->SetCost(GetRadioAddress(*radio),
                                                                   watchdog->GetCostOfAttacker());
            }
        }
    });
}

} // namespace ns3::trust::detail
