// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

static std::vector<Registration>&
Registrations()
{
    static std::vector<Registration> all;
    return all;
}

bool
Register(TypeId type, const char* name, const char* description, Layout3)
{
    Registrations().push_back({type, name, description});
    return true;
}

std::vector<Registration>
GetRegistered(TypeId base)
{
    std::vector<Registration> found;
    for (const auto& entry : Registrations())
    {
        if (entry.type.IsChildOf(base))
        {
            found.push_back(entry);
        }
    }
    std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return a.name < b.name;
    });
    return found;
}

std::vector<std::string>
GetShortNames(TypeId base)
{
    std::vector<std::string> names;
    for (const auto& entry : GetRegistered(base))
    {
        names.push_back(entry.name);
    }
    return names;
}

std::string
GetShortName(TypeId type)
{
    for (const auto& entry : Registrations())
    {
        if (entry.type == type)
        {
            return entry.name;
        }
    }
    return type.GetName();
}

} // namespace ns3::trust::detail
