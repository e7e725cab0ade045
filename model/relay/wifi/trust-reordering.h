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

inline uint16_t
AddToSequence(uint16_t sequence, int steps)
{
    return (sequence + steps + SEQUENCE_NUMBERS) % SEQUENCE_NUMBERS;
}

/** Negative if `sequence` is the earlier. */
inline int
CountSteps(uint16_t from, uint16_t sequence)
{
    const int steps = AddToSequence(sequence, -from);
    return steps < SEQUENCE_NUMBERS / 2 ? steps : steps - SEQUENCE_NUMBERS;
}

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
    void OnFrame(const WifiFrame& frame)
    {
        const Link forth{frame.transmitter, frame.receiver, frame.trafficId};
        const Link back{frame.receiver, frame.transmitter, frame.trafficId};
        if (frame.kind == WifiFrame::DATA && frame.qos && m_windows.count(forth) == 0)
        {
            // Who has not heard a link from its first frame cannot know that none is lacking.
            m_windows[forth].awaited = frame.sequence == 0 ? 0 : frame.sequence - 1;
        }
        else if (frame.kind == WifiFrame::ADDBA_REQUEST)
        {
            m_windows[forth].proposed = frame.sequence;
        }
        else if (frame.kind == WifiFrame::ADDBA_RESPONSE)
        {
            // ns-3 opens the window when this is acknowledged. If it has to be repeated, the window
            // awaits frames that have come already.
            Window& window = m_windows[back];
            window.Restart(window.proposed.value_or(AddToSequence(window.awaited, -1)));
            window.size = frame.windowSize;
            window.agreed = true;
        }
        else if (frame.kind == WifiFrame::BLOCK_ACK)
        {
            Window& window = m_windows[back];
            window.Restart(frame.sequence);
            for (int bit = 0; bit < 8 * static_cast<int>(frame.bitmap.size()); ++bit)
            {
                if (const uint16_t sequence = AddToSequence(frame.sequence, bit);
                    frame.Acknowledges(sequence))
                {
                    window.Receive(sequence);
                }
            }
        }
    }

    void OnAcknowledged(const Link& link, uint16_t sequence)
    {
        if (const auto window = m_windows.find(link); window != m_windows.end())
        {
            window->second.Receive(sequence);
        }
    }

    /** The frame's packet was sent on, so nothing before it is waited for. */
    void OnPassed(const Link& link, uint16_t sequence)
    {
        // One that came before the window was opened says nothing of it.
        const auto window = m_windows.find(link);
        if (window != m_windows.end() && window->second.held.count(sequence) > 0)
        {
            window->second.MoveTo(AddToSequence(sequence, 1));
        }
    }

    bool MayHold(const Link& link, uint16_t sequence) const
    {
        // Only of its own links does a radio know that they have no agreement.
        const auto window = m_windows.find(link);
        return window != m_windows.end() &&
               (window->second.agreed || std::get<0>(link) != m_ownMac) &&
               CountSteps(window->second.awaited, sequence) >= 0;
    }

  private:
    struct Window
    {
        void Restart(uint16_t first)
        {
            awaited = first;
            held.clear();
        }

        void Receive(uint16_t sequence)
        {
            if (CountSteps(awaited, sequence) >= 0)
            {
                held.insert(sequence);
                MoveTo(AddToSequence(sequence, 1 - size));
            }
        }

        void MoveTo(uint16_t first)
        {
            while (held.erase(awaited) > 0 || CountSteps(awaited, first) > 0)
            {
                awaited = AddToSequence(awaited, 1);
            }
        }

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
