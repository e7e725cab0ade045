// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REGISTRY_H
#define TRUST_REGISTRY_H

#include "ns3/enum.h"
#include "ns3/object-base.h"
#include "ns3/type-id.h"

#include <string>
#include <vector>

/**
 * Register a model, discovery, behaviour or metric under a short name. Use it in place of
 * NS_OBJECT_ENSURE_REGISTERED.
 * \param type the class, with no namespace before it
 * \param name what flags and helpers call it
 * \param description the line that `trust-sim --list` shows
 */
#define NS_TRUST_REGISTER(type, name, description)                                                 \
    NS_OBJECT_ENSURE_REGISTERED(type);                                                             \
    static const bool g_trustRegistered##type =                                                    \
        ::ns3::trust::detail::Register(type::GetTypeId(), name, description)

namespace ns3::trust
{

/**
 * Register the types of a plugin, as `trust-sim --plugin` does. Set RngSeed and RngRun first.
 * \param path a shared library, or a Python script whose name ends in ".py"
 * \throws InputError, or std::runtime_error with the traceback if a script raises an exception
 */
void LoadPlugin(const std::string& path);

} // namespace ns3::trust

namespace ns3::trust::toolkit
{

/**
 * Begin the TypeId of a concrete class. Add its attributes to the result.
 * \tparam Type the class
 * \tparam Parent its base class
 * \param name the TypeId is "ns3::trust::" and this
 * \return the TypeId, with its parent, group and constructor
 */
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

/**
 * ns-3's MakeEnumAccessor, written the same way in every release. From 3.41 that must be told the
 * enum's type, and before it must not; whichever call is well formed is taken.
 * \param member an enum in a class
 * \return its accessor
 */
template <typename Enum, typename Owner>
auto
MakeEnumMemberAccessor(Enum Owner::*member) -> decltype(MakeEnumAccessor<Enum>(member))
{
    return MakeEnumAccessor<Enum>(member);
}

/// \cond
template <typename Enum, typename Owner>
auto
MakeEnumMemberAccessor(Enum Owner::*member) -> decltype(MakeEnumAccessor(member))
{
    return MakeEnumAccessor(member);
}

/// \endcond

/**
 * Tell the user of something that may spoil the results, such as a setting that has no effect.
 * \param text one line; it is written to standard error once, however often it is given
 */
void Warn(const std::string& text);

} // namespace ns3::trust::toolkit

namespace ns3::trust::detail
{

using toolkit::DeclareType;
using toolkit::Warn;

struct Registration
{
    TypeId type;
    std::string name;
    std::string description;
};

/** Renamed in each version that changes a public class's layout, so that what was built against
 * another fails to load. */
struct Layout3
{
};

bool Register(TypeId type, const char* name, const char* description, Layout3 = {});

/** The registered subclasses of `base`, in order of name. */
std::vector<Registration> GetRegistered(TypeId base);

std::vector<std::string> GetShortNames(TypeId base);

/** The short name of a type, or its TypeId name if it has none. */
std::string GetShortName(TypeId type);

} // namespace ns3::trust::detail

#endif // TRUST_REGISTRY_H
