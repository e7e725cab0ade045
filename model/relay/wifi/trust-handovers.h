// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HANDOVERS_H
#define TRUST_HANDOVERS_H

#include "../trust-overhearing.h"
#include "trust-audibility.h"
#include "trust-radio-directory.h"
#include "trust-reordering.h"
#include "trust-wifi-frame.h"

#include "ns3/nstime.h"
#include "ns3/trust-types.h"

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>

namespace ns3::trust::detail
{

/**
 * Follows the packets that a node hands to its neighbours, from the frames that its radio sends and
 * hears. With `scrutiny` it also follows those that it hears others hand over, and weighs each miss
 * by how well it hears the relay.
 */
class Handovers : public Overhearing
{
  public:
    Handovers(std::shared_ptr<const RadioDirectory> directory, uint64_t ownMac, bool scrutiny)
        : m_directory(std::move(directory)),
          m_ownMac(ownMac),
          m_scrutiny(scrutiny),
          m_reordering(ownMac)
    {
    }

    void OnSent(const WifiFrame& frame, Time now);
    /** Signal-to-noise ratios are those that the frames' power would have in 20 MHz. */
    void OnHeard(const WifiFrame& frame, double signalDbm, double snrDb, Time now);

    /**
     * A frame that could not be decoded, of which a radio still knows the length and the strength.
     * A relay that is near its next hop sends at a rate that its last hop cannot follow, so a
     * packet that the frame may have held is not a miss.
     */
    void OnGarbled(uint32_t bytes, double snrDb);

    /**
     * Two frames met at this radio, or one came as it sent. A relay is as a rule the next to send,
     * so a packet that it has just taken is not a miss. Flows of one rate can collide at every
     * packet.
     */
    void OnCollision(Time now);

    /** With scrutiny a packet's time is up sooner, while relays are heard to be quick. */
    void Settle(Time now,
                Time patience,
                const std::function<void(PeerId, const Outcomes&)>& onSettled) override;
    std::vector<PeerId> GetNeighbours(Time since) const override;

  private:
    struct Handover
    {
        Reordering::Link link;
        PeerId to;
        IpHead packet;
        Time time;
        uint16_t sequence{0};
        bool acknowledged{false};
        bool forwarded{false};
        bool excused{false};
        bool settled{false};
        double snrDb{0}; //!< Of the acknowledgement.
    };

    Handover* Find(PeerId to, const IpHead& packet);
    bool MustBeHeardOnward(PeerId to, const IpHead& packet) const;
    bool WaitedForArp(const Handover& handover) const;
    void NoteRouteError(PeerId relay, uint32_t unreachable);
    void NoteHandovers(const WifiFrame& frame, Time now);
    void OnAcknowledged(const WifiFrame& ack, const std::optional<WifiFrame>& sent, double snrDb);

    std::shared_ptr<const RadioDirectory> m_directory;
    uint64_t m_ownMac;
    bool m_scrutiny;
    Reordering m_reordering;
    std::deque<Handover> m_handovers;
    std::optional<WifiFrame> m_lastSent;      //!< The data frame that a plain ACK would be for.
    std::optional<WifiFrame> m_lastOverheard; //!< As that, for another node.
    Time m_overheardAt;
    Audibility m_audibility;
    double m_slowestSeconds{0}; //!< That a relay has lately taken.
    std::map<PeerId, Time> m_lastHeard;
    std::map<PeerId, Time> m_lastArpRequest;
};

/** Handovers that listens to the radio. */
std::unique_ptr<Overhearing> OverhearOnWifi(const WifiNetDevice& radio,
                                            std::shared_ptr<const RadioDirectory> directory,
                                            bool scrutiny);

} // namespace ns3::trust::detail

#endif // TRUST_HANDOVERS_H
