// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PURPOSE_H
#define TRUST_PURPOSE_H

#include <cstdint>

namespace ns3::trust::detail
{

/** Why a lookup is made. The results of different purposes are never pooled. */
enum class Purpose : uint8_t
{
    SERVICE,       //!< To choose a provider: by a workload, or by Evaluate.
    RELAY,         //!< To judge relays: by a watchdog, or by Evaluate in a watchdog's context.
    OWN_REPUTATION //!< By a provider that watches its reputation, as `opportunist` does.
};

} // namespace ns3::trust::detail

#endif // TRUST_PURPOSE_H
