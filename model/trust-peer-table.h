// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PEER_TABLE_H
#define TRUST_PEER_TABLE_H

#include "trust-types.h"

#include <algorithm>
#include <vector>

namespace ns3::trust::toolkit
{

/**
 * A value for each pair of a peer and a context. The keys are one sorted array, since most
 * searches find nothing. An insertion or erasure invalidates pointers to the values.
 */
template <typename Value>
class PeerTable
{
  public:
    /**
     * \param peer the key
     * \param context the rest of the key
     * \return the value; null if there is none
     */
    Value* Find(PeerId peer, Context context = 0)
    {
        const std::size_t at = Position(Key(peer, context));
        return at < m_keys.size() && m_keys[at] == Key(peer, context) ? &m_values[at] : nullptr;
    }

    /**
     * \param peer the key
     * \param context the rest of the key
     * \param initial what the value is set to, if there is none
     * \return the value
     */
    Value& Get(PeerId peer, Context context = 0, const Value& initial = {})
    {
        const uint64_t key = Key(peer, context);
        const std::size_t at = Position(key);
        if (at == m_keys.size() || m_keys[at] != key)
        {
            m_keys.insert(m_keys.begin() + at, key);
            m_values.insert(m_values.begin() + at, initial);
        }
        return m_values[at];
    }

    /**
     * Go through one context, in order of peer.
     * \param context the context
     * \param visit is called with each peer and its value
     */
    template <typename Visit>
    void ForEach(Context context, Visit visit)
    {
        for (std::size_t i = Position(Key(0, context));
             i < m_keys.size() && m_keys[i] >> 32 == context;
             ++i)
        {
            visit(static_cast<PeerId>(m_keys[i]), m_values[i]);
        }
    }

    /**
     * Forget some values.
     * \param erase is called with each value, and returns true for those that go
     */
    template <typename Predicate>
    void EraseIf(Predicate erase)
    {
        std::size_t kept = 0;
        for (std::size_t i = 0; i < m_keys.size(); ++i)
        {
            if (!erase(m_values[i]))
            {
                std::swap(m_keys[kept], m_keys[i]);
                std::swap(m_values[kept++], m_values[i]);
            }
        }
        m_keys.resize(kept);
        m_values.resize(kept);
    }

    /** \return the values of all contexts. */
    const std::vector<Value>& GetValues() const
    {
        return m_values;
    }

    /** \return the number of values. */
    std::size_t GetSize() const
    {
        return m_keys.size();
    }

    /** \return the bytes of the keys and values, for TrustModel::GetStateBytes. */
    std::size_t GetBytes() const
    {
        return GetSize() * (sizeof(uint64_t) + sizeof(Value));
    }

  private:
    static uint64_t Key(PeerId peer, Context context)
    {
        return uint64_t{context} << 32 | peer;
    }

    std::size_t Position(uint64_t key) const
    {
        // std::lower_bound with no branch on the keys, which a processor cannot predict.
        std::size_t first = 0;
        std::size_t count = m_keys.size();
        for (; count > 1; count -= count / 2)
        {
            first += count / 2 * (m_keys[first + count / 2 - 1] < key);
        }
        return first + (count == 1 && m_keys[first] < key ? 1 : 0);
    }

    std::vector<uint64_t> m_keys;
    std::vector<Value> m_values;
};

} // namespace ns3::trust::toolkit

#endif // TRUST_PEER_TABLE_H
