// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HASH_H
#define TRUST_HASH_H

#include <cstdint>

namespace ns3::trust::detail
{

/** Mixes a key with a value (SplitMix64's finaliser); the same on every platform. */
constexpr uint64_t
Hash(uint64_t key, uint64_t value)
{
    uint64_t x = key * 0xD1342543DE82EF95ULL + (value + 1) * 0x9E3779B97F4A7C15ULL;
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL;
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL;
    return x ^ (x >> 31);
}

/** A hash as a number in [0, 1). */
constexpr double
ToUnit(uint64_t hash)
{
    return static_cast<double>(hash >> 11) * 0x1p-53;
}

/** Random numbers that depend on a key alone. They use up none of ns-3's streams. */
class HashedDraws
{
  public:
    explicit HashedDraws(uint64_t key)
        : m_key(key)
    {
    }

    /** In [0, 1). */
    double Uniform()
    {
        return ToUnit(Hash(m_key, m_drawn++));
    }

    uint32_t Below(uint64_t n)
    {
        return static_cast<uint32_t>(Uniform() * n);
    }

  private:
    uint64_t m_key;
    uint64_t m_drawn{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_HASH_H
