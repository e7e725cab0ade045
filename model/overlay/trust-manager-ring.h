// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_RING_H
#define TRUST_MANAGER_RING_H

#include "ns3/trust-discovery.h"

namespace ns3::trust::detail
{

/** Which peers are score managers and how they are reached, all of which follows from hashing ids.
 */
class ManagerRing
{
  public:
    ManagerRing(uint32_t peers, const Discovery::Managers& settings);

    PeerId GetManagerOf(PeerId target) const;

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
    PeerId GetNextHop(PeerId from, PeerId destination) const;

    /** How many query timeouts a request to a manager, and its reply, may take. */
    static double CountTimeouts(const Discovery::Managers& settings, uint32_t peers);

    Time GetTimeout(const Time& queryTimeout) const;

  private:
    Discovery::Managers m_settings;
    std::vector<std::pair<uint64_t, PeerId>> m_ring; //!< Every peer, by position.
    std::vector<PeerId> m_managers;
    std::vector<bool> m_isManager;
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_RING_H
