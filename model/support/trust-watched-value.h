// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WATCHED_VALUE_H
#define TRUST_WATCHED_VALUE_H

#include "ns3/attribute.h"

#include <memory>

namespace ns3::trust::detail
{

/**
 * An equal value, which sets `taken` when it is copied. ns-3 copies a default for each object that
 * takes it. Null for a type of value that cannot be watched.
 */
Ptr<AttributeValue> MakeWatchedValue(const AttributeValue& value,
                                     const std::shared_ptr<bool>& taken);

} // namespace ns3::trust::detail

#endif // TRUST_WATCHED_VALUE_H
