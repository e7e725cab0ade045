// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COMPAT_H
#define TRUST_COMPAT_H

// Everything that differs between ns-3 releases.

#include "ns3/enum.h"
#include "ns3/ipv4-routing-protocol.h"

#include <type_traits>

namespace ns3::trust::detail
{

// From 3.39, RouteInput takes its callbacks by reference.
template <typename Class, typename A, typename B, typename C, typename Forward, typename... Rest>
std::is_reference<Forward> TakesCallbackByReference(bool (Class::*)(A, B, C, Forward, Rest...));

template <typename Callback>
using RouteCallback =
    std::conditional_t<decltype(TakesCallbackByReference(&Ipv4RoutingProtocol::RouteInput))::value,
                       const Callback&,
                       Callback>;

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
