// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TYPE_ID_H
#define TRUST_TYPE_ID_H

#include "ns3/type-id.h"

#include <string>

namespace ns3::trust::detail
{

/** The start of the TypeId "ns3::trust::NAME" of a concrete class. */
template <typename Type, typename Parent>
TypeId
DeclareType(const std::string& name)
{
    // NOLINTNEXTLINE(readability-redundant-string-cstr): ns-3.35 takes no std::string.
    return TypeId(("ns3::trust::" + name).c_str())
        .SetParent<Parent>()
        .SetGroupName("Trust")
        .template AddConstructor<Type>();
}

} // namespace ns3::trust::detail

#endif // TRUST_TYPE_ID_H
