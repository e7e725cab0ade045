// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-forwarding-helper.h"

#include "../model/forwarding/trust-dropper.h"
#include "../model/forwarding/trust-watchdog.h"
#include "../model/support/trust-factory.h"
#include "monitor/trust-observatory.h"

#include "ns3/simulator.h"

namespace ns3::trust
{

DropperHelper::DropperHelper(const std::string& behaviour)
    : m_name(behaviour),
      m_behaviour(detail::MakeFactory(ServiceBehaviour::GetTypeId(), "provider", behaviour)),
      m_stream(detail::stream::FORWARDING)
{
}

void
DropperHelper::AddFlow(Ipv4Address source, Ipv4Address destination)
{
    m_flows.emplace(source, destination);
}

void
DropperHelper::EnableBlackhole()
{
    m_blackhole = true;
}

int64_t
DropperHelper::AssignStreams(int64_t stream)
{
    m_stream = stream;
    return 1;
}

void
DropperHelper::Install(const NodeContainer& nodes) const
{
    const uint64_t key = detail::Random(m_stream).Key();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        detail::Dropper::Plan plan{m_behaviour.Create<ServiceBehaviour>(),
                                   [] { return Simulator::Now().GetSeconds(); },
                                   m_flows.empty() ? std::nullopt : std::optional(m_flows),
                                   m_blackhole};
        plan.behaviour->Join({i, nodes.GetN(), key + nodes.Get(0)->GetId()});
        for (uint32_t a = 0; a < node->GetNApplications(); ++a)
        {
            if (const auto application = DynamicCast<TrustApplication>(node->GetApplication(a)))
            {
                detail::Peer& peer = detail::Peer::Of(*application);
                plan.clock = [&peer] { return peer.Now(); };
                peer.service = plan.behaviour;
                peer.community->providerRoles[peer.index] =
                    peer.community->providerRoleNames.size();
                peer.community->providerRoleNames.push_back(m_name);
            }
        }
        detail::Dropper::Install(node, plan);
    }
}

WatchdogHelper::WatchdogHelper()
{
    m_watchdog.SetTypeId(detail::Watchdog::GetTypeId());
}

void
WatchdogHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_watchdog.Set(name, value);
}

void
WatchdogHelper::Install(const ApplicationContainer& applications) const
{
    detail::Watchdog::Install(detail::GetPopulation(applications), m_watchdog);
}

} // namespace ns3::trust
