// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WINDOW_H
#define TRUST_WINDOW_H

#include "trust-peer-table.h"

#include <cmath>
#include <optional>

namespace ns3::trust::detail
{

struct TimedRating
{
    double time;
    double value;
};

/**
 * Per (peer, context), the records of the last so many rounds, oldest first, and a summary of them
 * that is worked out again only when they change. A Record has a `time`.
 */
template <typename Record, typename Summary>
class SlidingWindow
{
  public:
    using Records = std::vector<Record>;

    /** `length` is in rounds: a record of that age or more is gone. */
    void Add(PeerId peer, Context context, const Record& record, double length)
    {
        // Peers who are never asked about again must leave too.
        if (record.time >= m_nextSweep)
        {
            m_entries.EraseIf([&](Entry& entry) { return !Expire(entry, record.time, length); });
            m_nextSweep = record.time + length / 4;
        }
        Entry& entry = m_entries.Get(peer, context);
        entry.records.push_back(record);
        entry.oldest = entry.records.front().time;
        entry.summary.reset();
    }

    /** summarise(records) of the records in the window; nothing if there are none. */
    template <typename Summarise>
    std::optional<Summary> Get(PeerId peer,
                               Context context,
                               double now,
                               double length,
                               Summarise summarise)
    {
        Entry* entry = m_entries.Find(peer, context);
        if (entry == nullptr || !Expire(*entry, now, length))
        {
            return std::nullopt;
        }
        if (!entry->summary)
        {
            entry->summary = summarise(entry->records);
        }
        return entry->summary;
    }

    /** Null if there are none in the window. */
    const Records* GetRecords(PeerId peer, Context context, double now, double length)
    {
        Entry* entry = m_entries.Find(peer, context);
        return entry != nullptr && Expire(*entry, now, length) ? &entry->records : nullptr;
    }

    /** Call visit(peer, records) for each peer with records in the window. */
    template <typename Visit>
    void ForEach(Context context, double now, double length, Visit visit)
    {
        m_entries.ForEach(context, [&](PeerId peer, Entry& entry) {
            if (Expire(entry, now, length))
            {
                visit(peer, entry.records);
            }
        });
    }

    std::size_t GetBytes() const
    {
        std::size_t bytes = m_entries.GetSize() * sizeof(uint64_t);
        for (const Entry& entry : m_entries.GetValues())
        {
            bytes += entry.records.size() * sizeof(Record);
        }
        return bytes;
    }

  private:
    struct Entry
    {
        double oldest{
            -INFINITY}; //!< The first record's time: most calls need not touch the records.
        std::optional<Summary> summary;
        Records records;
    };

    /** Drop what is too old; whether anything is left. */
    static bool Expire(Entry& entry, double now, double length)
    {
        if (now - entry.oldest < length)
        {
            return true;
        }
        auto& records = entry.records;
        const auto first = std::find_if(records.begin(), records.end(), [&](const Record& r) {
            return now - r.time < length;
        });
        if (first != records.begin())
        {
            records.erase(records.begin(), first);
            entry.summary.reset();
        }
        entry.oldest = records.empty() ? -INFINITY : records.front().time;
        return !records.empty();
    }

    PeerTable<Entry> m_entries;
    double m_nextSweep{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_WINDOW_H
