// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_RING_H
#define TRUST_MANAGER_RING_H

#include "../support/trust-hash.h"
#include "../support/trust-schedule.h"

#include "ns3/trust-discovery.h"

#include <algorithm>
#include <cmath>

namespace ns3::trust::detail
{

inline uint64_t
RingPosition(PeerId peer)
{
    return Hash(0, peer);
}

/** Which peers are score managers and how they are reached, all of which follows from hashing ids.
 */
class ManagerRing
{
  public:
    ManagerRing(uint32_t peers, const Discovery::Managers& settings)
        : m_settings(settings),
          m_isManager(peers)
    {
        for (PeerId peer = 0; peer < peers; ++peer)
        {
            m_ring.emplace_back(RingPosition(peer), peer);
        }
        std::sort(m_ring.begin(), m_ring.end());
        const uint32_t count = std::min(settings.count, peers);
        for (uint64_t i = 0; i < count; ++i)
        {
            m_managers.push_back(m_ring[i * peers / count].second);
            m_isManager[m_managers.back()] = true;
        }
    }

    PeerId GetManagerOf(PeerId target) const
    {
        return m_managers[Hash(1, target) % m_managers.size()];
    }

    const std::vector<PeerId>& GetManagers() const
    {
        return m_managers;
    }

    bool IsManager(PeerId peer) const
    {
        return peer < m_isManager.size() && m_isManager[peer];
    }

    const Discovery::Managers& GetSettings() const
    {
        return m_settings;
    }

    /** The finger of `from` that comes closest to `destination` without passing it. */
    PeerId GetNextHop(PeerId from, PeerId destination) const
    {
        const uint64_t distance = RingPosition(destination) - RingPosition(from);
        if (distance == 0)
        {
            return destination;
        }
        uint64_t finger = uint64_t{1} << 63;
        while (finger > distance)
        {
            finger >>= 1;
        }
        const auto successor = std::lower_bound(m_ring.begin(),
                                                m_ring.end(),
                                                std::pair{RingPosition(from) + finger, PeerId{0}});
        return (successor == m_ring.end() ? m_ring.front() : *successor).second;
    }

    /** How many query timeouts a request to a manager, and its reply, may take. */
    static double CountTimeouts(const Discovery::Managers& settings, uint32_t peers)
    {
        // A timeout covers two hops. Chord takes about log2(peers) at worst, and the reply one.
        return settings.chord ? (std::ceil(std::log2(peers)) + 3) / 2 : 1;
    }

    Time GetTimeout(const Time& queryTimeout) const
    {
        return Scale(queryTimeout, CountTimeouts(m_settings, m_ring.size()));
    }

  private:
    Discovery::Managers m_settings;
    std::vector<std::pair<uint64_t, PeerId>> m_ring; //!< Every peer, by position.
    std::vector<PeerId> m_managers;
    std::vector<bool> m_isManager;
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_RING_H
