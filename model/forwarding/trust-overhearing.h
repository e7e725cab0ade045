// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_OVERHEARING_H
#define TRUST_OVERHEARING_H

#include "trust-wifi-frame.h"

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <deque>
#include <map>
#include <memory>
#include <optional>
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
    std::vector<bool> hasOtherLinks; //!< By peer.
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
    /** Signal-to-noise ratios are those that the frames' power would have in 20 MHz. */
    void OnHeard(const WifiFrame& frame, double snrDb, Time now);

    /**
     * A frame that could not be decoded, of which a radio still knows the length and the strength.
     * A relay that is near its next hop sends at a rate that its last hop cannot follow, so a
     * packet that the frame may have held is not a miss.
     */
    void OnGarbled(uint32_t bytes, double snrDb);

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
        uint16_t sequence{0};
        uint8_t trafficId{0};
        bool acknowledged{false};
        bool forwarded{false};
        bool excused{false};
        double snrDb{0}; //!< Of the acknowledgement.
    };

    Handover* Find(PeerId to, const IpHead& packet);
    bool MustBeHeardOnward(PeerId to, const IpHead& packet) const;
    bool WaitedForArp(const Handover& handover) const;
    void OnAcknowledged(const WifiFrame& ack, double snrDb);

    std::shared_ptr<const RadioDirectory> m_directory;
    uint64_t m_ownMac;
    std::deque<Handover> m_handovers;
    std::optional<WifiFrame> m_lastSent; //!< The data frame that a plain ACK would be for.
    std::map<PeerId, Time> m_lastHeard;
    std::map<PeerId, Time> m_lastArpRequest;
};

} // namespace ns3::trust::detail

#endif // TRUST_OVERHEARING_H
