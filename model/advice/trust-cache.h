// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CACHE_H
#define TRUST_CACHE_H

#include "ns3/trust-peer-table.h"

#include <optional>

namespace ns3::trust::detail
{

/** Trust values kept for a while, each with the advice behind it. Times are in rounds. */
class TrustCache
{
  public:
    struct Entry
    {
        double trust{0};
        double expiry{0};
        Advice advice;
        std::optional<double> uncertainty;
    };

    /** Null if there is no live entry. */
    const Entry* Find(PeerId target, Context context, double now)
    {
        const Entry* entry = m_entries.Find(target, context);
        return entry != nullptr && now < entry->expiry ? entry : nullptr;
    }

    void Put(PeerId target, Context context, const Entry& entry)
    {
        m_entries.Get(target, context) = entry;
    }

    void Forget(PeerId target, Context context)
    {
        if (Entry* entry = m_entries.Find(target, context))
        {
            *entry = {};
        }
    }

    void Sweep(double now)
    {
        m_entries.EraseIf([now](const Entry& entry) { return now >= entry.expiry; });
    }

  private:
    toolkit::PeerTable<Entry> m_entries;
};

} // namespace ns3::trust::detail

#endif // TRUST_CACHE_H
