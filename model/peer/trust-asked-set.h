// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ASKED_SET_H
#define TRUST_ASKED_SET_H

#include <boost/container/flat_set.hpp>

#include <cstdint>
#include <vector>

namespace ns3::trust::detail
{

/** The peers that one lookup has asked: a short list, or a bit for each peer once they are many. */
class AskedSet
{
  public:
    /** False if the peer, which is below `peers`, was in the set already. */
    bool Insert(uint32_t peer, uint32_t peers)
    {
        constexpr std::size_t MOST_LISTED = 1024;
        if (m_bits.empty() && m_listed.size() < MOST_LISTED)
        {
            return m_listed.insert(peer).second;
        }
        if (m_bits.empty())
        {
            m_bits.resize(peers);
            for (const uint32_t listed : m_listed)
            {
                m_bits[listed] = true;
            }
        }
        const bool fresh = !m_bits[peer];
        m_bits[peer] = true;
        return fresh;
    }

    bool Holds(uint32_t peer) const
    {
        return m_bits.empty() ? m_listed.count(peer) > 0 : m_bits[peer];
    }

  private:
    boost::container::flat_set<uint32_t> m_listed;
    std::vector<bool> m_bits;
};

} // namespace ns3::trust::detail

#endif // TRUST_ASKED_SET_H
