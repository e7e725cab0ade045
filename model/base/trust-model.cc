// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-model.h"

#include "../support/trust-factory.h"

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(TrustModel);

TypeId
TrustModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::TrustModel").SetParent<Object>().SetGroupName("Trust");
    return tid;
}

Fields
TrustModel::GetFields() const
{
    return field::VALUE;
}

bool
TrustModel::IsWorthTelling(const Recommendation&) const
{
    return true;
}

std::vector<PeerId>
TrustModel::GetReferences(Context, double)
{
    return {};
}

void
TrustModel::Prepare(const Evidence&)
{
}

std::optional<double>
TrustModel::GetCredibility(PeerId, double)
{
    return std::nullopt;
}

std::optional<double>
TrustModel::GetUsefulness(PeerId witness, double now)
{
    return GetCredibility(witness, now);
}

std::optional<double>
TrustModel::GetUncertainty(PeerId, const Evidence&)
{
    return std::nullopt;
}

std::optional<std::size_t>
TrustModel::GetStateBytes() const
{
    return std::nullopt;
}

bool
TrustModel::GivesProbability() const
{
    return true;
}

std::vector<std::string>
TrustModel::GetIntermediateNames() const
{
    return {};
}

std::optional<double>
TrustModel::GetIntermediate(const std::string&, PeerId, const Evidence&)
{
    return std::nullopt;
}

PeerId
TrustModel::GetOwnId() const
{
    return m_ownId;
}

void
TrustModel::SetOwnId(PeerId id)
{
    m_ownId = id;
}

Ptr<TrustModel>
CreateModel(const std::string& spec)
{
    return detail::MakeFactory(TrustModel::GetTypeId(), "model", spec).Create<TrustModel>();
}

} // namespace ns3::trust
