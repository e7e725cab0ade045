// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ADVICE_MEMORY_H
#define TRUST_ADVICE_MEMORY_H

#include "ns3/trust-types.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** The advice of recent lookups, kept until the deals that judge it are reported. */
class AdviceMemory
{
  public:
    static constexpr std::size_t MAX_LOOKUPS = 64;

    /** `advice` is about `candidates`. */
    void Add(Context context, std::vector<PeerId> candidates, std::vector<Recommendation> advice)
    {
        if (m_entries.size() == MAX_LOOKUPS)
        {
            m_entries.erase(m_entries.begin());
        }
        m_entries.push_back({context, false, std::move(candidates), std::move(advice)});
    }

    /** The advice of the latest lookup of the target. It is given out once. */
    Advice Take(PeerId target, Context context)
    {
        const auto latest =
            std::find_if(m_entries.rbegin(), m_entries.rend(), [&](const Entry& entry) {
                return entry.context == context &&
                       std::find(entry.candidates.begin(), entry.candidates.end(), target) !=
                           entry.candidates.end();
            });
        if (latest == m_entries.rend())
        {
            return {};
        }
        auto& advice = latest->advice;
        const auto about =
            std::stable_partition(advice.begin(), advice.end(), [&](const Recommendation& said) {
                return said.target != target;
            });
        Advice taken(about, advice.end());
        advice.erase(about, advice.end());
        advice
            .shrink_to_fit(); // Or each of a provider's raters would keep room for all the others.
        latest->reported = true;

        // Older lookups that have led to a deal are done with.
        const auto older = std::prev(latest.base());
        m_entries.erase(std::remove_if(m_entries.begin(),
                                       older,
                                       [](const Entry& entry) { return entry.reported; }),
                        older);
        return taken;
    }

  private:
    struct Entry
    {
        Context context;
        bool reported;
        std::vector<PeerId> candidates;
        std::vector<Recommendation> advice;
    };

    std::vector<Entry> m_entries; //!< Oldest first.
};

} // namespace ns3::trust::detail

#endif // TRUST_ADVICE_MEMORY_H
