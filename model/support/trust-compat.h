// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMPAT_H
#define TRUST_COMPAT_H

// Everything that differs between ns-3 releases.

#include "ns3/enum.h"

namespace ns3::trust::detail
{

// From 3.41, MakeEnumAccessor must be told the enum's type. Before, its first parameter is the
// member's type; whichever call is well formed is taken.
template <typename Enum, typename Owner>
auto
MakeEnumMemberAccessor(Enum Owner::*member) -> decltype(MakeEnumAccessor<Enum>(member))
{
    return MakeEnumAccessor<Enum>(member);
}

template <typename Enum, typename Owner>
auto
MakeEnumMemberAccessor(Enum Owner::*member) -> decltype(MakeEnumAccessor(member))
{
    return MakeEnumAccessor(member);
}

} // namespace ns3::trust::detail

#endif // TRUST_COMPAT_H
