// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_AUDIBILITY_H
#define TRUST_AUDIBILITY_H

#include "ns3/nstime.h"
#include "ns3/trust-counts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace ns3::trust::detail
{

/**
 * Where signals fade, how often a radio fails to hear a neighbour, going by the acknowledgements
 * that the neighbour owed.
 */
class Audibility
{
  public:
    void NoteSignal(PeerId neighbour, double dbm)
    {
        if (const auto before = std::exchange(m_links[neighbour].dbm, dbm))
        {
            m_steps = {0.99 * m_steps.sum + std::abs(dbm - *before), 0.99 * m_steps.weight + 1};
        }
    }

    /** A data frame to the neighbour was sent or heard. Those of one aggregate have one time. */
    void NoteFrameTo(PeerId neighbour, Time now)
    {
        Link& link = m_links[neighbour];
        link.owed = now - link.lastFrame > Seconds(1) ? 0 : link.owed;
        link.owed += std::exchange(link.lastFrame, now) != now ? 1 : 0;
    }

    /**
     * Silences count only when one ends, or a neighbour that has gone would make all links seem
     * poor.
     */
    void NoteAckFrom(PeerId neighbour)
    {
        constexpr double MOST_TRIES = 7;
        Link& link = m_links[neighbour];
        const double unheard = std::clamp(std::exchange(link.owed, 0) - 1, 0.0, MOST_TRIES);
        link.acks = {0.9 * link.acks.good + 1, 0.9 * link.acks.bad + unheard};
        m_acks = {0.995 * m_acks.good + 1, 0.995 * m_acks.bad + unheard};
    }

    /**
     * What one packet that was not heard onward counts for: 1 on a clear link, and less as silence
     * is likelier.
     */
    double GetWeightOfMiss(PeerId neighbour)
    {
        constexpr double CLEAR = 0.05;     // The share of frames that even a good link loses.
        constexpr double PRIOR_FRAMES = 4; // A link starts out like the radio's others.
        constexpr double STEADY_DB = 2;    // From frame to frame, movement changes it by less.
        if (m_steps.sum <= STEADY_DB * m_steps.weight)
        {
            return 1; // An acknowledgement was heard, so the next frame is strong enough too.
        }
        const toolkit::Counts& own = m_links[neighbour].acks;
        const double unheard =
            (own.bad + PRIOR_FRAMES * (1 - m_acks.Expected())) / (own.Total() + PRIOR_FRAMES);
        return std::log(std::max(unheard, CLEAR)) / std::log(CLEAR);
    }

  private:
    struct Link
    {
        std::optional<double> dbm; //!< Of its last frame.
        Time lastFrame;
        double owed{0};
        toolkit::Counts acks; //!< Heard and unheard.
    };

    std::map<PeerId, Link> m_links;
    toolkit::Counts m_acks;
    toolkit::Mean m_steps; //!< In dB, between a neighbour's frames.
};

} // namespace ns3::trust::detail

#endif // TRUST_AUDIBILITY_H
