// SPDX-License-Identifier: GPL-2.0-only

#include "trust-node-presence.h"

#include "trust-direct-net-device.h"
#include "trust-radio-graph.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(NodePresence);
NS_OBJECT_ENSURE_REGISTERED(PresenceLossModel);

TypeId
NodePresence::GetTypeId()
{
    static TypeId tid = DeclareType<NodePresence, Object>("NodePresence");
    return tid;
}

bool
NodePresence::IsAway(const Object& object)
{
    const auto presence = object.GetObject<NodePresence>();
    return presence && presence->m_absences != decltype(m_absences){};
}

bool
NodePresence::IsAwayBy(const Node& node, Absence why)
{
    const auto presence = node.GetObject<NodePresence>();
    return presence && presence->m_absences[static_cast<std::size_t>(why)] > 0;
}

bool
NodePresence::Change(Ptr<Node> node, Absence why, int absences)
{
    if (!node->GetObject<NodePresence>())
    {
        node->AggregateObject(CreateObject<NodePresence>());
    }
    node->GetObject<NodePresence>()->m_absences[static_cast<std::size_t>(why)] += absences;
    const bool present = !IsAway(*node);
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = node->GetDevice(i);
        if (const auto direct = DynamicCast<DirectNetDevice>(device))
        {
            direct->SetPresent(present);
        }
        if (const auto graph =
                device->GetChannel() ? device->GetChannel()->GetObject<RadioGraph>() : nullptr)
        {
            graph->SetPresent(graph->GetIndex(*node), present);
        }
    }
    return present;
}

TypeId
PresenceLossModel::GetTypeId()
{
    static TypeId tid = DeclareType<PresenceLossModel, PropagationLossModel>("PresenceLossModel");
    return tid;
}

double
PresenceLossModel::DoCalcRxPower(double txPowerDbm,
                                 Ptr<MobilityModel> a,
                                 Ptr<MobilityModel> b) const
{
    constexpr double SILENCE_DBM = -1000; // As RangePropagationLossModel's.
    return txPowerDbm > SILENCE_DBM && (NodePresence::IsAway(*a) || NodePresence::IsAway(*b))
               ? SILENCE_DBM
               : txPowerDbm;
}

int64_t
PresenceLossModel::DoAssignStreams(int64_t)
{
    return 0;
}

} // namespace ns3::trust::detail
