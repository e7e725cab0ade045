// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_RANDOM_H
#define TRUST_RANDOM_H

#include "trust-types.h"

#include "ns3/random-variable-stream.h"

#include <unordered_map>
#include <vector>

namespace ns3::trust::toolkit
{

/** Simple draws from one ns-3 random stream. */
class Random
{
  public:
    /** Takes one of ns-3's automatic streams. */
    Random() = default;

    /** \param stream the number of the stream */
    explicit Random(int64_t stream)
    {
        SetStream(stream);
    }

    /** \param stream the number of the stream */
    void SetStream(int64_t stream)
    {
        m_variable->SetStream(stream);
    }

    /** \return a number in (0, 1). */
    double Uniform()
    {
        return m_variable->GetValue(0, 1);
    }

    /**
     * \param n positive
     * \return a whole number in [0, n)
     */
    uint32_t Below(std::size_t n)
    {
        return static_cast<uint32_t>(Uniform() * n);
    }

    /**
     * \param probability of true; 0 and 1 take no draw
     * \return true or false
     */
    bool Chance(double probability)
    {
        return probability >= 1 || (probability > 0 && Uniform() < probability);
    }

    /**
     * \param probability of a success
     * \return the failures before the first success
     */
    double Geometric(double probability);

    /** \return 32 random bits. */
    uint64_t Key()
    {
        return static_cast<uint64_t>(Uniform() * 4294967296.0);
    }

    /** \param items are put in random order */
    template <typename T>
    void Shuffle(std::vector<T>& items)
    {
        for (std::size_t i = 0; i + 1 < items.size(); ++i)
        {
            std::swap(items[i], items[i + Below(items.size() - i)]);
        }
    }

  private:
    Ptr<UniformRandomVariable> m_variable{CreateObject<UniformRandomVariable>()};
};

/** The other peers in random order. A draw costs the same however many they are. */
class Strangers
{
  public:
    /**
     * \param peers the number of peers, whose ids run from 0
     * \param self the one that is left out
     */
    Strangers(uint32_t peers, PeerId self)
        : m_left(peers - 1),
          m_moved{{self, peers - 1}}
    {
    }

    /**
     * \param random gives the draw
     * \return a peer that has not been drawn; NO_PEER if all have
     */
    PeerId Next(Random& random);

  private:
    PeerId At(uint32_t slot) const;

    uint32_t m_left;
    /** Fisher-Yates, storing only the slots that changed. */
    std::unordered_map<uint32_t, PeerId> m_moved;
};

} // namespace ns3::trust::toolkit

#endif // TRUST_RANDOM_H
