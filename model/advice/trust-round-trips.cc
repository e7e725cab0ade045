// SPDX-License-Identifier: GPL-2.0-only

#include "trust-round-trips.h"

#include <algorithm>
#include <functional>
#include <vector>

namespace ns3::trust::detail
{

void
RoundTrips::NoteQuery(uint32_t id, bool open, const Time& now, const Time& limit)
{
    while (!m_queries.empty() && m_queries.begin()->second.expiry < now)
    {
        m_queries.erase(m_queries.begin());
    }
    m_queries[id] = {now, now + limit, open};
}

void
RoundTrips::NoteReply(uint32_t id, const Time& now)
{
    constexpr std::size_t MOST_SEEN = 199;
    const auto query = m_queries.find(id);
    if (query == m_queries.end() || query->second.expiry < now)
    {
        return;
    }
    auto& seen = m_seen[query->second.open ? 1 : 0];
    if (seen.size() == MOST_SEEN)
    {
        seen.pop_front();
    }
    seen.push_back((now - query->second.sent).GetTimeStep());
}

std::optional<Time>
RoundTrips::GetWait(bool open, double share) const
{
    const auto& seen = m_seen[open ? 1 : 0];
    const auto longer = static_cast<std::size_t>(share * (seen.size() + 1) + 1e-9);
    if (longer == 0)
    {
        return std::nullopt;
    }
    std::vector<int64_t> steps(seen.begin(), seen.end());
    std::nth_element(steps.begin(), steps.begin() + longer - 1, steps.end(), std::greater<>());
    return TimeStep(steps[longer - 1] + 1); // An answer that takes just as long is in time.
}

} // namespace ns3::trust::detail
