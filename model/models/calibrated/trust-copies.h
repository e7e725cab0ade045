// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COPIES_H
#define TRUST_COPIES_H

#include "ns3/trust-peer-table.h"

#include <cstdint>
#include <vector>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** The providers that a witness speaks of: bit i % 64 of word i / 64 for the i-th. */
using Coverage = std::vector<uint64_t>;

/**
 * Honest witnesses know different providers, but sybils and those that invent records speak of the
 * same ones. For each witness, this gives how many there are like it, itself included.
 */
std::vector<float> CountCopies(const std::vector<Coverage>& witnesses);

/**
 * The most copies that each witness was seen among, fading. Without it a copy would be cleared once
 * its fellows were no longer asked.
 */
class CopyRecord
{
  public:
    /**
     * Note a witness's copies in a lookup. `known` counts the peer's own providers that it spoke
     * of, on which it can be checked, and `memory` is the fading in one round. \return its weight
     */
    float Weigh(PeerId witness, float copies, uint32_t known, double now, double memory);

    /** In (0, 1]; below 1 for a witness that speaks like others. */
    float GetWeight(PeerId witness);

    /** Forget those that were heard longest ago. */
    void Trim(std::size_t most);

    std::size_t GetBytes() const
    {
        return m_entries.GetBytes();
    }

  private:
    struct Entry
    {
        double time{0};
        float copies{1};
        float weight{1};
    };

    toolkit::PeerTable<Entry> m_entries;
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_COPIES_H
