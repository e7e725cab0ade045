// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_RING_H
#define TRUST_MANAGER_RING_H

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <functional>

namespace ns3::trust::detail
{

class Manager;
struct Peer;

/** Which peers are score managers and how they are reached, all of which follows from hashing ids.
 */
class ManagerRing
{
  public:
    /** Makes managers of `count` of the peers. `epoch` is in rounds; `quota` is each Manager's. */
    ManagerRing(const std::vector<Peer*>& peers,
                uint32_t count,
                bool chord,
                uint32_t epoch,
                uint32_t quota);

    PeerId GetManagerOf(PeerId target) const;

    const std::vector<PeerId>& GetManagers() const
    {
        return m_managers;
    }

    bool IsManager(PeerId peer) const;

    /** In rounds. */
    uint32_t GetEpoch() const
    {
        return m_epoch;
    }

    bool UsesChord() const
    {
        return m_chord;
    }

    /** The finger of `from` that comes closest to `destination` without passing it. */
    PeerId GetNextHop(PeerId from, PeerId destination) const;

    /** How many query timeouts a request to a manager, and its reply, may take. */
    static double GetTimeoutFactor(bool chord, uint32_t peers);
    Time GetTimeout() const;

    /** Where rounds follow the clock: run one epoch after another, with their steps spread evenly.
     */
    void RunEpochsByClock();
    /** Where they do not: if an epoch ends before this round, run it. Then go on. */
    void RunEpochBefore(uint32_t round, const std::function<void()>& goOn);

  private:
    void ScheduleSteps(Time interval) const;
    void RepeatEpoch();

    std::vector<Peer*> m_peers;
    std::vector<std::pair<uint64_t, PeerId>> m_ring; //!< Every peer, by position.
    std::vector<PeerId> m_managers;
    bool m_chord;
    uint32_t m_epoch;
    uint32_t m_steps{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_RING_H
