// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RADIX_SCHEDULER_H
#define TRUST_RADIX_SCHEDULER_H

#include "ns3/scheduler.h"

#include <array>
#include <set>
#include <vector>

namespace ns3::trust::detail
{

/**
 * An event queue whose cost does not grow with its length. Events wait unsorted, in a bucket for
 * the highest digit in which their time differs from a base time, and are sorted only just before
 * they are due. Their order is that of every other scheduler.
 */
class RadixScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId();

    void Insert(const Event& event) override;
    bool IsEmpty() const override;
    Event PeekNext() const override;
    Event RemoveNext() override;
    void Remove(const Event& event) override;

  private:
    static constexpr int DIGIT_BITS = 6;
    static constexpr int LEVELS = 11;
    using Events = std::vector<Event>;

    struct Place
    {
        int level;
        int digit;
    };

    /** The time must be after the base. */
    Place GetPlace(uint64_t time) const;
    /** The level is LEVELS if all buckets are empty. */
    Place GetFirstPlace() const;
    void File(const Event& event);
    bool IsNextSorted() const;

    /** The earliest event that is held, even if it was removed. */
    Event TakeFirst();

    /** Let go of all the removed events. */
    void Purge();
    /** Sort more events, until there are enough to look ahead or the rest are far off. */
    void Refill();
    void LookAhead() const;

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

} // namespace ns3::trust::detail

#endif // TRUST_RADIX_SCHEDULER_H
