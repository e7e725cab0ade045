// SPDX-License-Identifier: GPL-2.0-only

#include "trust-random.h"

#include <cmath>
#include <limits>

namespace ns3::trust::detail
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

} // namespace ns3::trust::detail
