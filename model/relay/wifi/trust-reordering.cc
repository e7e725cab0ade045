// SPDX-License-Identifier: GPL-2.0-only

#include "trust-reordering.h"

namespace ns3::trust::detail
{

static uint16_t
AddToSequence(uint16_t sequence, int steps)
{
    return (sequence + steps + SEQUENCE_NUMBERS) % SEQUENCE_NUMBERS;
}

/** Negative if `sequence` is the earlier. */
static int
CountSteps(uint16_t from, uint16_t sequence)
{
    const int steps = AddToSequence(sequence, -from);
    return steps < SEQUENCE_NUMBERS / 2 ? steps : steps - SEQUENCE_NUMBERS;
}

void
Reordering::Window::Restart(uint16_t first)
{
    awaited = first;
    held.clear();
}

void
Reordering::Window::Receive(uint16_t sequence)
{
    if (CountSteps(awaited, sequence) >= 0)
    {
        held.insert(sequence);
        MoveTo(AddToSequence(sequence, 1 - size));
    }
}

void
Reordering::Window::MoveTo(uint16_t first)
{
    while (held.erase(awaited) > 0 || CountSteps(awaited, first) > 0)
    {
        awaited = AddToSequence(awaited, 1);
    }
}

void
Reordering::OnFrame(const WifiFrame& frame)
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

void
Reordering::OnAcknowledged(const Link& link, uint16_t sequence)
{
    if (const auto window = m_windows.find(link); window != m_windows.end())
    {
        window->second.Receive(sequence);
    }
}

void
Reordering::OnPassed(const Link& link, uint16_t sequence)
{
    // One that came before the window was opened says nothing of it.
    const auto window = m_windows.find(link);
    if (window != m_windows.end() && window->second.held.count(sequence) > 0)
    {
        window->second.MoveTo(AddToSequence(sequence, 1));
    }
}

bool
Reordering::MayHold(const Link& link, uint16_t sequence) const
{
    // Only of its own links does a radio know that they have no agreement.
    const auto window = m_windows.find(link);
    return window != m_windows.end() && (window->second.agreed || std::get<0>(link) != m_ownMac) &&
           CountSteps(window->second.awaited, sequence) >= 0;
}

} // namespace ns3::trust::detail
