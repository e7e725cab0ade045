// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-random.h"

#include <cmath>
#include <limits>

namespace ns3::trust::toolkit
{

double
Random::Geometric(double probability)
{
    if (probability <= 0)
    {
        return std::numeric_limits<double>::infinity();
    }
    return probability >= 1 ? 0 : std::floor(std::log(Uniform()) / std::log1p(-probability));
}

PeerId
Strangers::Next(Random& random)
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

PeerId
Strangers::At(uint32_t slot) const
{
    const auto moved = m_moved.find(slot);
    return moved != m_moved.end() ? moved->second : slot;
}

} // namespace ns3::trust::toolkit
