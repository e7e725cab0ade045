// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEAN_H
#define TRUST_MEAN_H

#include <algorithm>
#include <optional>

namespace ns3::trust::detail
{

/** A weighted mean of values in [0, 1]. */
struct Mean
{
    double sum{0};
    double weight{0};

    void Add(double value, double valueWeight = 1)
    {
        sum += valueWeight * value;
        weight += valueWeight;
    }

    bool HasWeight() const
    {
        return weight > 0;
    }

    std::optional<double> GetIfAny() const
    {
        return HasWeight() ? std::optional(Get()) : std::nullopt;
    }

    double Get(double withNoWeight = 0.5) const
    {
        return HasWeight() ? std::clamp(sum / weight, 0.0, 1.0) : withNoWeight;
    }
};

} // namespace ns3::trust::detail

#endif // TRUST_MEAN_H
