// SPDX-License-Identifier: GPL-2.0-only

#include "trust-feature-vector.h"

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

void
FeatureVector::NoteLookup(double trust)
{
    ++m_window.lookups;
    m_window.trust = trust;
}

void
FeatureVector::NoteRating(const Rating& rating)
{
    m_window.own.mean.Add(rating.value);
    m_window.own.latest = rating.value;
    m_window.own.latestTime = rating.time;
}

void
FeatureVector::NoteAdvice(const Advice& advice)
{
    for (const Recommendation& said : advice)
    {
        m_window.advice[said.witness] = said.value;
    }
}

void
FeatureVector::NoteOverheard(Overheard what, double amount)
{
    m_shunned = what == Overheard::SHUNNED || (m_shunned && what != Overheard::RELEASED);
    if (what != Overheard::RELEASED)
    {
        m_window.overheard[static_cast<std::size_t>(what)] += amount;
    }
}

void
FeatureVector::AppendFeatures(double start, bool watched, std::vector<double>& row) const
{
    row.insert(row.end(),
               {m_window.lookups,
                m_window.trust,
                m_window.own.mean.weight,
                m_window.own.mean.Get(NAN),
                m_earlier.mean.weight,
                m_earlier.mean.Get(NAN),
                m_earlier.latest,
                start - m_earlier.latestTime});
    AppendAdvice(row);
    for (const double count : m_window.overheard)
    {
        row.push_back(watched ? count : NAN);
    }
    row.push_back(watched ? static_cast<double>(m_shunned) : NAN);
}

void
FeatureVector::AppendAdvice(std::vector<double>& row) const
{
    std::vector<double> values;
    toolkit::Mean mean;
    for (const auto& [witness, value] : m_window.advice)
    {
        values.push_back(value);
        mean.Add(value);
    }
    row.push_back(mean.weight);
    if (values.empty())
    {
        row.insert(row.end(), 5, NAN);
        return;
    }
    toolkit::Mean variance;
    for (const double value : values)
    {
        variance.Add(std::pow(value - mean.Get(), 2));
    }
    std::sort(values.begin(), values.end());
    row.insert(row.end(),
               {mean.Get(),
                std::sqrt(variance.Get()),
                values.front(),
                (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2,
                values.back()});
}

void
FeatureVector::CloseWindow()
{
    if (const Ratings own = std::exchange(m_window, {}).own; own.mean.weight > 0)
    {
        m_earlier = {{m_earlier.mean.sum + own.mean.sum, m_earlier.mean.weight + own.mean.weight},
                     own.latest,
                     own.latestTime};
    }
}

} // namespace ns3::trust::detail
