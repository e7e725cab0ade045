// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TIMING_WHEEL_H
#define TRUST_TIMING_WHEEL_H

#include <array>
#include <chrono>
#include <cstdint>
#include <queue>
#include <vector>

namespace ns3::trust::detail
{

using Nanos = std::chrono::nanoseconds;

/**
 * A priority queue for events that are mostly milliseconds away. Those wait unsorted in a ring of
 * short spans of time, so only the few of the present span are ever compared. A plain heap is
 * markedly slower once hundreds of radios contend.
 */
class TimingWheel
{
  public:
    struct Entry
    {
        Nanos time;
        uint32_t order; //!< Breaks ties.
        uint32_t value;

        bool operator<(const Entry& other) const
        {
            return time != other.time ? time > other.time : order > other.order;
        }
    };

    void Push(Nanos time, uint32_t value)
    {
        const Entry entry{time, m_pushed++, value};
        const int64_t span = time / SPAN;
        if (span <= m_span)
        {
            m_present.push(entry);
        }
        else if (span - m_span < SPANS)
        {
            m_ring[span % SPANS].push_back(entry);
            ++m_inRing;
        }
        else
        {
            m_distant.push(entry);
        }
    }

    /** Nanos::max() if it is empty. */
    Nanos GetFirstTime()
    {
        while (m_present.empty() && (m_inRing > 0 || !m_distant.empty()))
        {
            Turn();
        }
        return m_present.empty() ? Nanos::max() : m_present.top().time;
    }

    /** After GetFirstTime. \return the first entry's value. */
    uint32_t Pop()
    {
        const uint32_t value = m_present.top().value;
        m_present.pop();
        return value;
    }

  private:
    static constexpr Nanos SPAN{1 << 14};
    static constexpr int64_t SPANS = 1 << 10; // 17 ms in all.

    void Turn()
    {
        m_span = m_inRing > 0 ? m_span + 1 : m_distant.top().time / SPAN;
        std::vector<Entry>& due = m_ring[m_span % SPANS];
        for (const Entry& entry : due)
        {
            m_present.push(entry);
        }
        m_inRing -= due.size();
        due.clear();
        for (; !m_distant.empty() && m_distant.top().time / SPAN == m_span; m_distant.pop())
        {
            m_present.push(m_distant.top());
        }
    }

    int64_t m_span{0}; //!< The present one.
    uint32_t m_pushed{0};
    std::size_t m_inRing{0};
    std::priority_queue<Entry> m_present;
    std::array<std::vector<Entry>, SPANS> m_ring;
    std::priority_queue<Entry> m_distant;
};

} // namespace ns3::trust::detail

#endif // TRUST_TIMING_WHEEL_H
