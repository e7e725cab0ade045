// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ASKED_SET_H
#define TRUST_ASKED_SET_H

#include <boost/container/flat_set.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace ns3::trust::detail
{

/** The identities that one lookup has asked: a short list, or a bit for each once they are many. */
class AskedSet
{
  public:
    /** False if it was in the set already. */
    bool Insert(uint32_t peer)
    {
        constexpr std::size_t MOST_LISTED = 1024;
        if (m_bits.empty() && m_listed.size() < MOST_LISTED)
        {
            return m_listed.insert(peer).second;
        }
        if (m_bits.empty())
        {
            m_bits.resize(*m_listed.rbegin() + 1);
            for (const uint32_t listed : m_listed)
            {
                m_bits[listed] = true;
            }
        }
        const bool fresh = !Holds(peer);
        m_bits.resize(std::max<std::size_t>(m_bits.size(), peer + 1));
        m_bits[peer] = true;
        return fresh;
    }

    bool Holds(uint32_t peer) const
    {
        return m_bits.empty() ? m_listed.count(peer) > 0 : peer < m_bits.size() && m_bits[peer];
    }

  private:
    boost::container::flat_set<uint32_t> m_listed;
    std::vector<bool> m_bits;
};

} // namespace ns3::trust::detail

#endif // TRUST_ASKED_SET_H
