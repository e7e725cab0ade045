// SPDX-License-Identifier: GPL-2.0-only

#include "trust-radix-scheduler.h"

#include "trust-delivery.h"
#include "trust-prefetch.h"

#include "ns3/object-factory.h"
#include "ns3/trust-registry.h"

#include <algorithm>
#include <typeinfo>
#include <utility>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(RadixScheduler);

/** Events between one step of a fetch and the next. */
constexpr std::size_t FETCH_STRIDE = 2;
constexpr std::size_t FETCH_DISTANCE = (Delivery::FETCH_STEPS + 1) * FETCH_STRIDE;

TypeId
RadixScheduler::GetTypeId()
{
    static TypeId tid = DeclareType<RadixScheduler, Scheduler>("RadixScheduler");
    return tid;
}

RadixScheduler::Place
RadixScheduler::GetPlace(uint64_t time) const
{
    const int level = (63 - __builtin_clzll(time ^ m_base)) / DIGIT_BITS;
    return {level, static_cast<int>((time >> level * DIGIT_BITS) % (1 << DIGIT_BITS))};
}

RadixScheduler::Place
RadixScheduler::GetFirstPlace() const
{
    for (int level = 0; level < LEVELS; ++level)
    {
        if (m_filled[level] != 0)
        {
            return {level, __builtin_ctzll(m_filled[level])};
        }
    }
    return {LEVELS, 0};
}

void
RadixScheduler::File(const Event& event)
{
    const auto [level, digit] = GetPlace(event.key.m_ts);
    m_buckets[level][digit].push_back(event);
    m_filled[level] |= uint64_t{1} << digit;
}

void
RadixScheduler::Insert(const Event& event)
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

bool
RadixScheduler::IsEmpty() const
{
    return m_size == 0;
}

bool
RadixScheduler::IsNextSorted() const
{
    return m_next < m_sorted.size() &&
           (m_latecomers.empty() || m_sorted[m_next] < m_latecomers.front());
}

Scheduler::Event
RadixScheduler::PeekNext() const
{
    // It changes where the event is held, and not the order.
    auto& self = const_cast<RadixScheduler&>(*this);
    const Event event = self.RemoveNext();
    self.Insert(event);
    return event;
}

Scheduler::Event
RadixScheduler::RemoveNext()
{
    --m_size;
    Event event = TakeFirst();
    while (!m_removed.empty() && m_removed.erase(event.key) > 0)
    {
        event = TakeFirst();
    }
    return event;
}

Scheduler::Event
RadixScheduler::TakeFirst()
{
    if (m_sorted.size() - m_next <= FETCH_DISTANCE)
    {
        Refill();
    }
    if (IsNextSorted())
    {
        LookAhead();
        return m_sorted[m_next++];
    }
    std::pop_heap(m_latecomers.begin(), m_latecomers.end(), std::greater<>());
    const Event event = m_latecomers.back();
    m_latecomers.pop_back();
    return event;
}

void
RadixScheduler::Refill()
{
    // Sorting too far ahead would make latecomers of the packets that are yet to be sent.
    constexpr int NEAR_LEVEL = 3; // With steps of 1 ns, a bucket spans 0.26 ms and a level 17 ms.
    constexpr std::size_t MOST_TO_SORT = 32;
    constexpr std::size_t MOST_TO_KEEP = 1024; // An empty bucket's capacity.
    while (m_sorted.size() - m_next <= FETCH_DISTANCE)
    {
        const auto [level, digit] = GetFirstPlace();
        const bool needed = m_next == m_sorted.size() && m_latecomers.empty();
        if (level == LEVELS)
        {
            return;
        }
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
                File(event);
            } // To a lower level.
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

void
RadixScheduler::LookAhead() const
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

void
RadixScheduler::Remove(const Event& event)
{
    --m_size;
    m_removed.insert(event.key);
    constexpr std::size_t FEWEST_TO_PURGE = 1024;
    if (m_removed.size() > std::max(m_size, FEWEST_TO_PURGE))
    {
        Purge();
    }
}

void
RadixScheduler::Purge()
{
    const auto purge = [this](Events& events) {
        events.erase(
            std::remove_if(events.begin(),
                           events.end(),
                           [this](const Event& event) { return m_removed.count(event.key) > 0; }),
            events.end());
    };
    m_sorted.erase(m_sorted.begin(), m_sorted.begin() + std::exchange(m_next, 0));
    purge(m_sorted);
    purge(m_latecomers);
    std::make_heap(m_latecomers.begin(), m_latecomers.end(), std::greater<>());
    for (int level = 0; level < LEVELS; ++level)
    {
        for (int digit = 0; digit < 1 << DIGIT_BITS; ++digit)
        {
            purge(m_buckets[level][digit]);
            m_filled[level] &= ~(m_buckets[level][digit].empty() ? uint64_t{1} << digit : 0);
        }
    }
    m_removed.clear();
}

} // namespace ns3::trust::detail
