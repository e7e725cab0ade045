// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REORDERING_H
#define TRUST_REORDERING_H

#include "trust-wifi-frame.h"

#include <map>
#include <optional>
#include <set>
#include <tuple>

namespace ns3::trust::detail
{

/**
 * Under a Block Ack agreement a radio passes frames up in order, so one that it lacks holds back
 * those behind it, until its window moves on (IEEE 802.11-2020, 10.25.6.6). This follows the window
 * of each link of QoS frames, from what one radio hears.
 */
class Reordering
{
  public:
    /** The sender's and the receiver's addresses, and the traffic id. */
    using Link = std::tuple<uint64_t, uint64_t, uint8_t>;

    explicit Reordering(uint64_t ownMac)
        : m_ownMac(ownMac)
    {
    }

    /** A frame that is no plain ACK. */
    void OnFrame(const WifiFrame& frame);
    void OnAcknowledged(const Link& link, uint16_t sequence);
    /** The frame's packet was sent on, so nothing before it is waited for. */
    void OnPassed(const Link& link, uint16_t sequence);
    bool MayHold(const Link& link, uint16_t sequence) const;

  private:
    struct Window
    {
        void Restart(uint16_t first);
        void Receive(uint16_t sequence);
        void MoveTo(uint16_t first);

        uint16_t awaited{0};
        uint16_t size{64};
        std::set<uint16_t> held;
        std::optional<uint16_t> proposed; //!< The first number, by the last request.
        bool agreed{false};
    };

    uint64_t m_ownMac;
    std::map<Link, Window> m_windows;
};

} // namespace ns3::trust::detail

#endif // TRUST_REORDERING_H
