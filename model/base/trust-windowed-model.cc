// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-windowed-model.h"

#include "ns3/double.h"
#include "ns3/trust-counts.h"

#include <cmath>

namespace ns3::trust::toolkit
{

NS_OBJECT_ENSURE_REGISTERED(WindowedModel);

TypeId
WindowedModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::WindowedModel")
                            .SetParent<TrustModel>()
                            .SetGroupName("Trust")
                            .AddAttribute("Decay",
                                          "Factor by which a record's weight falls each round.",
                                          DoubleValue(0.9),
                                          MakeDoubleAccessor(&WindowedModel::m_decay),
                                          MakeDoubleChecker<double>(0, 1))
                            .AddAttribute("Window",
                                          "How long a record is kept, in rounds.",
                                          DoubleValue(100),
                                          MakeDoubleAccessor(&WindowedModel::m_window),
                                          MakeDoubleChecker<double>(1e-6));
    return tid;
}

void
WindowedModel::Observe(const Rating& rating, const Advice&)
{
    m_ratings.Add(rating.target, rating.context, {rating.time, rating.value}, m_window);
}

std::optional<WindowedModel::Experience>
WindowedModel::GetExperience(PeerId target, Context context, double now)
{
    return m_ratings.Get(target, context, now, m_window, [this](const auto& ratings) {
        const double newest = ratings.back().time;
        Mean trust;
        for (const TimedRating& r : ratings)
        {
            trust.Add(r.value, Weight(r.time, newest));
        }
        const double direct = trust.Get();
        Mean deviation;
        deviation.weight = trust.weight;
        for (const TimedRating& r : ratings)
        {
            if (r.value != direct)
            {
                deviation.sum += Weight(r.time, newest) * std::abs(r.value - direct);
            }
        }
        return Experience{direct, deviation.Get(), static_cast<double>(ratings.size())};
    });
}

double
WindowedModel::Weight(double time, double newest) const
{
    return std::pow(m_decay, newest - time);
}

double
WindowedModel::GetWindow() const
{
    return m_window;
}

std::optional<std::size_t>
WindowedModel::GetStateBytes() const
{
    return m_ratings.GetBytes();
}

} // namespace ns3::trust::toolkit
