// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ADVICE_MEMORY_H
#define TRUST_ADVICE_MEMORY_H

#include "ns3/trust-types.h"

namespace ns3::trust::detail
{

/** The advice of recent lookups, kept until the deals that judge it are reported. */
class AdviceMemory
{
  public:
    static constexpr std::size_t MAX_LOOKUPS = 64;

    /** `advice` is about `candidates`. */
    void Add(Context context, std::vector<PeerId> candidates, std::vector<Recommendation> advice);

    /** The advice of the latest lookup of the target. It is given out once. */
    Advice Take(PeerId target, Context context);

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
