// SPDX-License-Identifier: GPL-2.0-only

// Prints the module's TypeIds with their ancestors, attributes and trace sources, one a line. It
// uses only what every release has, so it can be built against any of them.

#include "ns3/core-module.h"
#include "ns3/trust-module.h"

#include <iostream>

using namespace ns3;

static void
PrintMembers(const std::string& name, TypeId owner)
{
    for (std::size_t i = 0; i < owner.GetAttributeN(); ++i)
    {
        const auto info = owner.GetAttribute(i);
        std::cout << "attribute " << name << "::" << info.name << '='
                  << info.initialValue->SerializeToString(info.checker) << '\n';
    }
    for (std::size_t i = 0; i < owner.GetTraceSourceN(); ++i)
    {
        std::cout << "trace " << name << "::" << owner.GetTraceSource(i).name << '\n';
    }
}

int
main()
{
    trust::TrustApplication::GetTypeId(); // Or the linker may leave the module out.
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        const std::string name = type.GetName();
        if (name.rfind("ns3::trust::", 0) != 0)
        {
            continue;
        }
        std::cout << "type " << name << '\n';
        for (TypeId owner = type; owner.GetName().rfind("ns3::trust::", 0) == 0;
             owner = owner.GetParent())
        {
            std::cout << (owner == type ? "" : "kind " + name + " " + owner.GetName() + "\n");
            PrintMembers(name, owner);
        }
    }
}
