// SPDX-License-Identifier: GPL-2.0-only

#include "trust-delivery.h"
#include "trust-prefetch.h"

#include "ns3/scheduler.h"
#include "ns3/trust-registry.h"

#include <boost/range/algorithm_ext/erase.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <typeinfo>
#include <utility>
#include <vector>

namespace ns3::trust::detail
{

/** Events between one step of a fetch and the next. */
constexpr std::size_t FETCH_STRIDE = 2;
constexpr std::size_t FETCH_DISTANCE = (Delivery::FETCH_STEPS + 1) * FETCH_STRIDE;

/**
 * An event queue whose cost does not grow with its length. Events wait unsorted, in a bucket for
 * the highest digit in which their time differs from a base time, and are sorted only just before
 * they are due. Their order is that of every other scheduler.
 */
class RadixScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<RadixScheduler, Scheduler>("RadixScheduler");
        return tid;
    }

    void Insert(const Event& event) override
    {
        ++m_size;
        if (event.key.m_ts > m_base)
        {
            File(event);
            return;
        }
        m_latecomers.push_back(event);
        std::push_heap(m_latecomers.begin(), m_latecomers.end(), std::greater<>());
    }

    bool IsEmpty() const override
    {
        return m_size == 0;
    }

    Event PeekNext() const override
    {
        // It changes where the event is held, and not the order.
        auto& self = const_cast<RadixScheduler&>(*this);
        const Event event = self.RemoveNext();
        self.Insert(event);
        return event;
    }

    Event RemoveNext() override
    {
        --m_size;
        Event event = TakeFirst();
        while (!m_removed.empty() && m_removed.erase(event.key) > 0)
        {
            event = TakeFirst();
        }
        return event;
    }

    void Remove(const Event& event) override
    {
        --m_size;
        m_removed.insert(event.key);
        constexpr std::size_t FEWEST_TO_PURGE = 1024;
        if (m_removed.size() > std::max(m_size, FEWEST_TO_PURGE))
        {
            Purge();
        }
    }

  private:
    static constexpr int DIGIT_BITS = 6;
    static constexpr int LEVELS = 11;
    using Events = std::vector<Event>;

    /** The time must be after the base. */
    void File(const Event& event)
    {
        const int level = (63 - __builtin_clzll(event.key.m_ts ^ m_base)) / DIGIT_BITS;
        const int digit = (event.key.m_ts >> level * DIGIT_BITS) % (1 << DIGIT_BITS);
        m_buckets[level][digit].push_back(event);
        m_filled[level] |= uint64_t{1} << digit;
    }

    /** The earliest event that is held, even if it was removed. */
    Event TakeFirst()
    {
        if (m_sorted.size() - m_next <= FETCH_DISTANCE)
        {
            Refill();
        }
        if (m_next < m_sorted.size() &&
            (m_latecomers.empty() || m_sorted[m_next] < m_latecomers.front()))
        {
            LookAhead();
            return m_sorted[m_next++];
        }
        std::pop_heap(m_latecomers.begin(), m_latecomers.end(), std::greater<>());
        const Event event = m_latecomers.back();
        m_latecomers.pop_back();
        return event;
    }

    /** Let go of all the removed events. */
    void Purge()
    {
        const auto isRemoved = [this](const Event& event) {
            return m_removed.count(event.key) > 0;
        };
        m_sorted.erase(m_sorted.begin(), m_sorted.begin() + std::exchange(m_next, 0));
        boost::remove_erase_if(m_sorted, isRemoved);
        boost::remove_erase_if(m_latecomers, isRemoved);
        std::make_heap(m_latecomers.begin(), m_latecomers.end(), std::greater<>());
        for (int level = 0; level < LEVELS; ++level)
        {
            for (int digit = 0; digit < 1 << DIGIT_BITS; ++digit)
            {
                boost::remove_erase_if(m_buckets[level][digit], isRemoved);
                m_filled[level] &= ~(m_buckets[level][digit].empty() ? uint64_t{1} << digit : 0);
            }
        }
        m_removed.clear();
    }

    /** Sort more events, until there are enough to look ahead or the rest are far off. */
    void Refill()
    {
        // Sorting too far ahead would make latecomers of the packets that are yet to be sent.
        constexpr int NEAR_LEVEL =
            3; // With steps of 1 ns, a bucket spans 0.26 ms and a level 17 ms.
        constexpr std::size_t MOST_TO_SORT = 32;
        constexpr std::size_t MOST_TO_KEEP = 1024; // An empty bucket's capacity.
        while (m_sorted.size() - m_next <= FETCH_DISTANCE)
        {
            const auto isFilled = [](uint64_t bits) { return bits != 0; };
            const int level =
                std::find_if(m_filled.begin(), m_filled.end(), isFilled) - m_filled.begin();
            const bool needed = m_next == m_sorted.size() && m_latecomers.empty();
            if (level == LEVELS)
            {
                return;
            }
            const int digit = __builtin_ctzll(m_filled[level]);
            Events& bucket = m_buckets[level][digit];
            const bool crowded = bucket.size() > MOST_TO_SORT;
            if (!needed && level > NEAR_LEVEL + (crowded ? 1 : 0))
            {
                return;
            }
            m_sorted.erase(m_sorted.begin(), m_sorted.begin() + m_next);
            m_next = 0;
            m_filled[level] &= ~(uint64_t{1} << digit);
            const auto [first, last] = std::minmax_element(bucket.begin(), bucket.end());
            m_base = (level <= NEAR_LEVEL && !crowded ? last : first)->key.m_ts;
            const std::size_t known = m_sorted.size();
            for (const Event& event : bucket)
            {
                if (event.key.m_ts > m_base)
                {
                    File(event); // To a lower level.
                }
                else
                {
                    m_sorted.push_back(event);
                }
            }
            std::sort(m_sorted.begin() + known, m_sorted.end());
            bucket.clear();
            if (bucket.capacity() > MOST_TO_KEEP)
            {
                bucket.shrink_to_fit();
            }
        }
    }

    void LookAhead() const
    {
        std::size_t at = m_next + FETCH_DISTANCE;
        if (at < m_sorted.size())
        {
            Prefetch(m_sorted[at].impl, sizeof(Delivery));
        }
        for (std::size_t step = 0; step < Delivery::FETCH_STEPS; ++step)
        {
            at -= FETCH_STRIDE;
            const EventImpl* event = at < m_sorted.size() ? m_sorted[at].impl : nullptr;
            // By address, since to compare the types would compare their names.
            if (event != nullptr && (m_removed.empty() || m_removed.count(m_sorted[at].key) == 0) &&
                &typeid(*event) == &typeid(Delivery))
            {
                static_cast<const Delivery*>(event)->FetchAhead(step);
            }
        }
    }

    uint64_t m_base{0};
    Events m_sorted; //!< None is after the base. Those before m_next are gone.
    std::size_t m_next{0};
    Events m_latecomers; //!< A heap of those that came with a time not after the base.
    std::array<uint64_t, LEVELS> m_filled{}; //!< A bit for each bucket.
    std::array<std::array<Events, 1 << DIGIT_BITS>, LEVELS> m_buckets;
    std::size_t m_size{0}; //!< Without the removed ones.

    /** Removed events stay where they are until their turn, since to find one would take a search.
     * Their `impl` is gone. */
    std::set<EventKey> m_removed;
};

NS_OBJECT_ENSURE_REGISTERED(RadixScheduler);

} // namespace ns3::trust::detail
