// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_STRANGERS_H
#define TRUST_STRANGERS_H

#include "../support/trust-random.h"

#include "ns3/trust-types.h"

#include <unordered_map>

namespace ns3::trust::detail
{

/** The other peers in random order, drawn one at a time at a cost that does not grow with their
 * number. */
class Strangers
{
  public:
    Strangers(uint32_t peers, uint32_t self)
        : m_left(peers - 1),
          m_moved{{self, peers - 1}}
    {
    }

    /** NO_PEER once all have been drawn. */
    PeerId Next(Random& random)
    {
        if (m_left == 0)
        {
            return NO_PEER;
        }
        const uint32_t slot = random.Below(m_left);
        const PeerId drawn = At(slot);
        const PeerId last = At(--m_left);
        m_moved[slot] = last;
        return drawn;
    }

  private:
    PeerId At(uint32_t slot) const
    {
        const auto moved = m_moved.find(slot);
        return moved != m_moved.end() ? moved->second : slot;
    }

    uint32_t m_left;
    std::unordered_map<uint32_t, PeerId>
        m_moved; //!< Fisher-Yates, storing only the slots that changed.
};

} // namespace ns3::trust::detail

#endif // TRUST_STRANGERS_H
