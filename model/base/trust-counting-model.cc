// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-counting-model.h"

#include "ns3/boolean.h"
#include "ns3/double.h"

#include <cmath>

namespace ns3::trust::toolkit
{

NS_OBJECT_ENSURE_REGISTERED(CountingModel);

TypeId
CountingModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::trust::CountingModel")
            .SetParent<TrustModel>()
            .SetGroupName("Trust")
            .AddAttribute("Forgetting",
                          "Factor by which counts fall each round; 1 forgets nothing.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&CountingModel::m_forgetting),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "PoolOwnCounts",
                "Whether own counts enter the estimate, or serve only to judge witnesses.",
                BooleanValue(true),
                MakeBooleanAccessor(&CountingModel::m_poolOwnCounts),
                MakeBooleanChecker());
    return tid;
}

Fields
CountingModel::GetFields() const
{
    return field::VALUE | field::COUNT;
}

void
CountingModel::Observe(const Rating& rating, const Advice&)
{
    DatedCounts& own = m_own.Get(rating.target, rating.context);
    own = {Fade(own, rating.time), rating.time};
    own.counts.Add(rating.value, 1 - rating.value);
}

std::optional<Recommendation>
CountingModel::Recommend(PeerId target, Context context, double now)
{
    return GetOwn(target, context, now).Recommend();
}

std::optional<std::size_t>
CountingModel::GetStateBytes() const
{
    return m_own.GetBytes();
}

Counts
CountingModel::GetOwn(PeerId target, Context context, double now)
{
    const DatedCounts* own = m_own.Find(target, context);
    return own != nullptr ? Fade(*own, now) : Counts{};
}

Counts
CountingModel::GetPooledOwn(PeerId target, const Evidence& evidence)
{
    return m_poolOwnCounts ? GetOwn(target, evidence.GetContext(), evidence.GetTime()) : Counts{};
}

double
CountingModel::GetLastDealTime(PeerId target, Context context)
{
    const DatedCounts* own = m_own.Find(target, context);
    return own != nullptr ? own->time : 0;
}

void
CountingModel::ReplaceOwn(PeerId target, Context context, const Counts& counts)
{
    m_own.Get(target, context).counts = counts;
}

std::vector<PeerId>
CountingModel::GetKnown(Context context, double now)
{
    std::vector<std::pair<double, PeerId>> known;
    m_own.ForEach(context, [&](PeerId peer, const DatedCounts& own) {
        if (const double total = Fade(own, now).Total(); total > 0)
        {
            known.emplace_back(total, peer);
        }
    });
    return HeaviestFirst(std::move(known));
}

Counts
CountingModel::Fade(const DatedCounts& dated, double now) const
{
    const double factor = m_forgetting < 1 ? std::pow(m_forgetting, now - dated.time) : 1;
    return {dated.counts.good * factor, dated.counts.bad * factor};
}

} // namespace ns3::trust::toolkit
