// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUND_TRIPS_H
#define TRUST_ROUND_TRIPS_H

#include "ns3/nstime.h"

#include <algorithm>
#include <array>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace ns3::trust::detail
{

/**
 * How long a peer's latest answers took. Those that came after their lookup had ended count too,
 * or each early end would make the next one earlier.
 */
class RoundTrips
{
  public:
    /** An answer counts until `limit` has passed. `open` queries are timed apart from the others.
     */
    void NoteQuery(uint32_t id, bool open, const Time& now, const Time& limit)
    {
        while (!m_queries.empty() && m_queries.begin()->second.expiry < now)
        {
            m_queries.erase(m_queries.begin());
        }
        m_queries[id] = {now, now + limit, open};
    }

    void NoteReply(uint32_t id, const Time& now)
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

    /**
     * A wait that at most this share of answers will exceed, if they are like those seen: of n, the
     * k-th longest is exceeded with probability k / (n + 1). Nothing if too few were seen.
     */
    std::optional<Time> GetWait(bool open, double share) const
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

  private:
    struct Query
    {
        Time sent;
        Time expiry;
        bool open;
    };

    std::map<uint32_t, Query> m_queries;
    std::array<std::deque<int64_t>, 2> m_seen; //!< Time steps, by `open`.
};

} // namespace ns3::trust::detail

#endif // TRUST_ROUND_TRIPS_H
