// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-discovery.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <stdexcept>

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(Discovery);

void
Discovery::Search::OnReply(Lookup&, const Reply&)
{
}

void
Discovery::Search::OnClosed(Lookup&)
{
}

TypeId
Discovery::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::Discovery")
            .SetParent<Object>()
            .SetGroupName("Trust")
            .AddAttribute("Wanted",
                          "nr: a lookup ends once this many witnesses gave advice; 0 for all (in "
                          "sample, 20).",
                          UintegerValue(0),
                          toolkit::MakeSettingAccessor<UintegerValue>(&Discovery::m_wanted,
                                                                      "no peer asked for advice"),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("GiveUp",
                          "A query is given up once, of the round trips seen, only this share took "
                          "longer; 0 to wait for QueryTimeout.",
                          DoubleValue(0),
                          toolkit::MakeSettingAccessor<DoubleValue>(
                              &Discovery::m_giveUp,
                              "no peer saw enough answers: it takes 1 / GiveUp - 1 of them, and "
                              "the last 199 are kept"),
                          MakeDoubleChecker<double>(0, 0.5));
    return tid;
}

Discovery::Discovery(uint32_t usualWanted)
    : m_usualWanted(usualWanted)
{
}

Discovery::Plan
Discovery::GetPlan(uint32_t) const
{
    return {};
}

std::vector<PeerId>
Discovery::Refer(PeerId, uint32_t)
{
    return {};
}

void
Discovery::OnStart()
{
}

void
Discovery::OnRating(const Rating&, const Advice&)
{
}

void
Discovery::OnTold(PeerId, Context, const std::vector<Word>&)
{
}

std::size_t
Discovery::GetStateBytes() const
{
    return 0;
}

double
Discovery::GetGiveUp() const
{
    return m_giveUp.Peek();
}

uint32_t
Discovery::GetWanted() const
{
    return m_wanted.Read() > 0 ? m_wanted.Peek() : m_usualWanted;
}

void
Discovery::SetHost(Host& host)
{
    m_host = &host;
}

Discovery::Host&
Discovery::GetHost() const
{
    if (m_host == nullptr)
    {
        throw std::logic_error("GetHost was called before the discovery was given to a peer");
    }
    return *m_host;
}

} // namespace ns3::trust
