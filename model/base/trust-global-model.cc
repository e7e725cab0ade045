// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-global-model.h"

namespace ns3::trust
{

NS_OBJECT_ENSURE_REGISTERED(GlobalModel);

TypeId
GlobalModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::GlobalModel").SetParent<TrustModel>().SetGroupName("Trust");
    return tid;
}

uint32_t
GlobalModel::GetPreTrustedCount() const
{
    return 0;
}

Fields
GlobalModel::GetPublishedFields() const
{
    return field::VALUE | field::COUNT;
}

void
GlobalModel::Observe(const Rating& rating, const Advice&)
{
    m_own.Get(rating.target, rating.context).Add(rating.value, 1 - rating.value);
}

std::optional<Recommendation>
GlobalModel::Recommend(PeerId target, Context context, double)
{
    const toolkit::Counts* own = m_own.Find(target, context);
    return own != nullptr ? own->Recommend() : std::nullopt;
}

std::optional<Recommendation>
GlobalModel::Publish(const Rating& rating)
{
    return Recommend(rating.target, rating.context, rating.time);
}

double
GlobalModel::Evaluate(PeerId target, const Evidence& evidence)
{
    const Advice& scores = evidence.About(target);
    return scores.empty() ? EvaluateAlone(target, evidence) : scores[0].value;
}

double
GlobalModel::EvaluateAlone(PeerId target, const Evidence& evidence)
{
    const toolkit::Counts* own = m_own.Find(target, evidence.GetContext());
    return own != nullptr ? own->Ratio() : 0.5;
}

std::optional<std::size_t>
GlobalModel::GetStateBytes() const
{
    return m_own.GetBytes();
}

toolkit::PeerTable<toolkit::Counts>&
GlobalModel::GetOwnCounts()
{
    return m_own;
}

} // namespace ns3::trust
