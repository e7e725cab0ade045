// SPDX-License-Identifier: GPL-2.0-only

#include "trust-manager-ring.h"

#include "../peer/trust-peer.h"
#include "../support/trust-background.h"
#include "../support/trust-hash.h"
#include "../support/trust-schedule.h"
#include "trust-manager.h"

namespace ns3::trust::detail
{

static uint64_t
RingPosition(PeerId peer)
{
    return Hash(0, peer);
}

ManagerRing::ManagerRing(const std::vector<Peer*>& peers,
                         uint32_t count,
                         bool chord,
                         uint32_t epoch,
                         uint32_t quota)
    : m_peers(peers),
      m_chord(chord),
      m_epoch(epoch)
{
    for (const Peer* peer : peers)
    {
        m_ring.emplace_back(RingPosition(peer->index), peer->index);
    }
    std::sort(m_ring.begin(), m_ring.end());
    for (uint64_t i = 0; i < count; ++i)
    {
        Peer& peer = *peers[m_ring[i * peers.size() / count].second];
        m_managers.push_back(peer.index);
        peer.manager = std::make_unique<Manager>(peer, quota);
        m_steps = peer.manager->GetSteps();
    }
}

PeerId
ManagerRing::GetManagerOf(PeerId target) const
{
    return m_managers[Hash(1, target) % m_managers.size()];
}

bool
ManagerRing::IsManager(PeerId peer) const
{
    return m_peers[peer]->manager != nullptr;
}

PeerId
ManagerRing::GetNextHop(PeerId from, PeerId destination) const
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

double
ManagerRing::GetTimeoutFactor(bool chord, uint32_t peers)
{
    // A timeout covers two hops. Chord takes about log2(peers) at worst, and the reply one.
    return chord ? (std::ceil(std::log2(peers)) + 3) / 2 : 1;
}

Time
ManagerRing::GetTimeout() const
{
    return Scale(m_peers[0]->settings.queryTimeout, GetTimeoutFactor(m_chord, m_peers.size()));
}

void
ManagerRing::ScheduleSteps(Time interval) const
{
    for (uint32_t step = 0; step < m_steps; ++step)
    {
        for (const PeerId index : m_managers)
        {
            Peer* peer = m_peers[index];
            AfterOn(peer->node->GetId(), Scale(interval, step), [peer, step] {
                peer->manager->Step(step);
            });
        }
    }
}

void
ManagerRing::RunEpochsByClock()
{
    const PeerSettings& settings = m_peers[0]->settings;
    if (m_steps > 0)
    {
        InBackground(std::max(settings.warmUp - Simulator::Now(), Time()) +
                         Scale(settings.roundLength, m_epoch),
                     [this] { RepeatEpoch(); });
    }
}

void
ManagerRing::RepeatEpoch()
{
    if (!m_peers[0]->community->IsOver())
    {
        const Time length = Scale(m_peers[0]->settings.roundLength, m_epoch);
        ScheduleSteps(Scale(length, 1.0 / m_steps));
        InBackground(length, [this] { RepeatEpoch(); });
    }
}

void
ManagerRing::RunEpochBefore(uint32_t round, const std::function<void()>& goOn)
{
    if (m_steps == 0 || round % m_epoch != 0)
    {
        goOn();
        return;
    }
    const Time interval = m_peers[0]->settings.queryTimeout;
    ScheduleSteps(interval);
    After(Scale(interval, m_steps), goOn);
}

} // namespace ns3::trust::detail
