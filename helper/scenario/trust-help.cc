// SPDX-License-Identifier: GPL-2.0-only

#include "trust-help.h"

#include "../../model/support/trust-attributes.h"
#include "../../model/support/trust-text.h"
#include "../../model/world/trust-topology.h"
#include "trust-flags.h"

#include "ns3/command-line.h"
#include "ns3/trust-link-cost.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"

#include <iomanip>

namespace ns3::trust::detail
{

namespace
{

void
PrintFlags(std::ostream& out)
{
    out << "trust-sim [--flag=value ...]\n\nWith no flags it runs CERep's experiment on a P2P "
           "overlay. Defaults are in parentheses.\n\n";
    for (const FlagInfo& flag : GetFlagInfo())
    {
        out << "  --" << std::left << std::setw(15) << flag.name << flag.help << '\n';
    }
    out << "\n  --ns3::Type::Attribute=value  Set the default of any attribute\n"
           "  --GlobalValue=value           Set one of ns-3's global values; see --PrintGlobals\n"
           "  --PrintAttributes=NAME        The attributes of a TypeId, or of a name from --list\n"
           "  --PrintGroup=Trust            This module's TypeIds\n"
           "  --PrintColumns                The numeric columns of the results\n";
}

void
PrintAttributes(const std::string& name, std::ostream& out)
{
    std::vector<TypeId> types;
    for (const Registration& entry : GetRegistered(Object::GetTypeId()))
    {
        if (entry.name == name)
        {
            types.push_back(entry.type);
        }
    }
    if (TypeId type; TypeId::LookupByNameFailSafe(name, &type))
    {
        types.push_back(type);
    }
    if (types.empty())
    {
        throw InputError("--PrintAttributes: unknown type " + Quote(name) +
                         "; see --list and --PrintGroup=Trust");
    }
    for (const TypeId& type : types)
    {
        out << "Attributes of " << type.GetName() << '\n';
        for (TypeId owner = type; owner.HasParent(); owner = owner.GetParent())
        {
            for (std::size_t i = 0; i < owner.GetAttributeN(); ++i)
            {
                const auto info = owner.GetAttribute(i);
                out << "  --" << owner.GetName() << "::" << info.name << "=["
                    << FormatAttribute(*info.initialValue, info.checker) << "]\n      " << info.help
                    << '\n';
            }
        }
    }
}

} // namespace

void
PrintRegistry(std::ostream& out)
{
    for (const auto& [flag, base] : {std::pair{"model", TrustModel::GetTypeId()},
                                     {"providers", ServiceBehaviour::GetTypeId()},
                                     {"raters", AdviceBehaviour::GetTypeId()},
                                     {"discovery", Discovery::GetTypeId()},
                                     {"workload", Workload::GetTypeId()},
                                     {"topology", Topology::GetTypeId()},
                                     {"metrics", Metric::GetTypeId()},
                                     {"ns3::trust::Watchdog::LinkCost", LinkCost::GetTypeId()}})
    {
        out << "--" << flag << '\n';
        for (const Registration& entry : GetRegistered(base))
        {
            out << "  " << std::left << std::setw(16) << entry.name << ' ' << entry.description
                << '\n';
        }
    }
}

void
PrintHelp(const std::string& argument, const Columns& columns, std::ostream& out)
{
    const std::string name = argument.substr(0, argument.find('='));
    if (name == "--help" || name == "-h" || name == "--PrintHelp")
    {
        PrintFlags(out);
    }
    else if (name == "--PrintAttributes")
    {
        PrintAttributes(name == argument ? "ns3::trust::TrustApplication"
                                         : argument.substr(name.size() + 1),
                        out);
    }
    else if (name == "--PrintColumns")
    {
        for (const Column& column : columns)
        {
            out << column.name << '\n';
        }
    }
    else if (name == "--PrintGroup" || name == "--PrintGroups" || name == "--PrintTypeIds" ||
             name == "--PrintGlobals")
    {
        CommandLine().Parse(std::vector<std::string>{"trust-sim", argument});
    }
    else
    {
        throw InputError("unknown flag " + Quote(argument) + "; see --help");
    }
}

} // namespace ns3::trust::detail
