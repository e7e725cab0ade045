// SPDX-License-Identifier: GPL-2.0-only

#include "trust-forwarding-helper.h"

#include "../model/base/trust-composite-behaviour.h"
#include "../model/forwarding/trust-dropper.h"
#include "../model/forwarding/trust-watchdogs.h"
#include "../model/support/trust-factory.h"
#include "../model/support/trust-schedule.h"
#include "../model/support/trust-streams.h"
#include "../model/support/trust-text.h"
#include "install/trust-droppers.h"
#include "install/trust-limits.h"

#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"

namespace ns3::trust
{

/** Of attackers that are installed after them. */
static void
TellOracles()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        detail::ConsultOracle(*node);
    }
}

DropperHelper::DropperHelper(const std::string& behaviour)
    : m_name(behaviour),
      m_behaviour(detail::MakeFactory(ServiceBehaviour::GetTypeId(), "provider", behaviour)),
      m_stream(detail::stream::FORWARDING)
{
}

void
DropperHelper::SetClock(Time start, Time unit)
{
    if (!unit.IsStrictlyPositive())
    {
        throw InputError("the unit of a dropper's clock must be a positive time");
    }
    m_clock.emplace(start, unit);
}

void
DropperHelper::AddFlow(Ipv4Address source, Ipv4Address destination)
{
    m_flows.emplace(source, destination);
}

void
DropperHelper::EnableBlackhole()
{
    Enable(detail::Dropper::BLACKHOLE);
}

void
DropperHelper::EnableFlooding(double rate)
{
    detail::RequireBetween("the rate of a flood",
                           rate,
                           detail::Dropper::LEAST_FLOOD_RATE,
                           detail::Dropper::MOST_FLOOD_RATE);
    Enable(detail::Dropper::FLOOD);
    m_floodRate = rate;
}

void
DropperHelper::EnableWormhole()
{
    Enable(detail::Dropper::WORMHOLE);
}

void
DropperHelper::Enable(int attack)
{
    if (m_attack != detail::Dropper::DROP && m_attack != attack)
    {
        throw InputError(
            "a DropperHelper makes one kind of attacker; take another, for other nodes");
    }
    m_attack = attack;
}

auto
DropperHelper::GetTactics() const
{
    return detail::Dropper::Tactics{static_cast<detail::Dropper::Attack>(m_attack),
                                    m_flows.empty() ? std::nullopt : std::optional(m_flows),
                                    m_floodRate};
}

int64_t
DropperHelper::AssignStreams(int64_t stream)
{
    m_stream = detail::OfferStreams(stream, "DropperHelper");
    return 1;
}

void
DropperHelper::Install(const NodeContainer& nodes) const
{
    // Groups are kept apart by their first node, so all can use the one stream.
    detail::ClaimStreams(m_stream);
    const uint64_t key = detail::Random(m_stream).Key();
    const auto create = [&](uint32_t index) {
        auto behaviour = m_behaviour.Create<ServiceBehaviour>();
        behaviour->Join({index, nodes.GetN(), key + nodes.Get(0)->GetId()});
        return behaviour;
    };
    const auto times = m_clock.value_or(std::pair{Time(), Seconds(1)});
    const auto clock = [start = times.first, unit = times.second] {
        return std::max(Simulator::Now() - start, Time()).GetDouble() / unit.GetDouble();
    };
    std::vector<detail::Dropper::Plan> plans;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        plans.push_back({nodes.Get(i), create(i), clock});
        if (!detail::CompositeBehaviour::ListReputationWatchers(*plans[i].behaviour).empty())
        {
            throw InputError("the dropper " + m_name +
                             " looks up its reputation, which only a peer's role can; give it to "
                             "TrustHelper::SetProviders, and call InstallOnProviders");
        }
    }
    detail::Dropper::Install(plans, GetTactics());
    TellOracles();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        const auto role = CreateObject<detail::DropperRole>();
        role->name = m_name;
        role->clockChosen = m_clock.has_value();
        std::tie(role->clockStart, role->clockUnit) = times;
        role->behaviour = create(i);
        node->AggregateObject(role);
        if (detail::PeerStack* peer = detail::FindPeer(*node))
        {
            detail::AdoptDropper(*peer);
        }
    }
    detail::WarnOfUnreadSettingsAtTheEnd(nodes);
}

void
DropperHelper::InstallOnProviders(const ApplicationContainer& applications) const
{
    detail::ClaimStreams(m_stream);
    detail::Dropper::InstallByRole(detail::Population::OfAll(applications).peers, GetTactics());
    TellOracles();
}

WatchdogHelper::WatchdogHelper()
{
    m_watchdog.SetTypeId(detail::Watchdog::GetTypeId());
}

WatchdogHelper::WatchdogHelper(const std::string& defence)
    : WatchdogHelper()
{
    detail::RequireOneOf("defence", defence, {"shun", "route", "oracle"});
    m_watchdog.Set("Defence", StringValue(defence));
}

void
WatchdogHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_watchdog.Set(name, value);
}

void
WatchdogHelper::Install(const ApplicationContainer& applications) const
{
    detail::InstallWatchdogs(detail::Population::FindPeers(applications), m_watchdog);
}

} // namespace ns3::trust
