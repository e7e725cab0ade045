// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SEEN_QUERIES_H
#define TRUST_SEEN_QUERIES_H

#include "ns3/nstime.h"
#include "ns3/trust-lookup-result.h"

#include <boost/container/flat_set.hpp>

#include <optional>

namespace ns3::trust::detail
{

/**
 * The open queries that a peer has met. None is forgotten while copies of it may still be on their
 * way, since it would then be forwarded and answered again.
 */
class SeenQueries
{
  public:
    /** The most new queries within one lifetime. */
    static constexpr std::size_t MOST = 65536;

    /** Why the query must be dropped; nothing if it is new. */
    std::optional<DropReason> Add(PeerId sender, uint32_t id, const Time& now, const Time& lifetime)
    {
        constexpr std::size_t FEWEST = 1024; // Kept however old, for copies that sat in a queue.
        const uint64_t key = uint64_t{sender} << 32 | id;
        if (m_newer.contains(key) || m_older.contains(key))
        {
            return DropReason::DUPLICATE;
        }
        if (m_newer.size() >= FEWEST && now.GetTimeStep() - m_newerSince >= lifetime.GetTimeStep())
        {
            m_older.swap(m_newer);
            m_newer.clear();
            m_newerSince = now.GetTimeStep();
        }
        if (m_newer.size() == MOST)
        {
            return DropReason::OVERLOAD;
        }
        m_newer.insert(key);
        return std::nullopt;
    }

    std::size_t GetSize() const
    {
        return m_newer.size() + m_older.size();
    }

  private:
    boost::container::flat_set<uint64_t> m_newer;
    boost::container::flat_set<uint64_t> m_older;
    int64_t m_newerSince{0}; //!< Time step.
};

} // namespace ns3::trust::detail

#endif // TRUST_SEEN_QUERIES_H
