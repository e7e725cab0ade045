// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COPIES_H
#define TRUST_COPIES_H

#include "ns3/trust-peer-table.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstdint>
#include <map>
#include <vector>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/** The providers that a witness speaks of: bit i % 64 of word i / 64 for the i-th. */
using Coverage = std::vector<uint64_t>;

/** The cube of the Jaccard index, less where a small overlap may be chance. */
inline float
GetLikeness(const Coverage& a, const Coverage& b)
{
    float both = 0;
    float either = 0;
    for (std::size_t word = 0; word < a.size(); ++word)
    {
        both += std::bitset<64>(a[word] & b[word]).count();
        either += std::bitset<64>(a[word] | b[word]).count();
    }
    const float overlap = both / either;
    return both > 1 ? overlap * overlap * overlap * (both - 1) / (both + 1) : 0;
}

/**
 * Honest witnesses know different providers, but sybils and those that invent records speak of the
 * same ones. For each witness, this gives how many there are like it, itself included.
 */
inline std::vector<float>
CountCopies(const std::vector<Coverage>& witnesses)
{
    // Equal ones are compared once, which bounds the cost of a crowd of sybils.
    std::map<Coverage, std::vector<std::size_t>> crowds;
    for (std::size_t i = 0; i < witnesses.size(); ++i)
    {
        if (GetLikeness(witnesses[i], witnesses[i]) > 0)
        {
            crowds[witnesses[i]].push_back(i);
        }
    }
    std::vector<float> copies(witnesses.size(), 1);
    for (const auto& [coverage, members] : crowds)
    {
        float others = -GetLikeness(coverage, coverage);
        for (const auto& [otherCoverage, otherMembers] : crowds)
        {
            others += GetLikeness(coverage, otherCoverage) * otherMembers.size();
        }
        for (const std::size_t member : members)
        {
            copies[member] += others;
        }
    }
    return copies;
}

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
    float Weigh(PeerId witness, float copies, uint32_t known, double now, double memory)
    {
        constexpr float BY_CHANCE = 0.5F;
        constexpr float FULLY_CHECKED = 32; // Own providers.
        if (copies <= 1 + BY_CHANCE && m_entries.Find(witness) == nullptr)
        {
            return 1;
        }
        Entry& entry = m_entries.Get(witness, 0, {now});
        entry.copies = std::max<float>(copies, entry.copies * std::pow(memory, now - entry.time));
        entry.time = now;
        // To the power 1.5, so that a crowd of copies weighs less than one witness.
        const float crowd = entry.copies - BY_CHANCE;
        const float checked = known / FULLY_CHECKED;
        return entry.weight =
                   1 / std::max(1.0F, crowd * std::sqrt(crowd) * (1 - checked * checked));
    }

    /** In (0, 1]; below 1 for a witness that speaks like others. */
    float GetWeight(PeerId witness)
    {
        const Entry* entry = m_entries.Find(witness);
        return entry != nullptr ? entry->weight : 1;
    }

    /** Forget those that were heard longest ago. */
    void Trim(std::size_t most)
    {
        if (m_entries.GetSize() <= most)
        {
            return;
        }
        std::vector<Entry> entries = m_entries.GetValues();
        const auto newer = [](const Entry& a, const Entry& b) { return a.time > b.time; };
        std::nth_element(entries.begin(), entries.begin() + most, entries.end(), newer);
        m_entries.EraseIf([&](const Entry& entry) { return !newer(entry, entries[most]); });
    }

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
