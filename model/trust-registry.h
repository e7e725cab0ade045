// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_REGISTRY_H
#define TRUST_REGISTRY_H

#include "ns3/object-base.h"
#include "ns3/type-id.h"

#include <string>
#include <vector>

/**
 * Register a model or behaviour under a short name, with the line that `trust-sim --list` shows.
 * Use it in place of NS_OBJECT_ENSURE_REGISTERED.
 */
#define NS_TRUST_REGISTER(type, name, description)                                                 \
    NS_OBJECT_ENSURE_REGISTERED(type);                                                             \
    static const bool g_trustRegistered##type =                                                    \
        ::ns3::trust::detail::Register(type::GetTypeId(), name, description)

namespace ns3::trust::detail
{

struct Registration
{
    TypeId type;
    std::string name;
    std::string description;
};

/** Renamed in each version that changes a public class's layout, so that what was built against
 * another fails to load. */
struct Layout2
{
};

bool Register(TypeId type, const char* name, const char* description, Layout2 = {});

/** The registered subclasses of `base`, in order of name. */
std::vector<Registration> GetRegistered(TypeId base);

std::vector<std::string> GetShortNames(TypeId base);

/** The short name of a type, or its TypeId name if it has none. */
std::string GetShortName(TypeId type);

} // namespace ns3::trust::detail

#endif // TRUST_REGISTRY_H
