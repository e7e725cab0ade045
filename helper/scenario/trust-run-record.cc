// SPDX-License-Identifier: GPL-2.0-only

#include "trust-run-record.h"

#include "../../model/support/trust-attributes.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-version.h"
#include "trust-scenario.h"

#include "ns3/pointer.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-discovery.h"
#include "ns3/trust-metric.h"
#include "ns3/trust-model.h"

#include <filesystem>

#define BOOST_BIND_GLOBAL_PLACEHOLDERS // Boost 1.74's JSON parser warns of its own use of them.
#include <boost/property_tree/json_parser.hpp>

namespace ns3::trust::detail
{

namespace
{

using Tree = boost::property_tree::ptree;

constexpr int RECORD_FORMAT = 1;

std::map<std::string, std::string>
CollectDefaults()
{
    std::map<std::string, std::string> values;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        const bool ours =
            type.GetGroupName() == "Trust" || type.IsChildOf(TrustModel::GetTypeId()) ||
            type.IsChildOf(Behaviour::GetTypeId()) || type.IsChildOf(Discovery::GetTypeId()) ||
            type.IsChildOf(Metric::GetTypeId()) || type.IsChildOf(Workload::GetTypeId());
        for (std::size_t a = 0; ours && a < type.GetAttributeN(); ++a)
        {
            const auto info = type.GetAttribute(a);
            if ((info.flags & TypeId::ATTR_CONSTRUCT) != 0 &&
                dynamic_cast<const PointerValue*>(PeekPointer(info.initialValue)) == nullptr)
            {
                values[type.GetName() + "::" + info.name] =
                    FormatAttribute(*info.initialValue, info.checker);
            }
        }
    }
    return values;
}

Tree
ToTree(const std::map<std::string, std::string>& values)
{
    Tree tree;
    for (const auto& [name, value] : values)
    {
        tree.push_back({name, Tree(value)});
    }
    return tree;
}

Flags::Settings
FromTree(const Tree& tree)
{
    Flags::Settings settings;
    for (const auto& [name, child] : tree)
    {
        settings.emplace_back(name, child.data());
    }
    return settings;
}

/** Releases up to 0.2.0 did not say. What has its usual value is taken for derived. */
Flags::Settings
GuessDerived(const Tree& flags)
{
    const auto nodes = flags.get("nodes", 0U);
    const bool forward = flags.get("workload", "").rfind("forward", 0) == 0;
    Flags::Settings derived;
    for (const auto& [name, usual] : {std::pair{"area", DeriveArea(nodes, forward)},
                                      {"load", DeriveLoad(flags.count("routing") > 0)}})
    {
        if (flags.get(name, "") == usual)
        {
            derived.emplace_back(name, usual);
        }
    }
    return derived;
}

} // namespace

std::string
DescribeVersions()
{
    return std::string("trust ") + TRUST_VERSION + ", ns-" TRUST_NS3_VERSION;
}

void
WriteRunRecord(const Flags& flags, double wallSeconds, std::ostream& out)
{
    Tree record;
    record.put("format", RECORD_FORMAT);
    record.put("trust_version", TRUST_VERSION);
    record.put("ns3_version", TRUST_NS3_VERSION);
    record.put("wall_time_s", FormatNumber(wallSeconds, 4));
    record.add_child("flags", ToTree(flags.GetRecorded()));
    // In reverse, so that the last of a repeated attribute is the one kept.
    record.add_child("given_attributes",
                     ToTree({flags.GetAttributes().rbegin(), flags.GetAttributes().rend()}));
    record.add_child("derived", ToTree(flags.GetDerived()));
    record.add_child("attributes", ToTree(CollectDefaults()));
    std::ostringstream text;
    boost::property_tree::write_json(text, record);
    out << text.str();
}

void
InheritRunRecord(const std::string& path, Flags& flags)
{
    if (std::error_code error; !std::filesystem::is_regular_file(path, error))
    {
        throw InputError(Quote(path) + " is not a file; give the run.json of a result folder");
    }
    try
    {
        Tree record;
        boost::property_tree::read_json(path, record);
        if (record.get<int>("format") != RECORD_FORMAT)
        {
            throw InputError(path + " has format " + record.get<std::string>("format") +
                             ", which needs a newer release");
        }
        const Tree& given = record.get_child("flags");
        flags.Inherit({FromTree(given),
                       FromTree(record.get_child("given_attributes", Tree())),
                       FromTree(record.get_child("attributes")),
                       record.count("derived") > 0 ? FromTree(record.get_child("derived"))
                                                   : GuessDerived(given)});
    }
    catch (const boost::property_tree::ptree_error& error)
    {
        throw InputError(path + " is not a run.json: " + error.what());
    }
}

} // namespace ns3::trust::detail
