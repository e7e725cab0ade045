// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OVERHEARING_H
#define TRUST_OVERHEARING_H

#include "trust-wifi-frame.h"

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <deque>
#include <map>
#include <memory>
#include <unordered_map>

namespace ns3::trust::detail
{

/** The peers' link and network addresses. Pairs are never learnt from frames: a forwarded frame
 * would mislead. */
struct RadioDirectory
{
    std::unordered_map<uint64_t, PeerId> byMac;
    std::unordered_map<uint32_t, PeerId> byIp;
    std::vector<uint32_t> ips;
};

/** Follows the packets that a node hands to its neighbours, from the frames that its radio sends
 * and hears. */
class Overhearing
{
  public:
    struct Outcomes
    {
        uint32_t forwarded{0};
        uint32_t missed{0};
    };

    Overhearing(std::shared_ptr<const RadioDirectory> directory, uint64_t ownMac)
        : m_directory(std::move(directory)),
          m_ownMac(ownMac)
    {
    }

    void OnSent(const WifiFrame& frame, Time now);
    void OnHeard(const WifiFrame& frame, Time now);

    /** Settle the packets handed over before `cutoff`, and add them to each neighbour's outcomes.
     */
    void Settle(Time cutoff, std::map<PeerId, Outcomes>& outcomes);

    /** Those heard since then. */
    std::vector<PeerId> GetNeighbours(Time since) const;

  private:
    struct Handover
    {
        PeerId to;
        IpHead packet;
        Time time;
        bool acknowledged{false};
        bool forwarded{false};
    };

    Handover* Find(PeerId to, const IpHead& packet);

    std::shared_ptr<const RadioDirectory> m_directory;
    uint64_t m_ownMac;
    std::deque<Handover> m_handovers;
    bool m_awaitingAck{false}; //!< For the last of them.
    std::map<PeerId, Time> m_lastHeard;
};

} // namespace ns3::trust::detail

#endif // TRUST_OVERHEARING_H
