// SPDX-License-Identifier: GPL-2.0-only

// The half of Watchdog that reads its settings and joins it to a node.

#include "../population/trust-population.h"
#include "../support/trust-factory.h"
#include "../support/trust-schedule.h"
#include "../support/trust-warnings.h"
#include "trust-dropper.h"
#include "trust-routing-messages.h"
#include "trust-watchdog.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/node-list.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-phy-state-helper.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Watchdog);

TypeId
Watchdog::GetTypeId()
{
    static TypeId tid =
        DeclareType<Watchdog, Object>("Watchdog")
            .AddAttribute("Context",
                          "The service context in which forwarding is rated.",
                          UintegerValue(65535),
                          MakeUintegerAccessor(&Watchdog::m_context),
                          MakeUintegerChecker<uint16_t>())
            .AddAttribute("Defence",
                          "shun: cut a distrusted neighbour off. route: avoid it where there is "
                          "another way. oracle: as route, knowing the attackers from the start.",
                          EnumValue(SHUN),
                          toolkit::MakeEnumMemberAccessor(&Watchdog::m_defence),
                          MakeEnumChecker(SHUN, "shun", ROUTE, "route", ORACLE, "oracle"))
            .AddAttribute("Scrutiny",
                          "Also judge what neighbours hand each other, allow for poor links, and "
                          "hear only proven witnesses. The Defence route always does.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Watchdog::m_scrutiny),
                          MakeBooleanChecker())
            .AddAttribute("LinkCost",
                          "The rule from trust to a relay's cost, for route and oracle: a short "
                          "name or TypeId, with attributes if wanted.",
                          StringValue("linear"),
                          MakeStringAccessor(&Watchdog::m_linkCostSpec),
                          MakeStringChecker())
            .AddAttribute("Patience",
                          "Time that a neighbour has to forward a packet.",
                          TimeValue(MilliSeconds(500)),
                          MakeTimeAccessor(&Watchdog::m_patience),
                          MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Batch",
                          "Packets in one rating, which is the share of them that were forwarded.",
                          UintegerValue(4),
                          MakeUintegerAccessor(&Watchdog::m_batch),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute(
                "Refresh",
                "Time between lookups of all neighbours; a bad rating starts one at once.",
                TimeValue(Seconds(10)),
                MakeTimeAccessor(&Watchdog::m_refresh),
                MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Threshold",
                          "With the Defence shun, a neighbour whose trust is below this is "
                          "shunned; 0 shuns nobody.",
                          DoubleValue(0.25),
                          MakeDoubleAccessor(&Watchdog::m_threshold),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Penalty",
                          "Time after which a shunned neighbour is tried again; it doubles with "
                          "each offence.",
                          TimeValue(Seconds(60)),
                          MakeTimeAccessor(&Watchdog::m_penalty),
                          MakeTimeChecker(Seconds(0), Seconds(1e6)))
            .AddTraceSource("Shun",
                            "A neighbour is shunned, or no longer.",
                            MakeTraceSourceAccessor(&Watchdog::m_shunTrace),
                            "ns3::trust::WatchdogHelper::ShunTracedCallback");
    return tid;
}

/** Of the attributes that were changed, those that the defence does not read. */
static void
WarnOfIdleSettings(const Watchdog& watchdog)
{
    const auto warn = [&](const std::vector<std::string>& names, const std::string& reason) {
        for (const std::string& name : names)
        {
            TypeId::AttributeInformation info;
            Watchdog::GetTypeId().LookupAttributeByName(name, &info);
            const Ptr<AttributeValue> value = info.checker->Create();
            watchdog.GetAttribute(name, *value);
            if (value->SerializeToString(info.checker) !=
                info.originalInitialValue->SerializeToString(info.checker))
            {
                WarnOfNoEffect("ns3::trust::Watchdog::" + name, reason);
            }
        }
    };
    switch (watchdog.GetDefence())
    {
    case Watchdog::SHUN:
        warn({"LinkCost"}, "the defence shun goes by the Threshold");
        break;
    case Watchdog::ROUTE:
        warn({"Threshold"}, "the defence route goes by the LinkCost");
        break;
    case Watchdog::ORACLE:
        warn({"Scrutiny", "Patience", "Batch", "Refresh", "Threshold", "Penalty"},
             "the oracle watches nobody");
    }
}

void
Watchdog::Install(const std::vector<Peer*>& watchers, const ObjectFactory& factory)
{
    if (watchers.empty())
    {
        return;
    }
    for (const Peer* peer : watchers)
    {
        if (peer->global != nullptr)
        {
            throw InputError("a watchdog needs a local model");
        }
        RequireIpv4Forwarding(*peer->node, "a watchdog", true);
        RequireRadio(*peer->node, "a watchdog overhears 802.11 frames");
    }
    // Of all the peers, since a watchdog also rates those that have none.
    std::vector<Ptr<Node>> nodes;
    for (const Peer* peer : Population::Of(*watchers[0]).peers)
    {
        nodes.push_back(peer->node);
    }
    const auto directory = std::make_shared<const RadioDirectory>(nodes);
    for (Peer* peer : watchers)
    {
        if (peer->node->GetObject<Watchdog>())
        {
            throw InputError("node " + std::to_string(peer->node->GetId()) +
                             " has a watchdog already");
        }
        const auto watchdog = factory.Create<Watchdog>();
        watchdog->Attach(*peer, directory);
        peer->node->AggregateObject(watchdog);
        Population::Of(*peer).equippedTrace(peer->index);
    }
    const Watchdog& first = *watchers[0]->node->GetObject<Watchdog>();
    for (Peer* peer : Population::Of(*watchers[0]).peers)
    {
        peer->servedContext = first.m_context;
    }
    WarnOfIdleSettings(first);
}

void
Watchdog::Attach(Peer& peer, const std::shared_ptr<const RadioDirectory>& directory)
{
    m_peer = &peer;
    m_directory = directory;
    peer.community->relayContexts.insert(m_context);
    const Ptr<RoutingHooks> hooks = RoutingHooks::Of(peer.node, "a watchdog");
    ChooseSteering(*hooks);
    if (m_defence == ORACLE)
    {
        AfterOn(peer.node->GetId(), Time(), [this] { ConsultOracle(); });
        return;
    }
    Listen(*hooks);
    m_nextRefresh = peer.settings.warmUp + Scale(m_refresh, peer.random.Uniform());
    AfterOn(peer.node->GetId(), Scale(m_patience, peer.random.Uniform()), [this] { Tick(); });
}

void
Watchdog::ChooseSteering(RoutingHooks& hooks)
{
    Node& node = *m_peer->node;
    const bool steerable = RunsAodv(node) || RunsOlsr(node);
    if (m_defence == ROUTE && !steerable)
    {
        throw InputError(
            "the defence route needs the routing aodv or olsr, which node " +
            std::to_string(node.GetId()) +
            " does not run; DSDV keeps one route to each node and shows no other, so use shun");
    }
    if (m_defence == SHUN || !steerable)
    {
        m_steering = MakeShunning(node, hooks);
        return;
    }
    m_linkCost = MakeFactory(LinkCost::GetTypeId(), "link cost", m_linkCostSpec).Create<LinkCost>();
    m_steering = RunsAodv(node) ? MakeAodvSteering(node, hooks) : MakeOlsrSteering(node, hooks);
}

void
Watchdog::Listen(RoutingHooks& hooks)
{
    const auto radio = FindRadio(*m_peer->node);
    m_overhearing.emplace(m_directory, ToNumber(radio->GetAddress()), Scrutinises());
    const auto phy = radio->GetPhy();
    phy->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&Watchdog::OnSent, this));
    phy->TraceConnectWithoutContext("MonitorSnifferRx", MakeCallback(&Watchdog::OnHeard, this));
    phy->TraceConnectWithoutContext("PhyRxPayloadBegin",
                                    MakeCallback(&Watchdog::OnPayloadBegin, this));
    phy->GetState()->TraceConnectWithoutContext("RxError",
                                                MakeCallback(&Watchdog::OnGarbled, this));
    if (Scrutinises())
    {
        phy->TraceConnectWithoutContext("PhyRxDrop", MakeCallback(&Watchdog::OnLost, this));
    }
    m_peer->settings.ratingTrace.ConnectWithoutContext(MakeCallback(&Watchdog::OnRating, this));
    m_peer->settings.evidenceTrace.ConnectWithoutContext(MakeCallback(&Watchdog::OnEvidence, this));
    if (const auto aodv = m_peer->node->GetObject<aodv::RoutingProtocol>())
    {
        UintegerValue limit;
        aodv->GetAttribute("RreqRateLimit", limit);
        m_requests.emplace(limit.Get());
        // First, so that it also counts what is then refused.
        hooks.admitControl.insert(hooks.admitControl.begin(),
                                  [this](const Packet& packet, const Ipv4Header& header) {
                                      OnControl(packet, header.GetSource());
                                      return true;
                                  });
    }
}

void
Watchdog::ConsultOracle()
{
    if (m_defence != ORACLE)
    {
        return;
    }
    const auto attacks = [](const Node& node) {
        const auto dropper = node.GetObject<Dropper>();
        return dropper && dropper->IsAttacker();
    };
    for (auto node = NodeList::Begin(); !attacks(*m_peer->node) && node != NodeList::End(); ++node)
    {
        if (const auto radio = attacks(**node) ? FindRadio(**node) : nullptr)
        {
            m_steering->SetCost(GetRadioAddress(*radio),
                                m_linkCost ? GetCost(0) : Steering::CUT_OFF);
        }
    }
}

} // namespace ns3::trust::detail
