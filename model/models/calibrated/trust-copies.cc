// SPDX-License-Identifier: GPL-2.0-only

#include "trust-copies.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <map>

namespace ns3::trust::detail
{

static float
CountBits(uint64_t word)
{
    return std::bitset<64>(word).count();
}

/** The cube of the Jaccard index, less where a small overlap may be chance. */
static float
GetLikeness(const Coverage& a, const Coverage& b)
{
    float both = 0;
    float either = 0;
    for (std::size_t word = 0; word < a.size(); ++word)
    {
        both += CountBits(a[word] & b[word]);
        either += CountBits(a[word] | b[word]);
    }
    const float overlap = both / either;
    return both > 1 ? overlap * overlap * overlap * (both - 1) / (both + 1) : 0;
}

std::vector<float>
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

float
CopyRecord::Weigh(PeerId witness, float copies, uint32_t known, double now, double memory)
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
    return entry.weight = 1 / std::max(1.0F, crowd * std::sqrt(crowd) * (1 - checked * checked));
}

float
CopyRecord::GetWeight(PeerId witness)
{
    const Entry* entry = m_entries.Find(witness);
    return entry != nullptr ? entry->weight : 1;
}

void
CopyRecord::Trim(std::size_t most)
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

} // namespace ns3::trust::detail
