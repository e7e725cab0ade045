// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RANDOM_H
#define TRUST_RANDOM_H

#include "trust-prefetch.h"

#include "ns3/random-variable-stream.h"

#include <cstdint>
#include <utility>
#include <vector>

namespace ns3::trust::detail
{

/** The largest population. */
constexpr uint32_t MAX_PEERS = 1000000;

/** Each part of the world has its own block of streams, so no part shifts another's draws. */
namespace stream
{
constexpr int64_t BLOCK = int64_t{1} << 32;
constexpr int64_t PEERS = 1 * BLOCK;
constexpr int64_t NETWORK = 2 * BLOCK;
constexpr int64_t ARRIVAL_LOSS = NETWORK + 100000; //!< After a wifi network's own.
constexpr int64_t MOVEMENT = 3 * BLOCK;
constexpr int64_t CHURN = 4 * BLOCK;
constexpr int64_t FORWARDING = 5 * BLOCK;
} // namespace stream

/** The draws that this module needs, from one ns-3 stream. */
class Random
{
  public:
    Random() = default;

    explicit Random(int64_t stream)
    {
        SetStream(stream);
    }

    void SetStream(int64_t stream)
    {
        m_variable->SetStream(stream);
    }

    /** In (0, 1). */
    double Uniform()
    {
        return m_variable->GetValue(0, 1);
    }

    /** In [0, n). */
    uint32_t Below(std::size_t n)
    {
        return static_cast<uint32_t>(Uniform() * n);
    }

    bool Chance(double probability)
    {
        return probability >= 1 || (probability > 0 && Uniform() < probability);
    }

    /** Failures before the first success. */
    double Geometric(double probability);

    /** A key for Hash, which stands in for a stream where a draw must not depend on its turn. */
    uint64_t Key()
    {
        return static_cast<uint64_t>(Uniform() * 4294967296.0);
    }

    /** Move `count` random items to the front, in random order. */
    template <typename T>
    void ShuffleFront(std::vector<T>& items, std::size_t count)
    {
        for (std::size_t i = 0; i < count && i + 1 < items.size(); ++i)
        {
            std::swap(items[i], items[i + Below(items.size() - i)]);
        }
    }

    template <typename T>
    void Shuffle(std::vector<T>& items)
    {
        ShuffleFront(items, items.size());
    }

    void FetchAhead(Fetch what) const
    {
        if (what == Fetch::PARTS)
        {
            Prefetch(PeekPointer(m_variable), sizeof(UniformRandomVariable));
        }
        else if (what == Fetch::DETAILS)
        {
            PrefetchPointees(PeekPointer(m_variable), sizeof(UniformRandomVariable));
        }
    }

  private:
    Ptr<UniformRandomVariable> m_variable{CreateObject<UniformRandomVariable>()};
};

} // namespace ns3::trust::detail

#endif // TRUST_RANDOM_H
