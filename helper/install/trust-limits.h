// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_LIMITS_H
#define TRUST_LIMITS_H

#include "../../model/support/trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>

namespace ns3::trust::detail
{

constexpr double MAX_METRES = 1e7;
constexpr double MAX_SPEED = 1e4; // m/s
constexpr uint32_t MAX_WIFI_PEERS = 1000;

/** \throws InputError, for NaN too. */
inline void
RequireBetween(const std::string& what, double value, double lowest, double highest)
{
    if (!(value >= lowest && value <= highest))
    {
        throw InputError(what + " must be from " + FormatNumber(lowest) + " to " +
                         FormatNumber(highest) + ", not " + FormatNumber(value));
    }
}

/** \throws InputError */
inline void
RequireOneOf(const std::string& what,
             const std::string& name,
             const std::vector<std::string>& names)
{
    if (std::find(names.begin(), names.end(), name) == names.end())
    {
        throw InputError("unknown " + what + " " + Quote(name) + "; choose from " +
                         JoinNames(names));
    }
}

} // namespace ns3::trust::detail

#endif // TRUST_LIMITS_H
