// SPDX-License-Identifier: GPL-2.0-only

#include "trust-flags.h"

#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"
#include "trust-environment.h"

#include "ns3/mobility-model.h"
#include "ns3/node-list.h"
#include "ns3/node.h"

#include <algorithm>
#include <utility>

namespace ns3::trust::detail
{

static const FlagInfo&
FindFlag(const std::string& name)
{
    std::vector<std::string> names;
    for (const FlagInfo& info : GetFlagInfo())
    {
        if (info.name == name)
        {
            return info;
        }
        names.push_back(info.name);
    }
    static const FlagInfo global{};
    if (IsGlobalValue(name))
    {
        return global;
    }
    throw InputError("unknown flag " + Quote("--" + name) + "; choose from " + JoinNames(names) +
                     ", ns3::Type::Attribute, or a name from --PrintGlobals");
}

Flags::Flags(const std::vector<std::string>& arguments)
{
    for (const std::string& argument : arguments)
    {
        if (argument.rfind("--", 0) != 0)
        {
            throw InputError(Quote(argument) + " is not a flag; write --name=value");
        }
        const std::size_t equals = argument.find('=');
        const bool bare = equals == std::string::npos;
        const std::string name = argument.substr(2, bare ? equals : equals - 2);
        const std::string value = bare ? "true" : argument.substr(equals + 1);
        const bool attribute = name.find("::") != std::string::npos;
        const bool isSwitch = !attribute && FindFlag(name).value.kind == FlagInfo::Value::SWITCH;
        if ((bare && !isSwitch) || (value.empty() && !attribute))
        {
            throw InputError("--" + name + " needs a value: write --" + name + "=VALUE");
        }
        // As in ns-3, the last of repeated flags counts.
        m_typed.insert(name);
        if (attribute)
        {
            m_attributes.emplace_back(name, value);
        }
        else
        {
            m_given[name] = value;
        }
    }
}

void
Flags::AddEnvironment(const std::map<std::string, std::string>& attributes)
{
    for (const Settings::value_type setting : attributes)
    {
        if (m_typed.insert(setting.first).second)
        {
            m_fromEnvironment.insert(setting.first);
            m_attributes.push_back(setting);
        }
        else if (std::find(m_attributes.begin(), m_attributes.end(), setting) == m_attributes.end())
        {
            throw InputError("--" + setting.first + " and " + DEFAULTS_VARIABLE +
                             " set the same thing; give one");
        }
    }
}

void
Flags::Inherit(const Record& record)
{
    const std::map<std::string, std::string> derived(record.derived.begin(), record.derived.end());
    const bool unchanged =
        m_attributes.empty() && std::none_of(m_given.begin(), m_given.end(), [](const auto& given) {
            return FindFlag(given.first).about == FlagInfo::SCENARIO;
        });
    if (unchanged)
    {
        m_recordedDefaults = record.defaults;
        m_derived = derived;
    }
    for (const auto& [name, value] : record.flags)
    {
        FindFlag(name);
        if (unchanged || derived.count(name) == 0)
        {
            m_given.emplace(name, value);
        }
    }
    m_attributes.insert(m_attributes.begin(), record.attributes.begin(), record.attributes.end());
}

void
Flags::Derive(const std::string& name, const std::string& value)
{
    if (m_given.emplace(name, value).second)
    {
        m_derived[name] = value;
    }
}

std::map<std::string, std::string>
Flags::GetDerived() const
{
    auto derived = ListTakenSuggestions();
    derived.insert(m_derived.begin(), m_derived.end());
    return derived;
}

std::string
Flags::Spell(const std::string& name) const
{
    return m_fromEnvironment.count(name) > 0 ? name + " in " + DEFAULTS_VARIABLE : "--" + name;
}

bool
Flags::Has(const std::string& name) const
{
    return m_given.count(name) > 0;
}

std::optional<std::string>
Flags::Text(const std::string& name)
{
    const FlagInfo::Value& declared = FindFlag(name).value;
    if (!Has(name) && declared.fallback.empty())
    {
        return std::nullopt;
    }
    const std::string text = Has(name) ? m_given.at(name) : declared.fallback;
    const auto& choices = declared.choices;
    for (const std::string& item : declared.kind == FlagInfo::Value::LIST
                                       ? SplitOutsideBrackets(text, ",")
                                       : std::vector{text})
    {
        if (!choices.empty() && std::count(choices.begin(), choices.end(), item) == 0)
        {
            throw InputError("--" + name + ": unknown value " + Quote(item) + "; choose from " +
                             JoinNames(choices));
        }
    }
    return m_read[name] = text;
}

std::string
Flags::Text(const std::string& name, const std::string& fallback)
{
    m_given.emplace(name, fallback);
    return *Text(name);
}

double
Flags::Number(const std::string& name, double most)
{
    const FlagInfo::Value& declared = FindFlag(name).value;
    const bool whole = declared.kind == FlagInfo::Value::WHOLE;
    const double highest = std::min(declared.highest, most);
    const std::string text = Text(name).value();
    const auto value = ParseNumber(text);
    if (!value || (whole && !ParseInteger(text)) || *value < declared.lowest || *value > highest)
    {
        throw InputError("--" + name + " must be a " + (whole ? "whole " : "") + "number from " +
                         FormatNumber(declared.lowest) + " to " + FormatNumber(highest, 16) +
                         ", not " + Quote(text));
    }
    return *value;
}

bool
Flags::Switch(const std::string& name)
{
    const auto text = Text(name);
    return text == "true" || text == "1";
}

std::map<std::string, std::string>
Flags::GetRecorded() const
{
    std::map<std::string, std::string> recorded;
    std::copy_if(m_read.begin(),
                 m_read.end(),
                 std::inserter(recorded, recorded.end()),
                 [](const auto& read) { return FindFlag(read.first).about != FlagInfo::CALL; });
    return recorded;
}

bool
Flags::Prefers(const std::string& name, const std::string& rival) const
{
    if (m_typed.count(name) > 0 && m_typed.count(rival) > 0)
    {
        throw InputError("--" + name + " and " + Spell(rival) + " set the same thing; give one");
    }
    return Has(name) && m_typed.count(rival) == 0;
}

void
Flags::Alias(const std::string& name, std::string attribute)
{
    attribute = attribute.empty() ? FindFlag(name).value.attribute : attribute;
    const std::string path = "ns3::trust::" + attribute;
    const std::string setting = attribute.substr(attribute.rfind(':') + 1) + "=";
    for (const char* spec : {"workload", "discovery"})
    {
        if (Has(name) && Has(spec) && m_given.at(spec).find(setting) != std::string::npos)
        {
            throw InputError("--" + name + " and " + setting + " in --" + spec +
                             " set the same thing; give one");
        }
    }
    if (Prefers(name, path))
    {
        ForFlag(name, [&] { SetDefault(path, *Text(name)); });
    }
}

void
Flags::ApplyAliases(const std::string& appliesTo)
{
    for (const FlagInfo& flag : GetFlagInfo())
    {
        if (flag.value.kind == FlagInfo::Value::ALIAS && flag.appliesTo == appliesTo)
        {
            Alias(flag.name);
        }
    }
}

void
Flags::ApplyAttributes()
{
    for (const auto& given : m_given)
    {
        if (FindFlag(given.first).name.empty())
        {
            ForFlag(given.first, [&] { SetGlobalValue(given.first, *Text(given.first)); });
        }
    }
    for (const auto& attribute : m_recordedDefaults)
    {
        ForFlag(attribute.first, [&] { RestoreDefault(attribute.first, attribute.second); });
    }
    for (const auto& attribute : std::exchange(m_attributes, {}))
    {
        const std::string& path = attribute.first;
        // Other programs may share the environment, and ns-3 passes over what it does not know.
        if (m_fromEnvironment.count(path) > 0 && !IsAttribute(path))
        {
            WarnOfNoEffect(Spell(path), "there is no such attribute");
            continue;
        }
        m_taken[path] = ForFlag(path, [&] { return SetWatchedDefault(path, attribute.second); });
        m_attributes.push_back(attribute);
    }
}

/** For an attribute of a mobility model, the one that the nodes have. */
static std::string
NameMobilityModel(const std::string& path)
{
    const auto model =
        NodeList::GetNNodes() > 0 ? NodeList::GetNode(0)->GetObject<MobilityModel>() : nullptr;
    return model && TypeId::LookupByName(path.substr(0, path.rfind("::")))
                        .IsChildOf(MobilityModel::GetTypeId())
               ? "; for the nodes' own model, see --PrintAttributes=" +
                     model->GetInstanceTypeId().GetName()
               : "";
}

void
Flags::WarnOfUntakenAttributes(bool afterTheRun) const
{
    for (const auto& [path, taken] : m_taken)
    {
        if (!taken() && (afterTheRun || path.rfind("ns3::trust::", 0) == 0))
        {
            WarnOfNoEffect(Spell(path),
                           "this run makes no object of that type, or gives each its own value" +
                               NameMobilityModel(path));
        }
    }
}

void
Flags::RefuseUnread() const
{
    for (const auto& [name, value] : m_given)
    {
        if (m_read.count(name) == 0 && m_typed.count(name) > 0)
        {
            const std::string& where = FindFlag(name).appliesTo;
            throw InputError("--" + name + " has no effect here" +
                             (where.empty() ? "" : "; it applies to " + where));
        }
    }
}

} // namespace ns3::trust::detail
