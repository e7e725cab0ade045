// SPDX-License-Identifier: GPL-2.0-only

#include "trust-discovery.h"

#include "ns3/uinteger.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Discovery);

void
Search::OnReferrals(Lookup&, const Asked&, const std::vector<Referral>&)
{
}

void
Search::OnClosed(Lookup&)
{
}

TypeId
Discovery::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::Discovery")
            .SetParent<Object>()
            .SetGroupName("Trust")
            .AddAttribute(
                "Wanted",
                "nr: a lookup ends once so many witnesses gave advice; 0 for all (in sample, 20).",
                UintegerValue(0),
                MakeUintegerAccessor(&Discovery::m_wanted),
                MakeUintegerChecker<uint32_t>());
    return tid;
}

void
Discovery::Found(const std::vector<Peer*>&) const
{
}

uint32_t
Discovery::GetWanted() const
{
    return m_wanted;
}

void
Discovery::Refer(Peer&, PeerId, uint32_t, std::vector<Referral>&)
{
}

void
Discovery::AfterDeal(Peer&, const Advice&)
{
}

} // namespace ns3::trust::detail
