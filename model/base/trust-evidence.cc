// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-evidence.h"

#include <algorithm>
#include <tuple>

namespace ns3::trust
{

Evidence::Evidence(double time,
                   std::vector<Recommendation> heard,
                   Context context,
                   std::vector<PeerId> candidates)
    : m_time(time),
      m_context(context),
      m_candidates(std::move(candidates))
{
    std::sort(m_candidates.begin(), m_candidates.end());
    m_candidates.erase(std::unique(m_candidates.begin(), m_candidates.end()), m_candidates.end());
    const auto key = [](const Recommendation& r) { return std::tie(r.target, r.witness); };
    std::stable_sort(heard.begin(), heard.end(), [&](const auto& a, const auto& b) {
        return key(a) < key(b);
    });
    const auto end = std::unique(heard.begin(), heard.end(), [&](const auto& a, const auto& b) {
        return key(a) == key(b);
    });
    for (auto first = heard.begin(); first != end;)
    {
        const auto last =
            std::find_if(first, end, [&](const auto& r) { return r.target != first->target; });
        m_targets.push_back(first->target);
        m_advice.emplace_back(first, last);
        first = last;
    }
}

double
Evidence::GetTime() const
{
    return m_time;
}

Context
Evidence::GetContext() const
{
    return m_context;
}

const Advice&
Evidence::About(PeerId target) const
{
    static const Advice none;
    const auto at = std::lower_bound(m_targets.begin(), m_targets.end(), target);
    return at != m_targets.end() && *at == target ? m_advice[at - m_targets.begin()] : none;
}

const std::vector<PeerId>&
Evidence::GetTargets() const
{
    return m_targets;
}

const std::vector<PeerId>&
Evidence::GetCandidates() const
{
    return m_candidates;
}

} // namespace ns3::trust
