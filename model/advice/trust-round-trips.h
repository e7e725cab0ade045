// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROUND_TRIPS_H
#define TRUST_ROUND_TRIPS_H

#include "ns3/nstime.h"

#include <array>
#include <deque>
#include <map>
#include <optional>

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
    void NoteQuery(uint32_t id, bool open, const Time& now, const Time& limit);
    void NoteReply(uint32_t id, const Time& now);

    /**
     * A wait that at most this share of answers will exceed, if they are like those seen: of n, the
     * k-th longest is exceeded with probability k / (n + 1). Nothing if too few were seen.
     */
    std::optional<Time> GetWait(bool open, double share) const;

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
