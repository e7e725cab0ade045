// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-link-cost.h"

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(LinkCost);

TypeId
LinkCost::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::LinkCost").SetParent<Object>().SetGroupName("Trust");
    return tid;
}

} // namespace ns3::trust
