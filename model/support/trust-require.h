// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REQUIRE_H
#define TRUST_REQUIRE_H

#include "trust-text.h"

#include "ns3/trust-error.h"

#include <algorithm>
#include <string_view>

namespace ns3::trust::detail
{

/** \throws InputError, for NaN too. */
inline void
RequireBetween(std::string_view what, double value, double lowest, double highest)
{
    if (!(value >= lowest && value <= highest))
    {
        throw InputError(std::string(what) + " must be from " + FormatNumber(lowest) + " to " +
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

#endif // TRUST_REQUIRE_H
