// SPDX-License-Identifier: GPL-2.0-only

#include "trust-factory.h"

#include "trust-attributes.h"
#include "trust-text.h"

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <boost/algorithm/string/trim.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace ns3::trust::detail
{

static std::vector<TypeId>
FindTypes(TypeId base, const std::string& spec)
{
    const std::string name = spec.substr(0, spec.find('['));
    std::vector<TypeId> found;
    for (const auto& entry : GetRegistered(base))
    {
        if (entry.name == name)
        {
            found.push_back(entry.type);
        }
    }
    TypeId type;
    if (found.empty() && TypeId::LookupByNameFailSafe(name, &type) && type.IsChildOf(base) &&
        type.HasConstructor())
    {
        found.push_back(type);
    }
    return found;
}

using InheritedDefault = std::tuple<TypeId, std::string, Ptr<const AttributeValue>>;

static std::vector<InheritedDefault>&
InheritedDefaults()
{
    static std::vector<InheritedDefault> all;
    return all;
}

void
SetInheritedDefault(TypeId type, const std::string& name, Ptr<const AttributeValue> value)
{
    InheritedDefaults().emplace_back(type, name, value);
}

void
ClearInheritedDefaults()
{
    InheritedDefaults().clear();
}

bool
NamesType(TypeId base, const std::string& spec)
{
    return !FindTypes(base, spec).empty();
}

/** The attributes and values between a spec's brackets. */
static std::vector<std::pair<std::string, std::string>>
SplitSettings(const std::string& spec)
{
    const std::size_t open = spec.find('[');
    if (open == std::string::npos)
    {
        return {};
    }
    if (spec.back() != ']')
    {
        throw InputError(Quote(spec) + " should read name[Attribute=value;...]");
    }
    std::vector<std::pair<std::string, std::string>> settings;
    for (const auto& setting :
         SplitOutsideBrackets(spec.substr(open + 1, spec.size() - open - 2), ";|"))
    {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos)
        {
            throw InputError(Quote(setting) + " in " + Quote(spec) +
                             " should read Attribute=value");
        }
        settings.emplace_back(setting.substr(0, equals), setting.substr(equals + 1));
    }
    return settings;
}

std::string
PrependSettings(std::string spec, const std::string& settings)
{
    const auto own = SplitSettings(spec);
    for (const auto& usual : SplitSettings("[" + settings + "]"))
    {
        if (std::none_of(own.begin(), own.end(), [&](const auto& setting) {
                return setting.first == usual.first;
            }))
        {
            const std::string text = usual.first + "=" + usual.second;
            const std::size_t open = spec.find('[');
            spec = open == std::string::npos ? spec + "[" + text + "]"
                                             : spec.insert(open + 1, text + ";");
        }
    }
    return spec;
}

/** As a copy of a built-in type may have. An optimized ns-3 does not check. */
static void
RequireDistinctTypeIds(TypeId base)
{
    static std::map<TypeId, uint16_t> checked; // The number of TypeIds that there then were.
    if (checked[base] == TypeId::GetRegisteredN())
    {
        return;
    }
    std::set<std::string> names;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (const TypeId type = TypeId::GetRegistered(i);
            type.IsChildOf(base) && !names.insert(type.GetName()).second)
        {
            throw InputError("two classes have the TypeId " + type.GetName() +
                             "; give a copy a name of its own, in DeclareType");
        }
    }
    checked[base] = TypeId::GetRegisteredN();
}

ObjectFactory
MakeFactory(TypeId base, const std::string& kind, const std::string& spec)
{
    RequireDistinctTypeIds(base);
    const std::string name = spec.substr(0, spec.find('['));
    const std::vector<TypeId> types = FindTypes(base, spec);
    if (types.empty())
    {
        const std::vector<std::string> names = GetShortNames(base);
        throw InputError("unknown " + kind + " " + Quote(name) +
                         (names.empty() ? "" : "; choose from " + JoinNames(names)));
    }
    if (types.size() > 1)
    {
        throw InputError(Quote(name) + " names both " + types[0].GetName() + " and " +
                         types[1].GetName() + "; give the TypeId");
    }

    if (const std::string label = GetShortName(types[0]);
        label != name && FindTypes(base, label).size() > 1)
    {
        Warn("the results call " + name + " " + Quote(label) + ", but so is another " + kind +
             " called; change the name in NS_TRUST_REGISTER");
    }
    ObjectFactory factory;
    factory.SetTypeId(types[0]);
    for (const auto& [type, attribute, value] : InheritedDefaults())
    {
        if (types[0] == type || types[0].IsChildOf(type))
        {
            factory.Set(attribute, *value);
        }
    }
    std::set<std::string> given;
    for (const auto& [attribute, text] : SplitSettings(spec))
    {
        if (!given.insert(attribute).second)
        {
            Warn(name + " is given " + attribute + " twice; the last holds");
        }
        factory.Set(attribute, *ParseAttribute(types[0], attribute, text));
    }
    return factory;
}

std::string
RespellForNs3(TypeId base, const std::string& spec)
{
    const TypeId type = MakeFactory(base, base.GetName(), spec).GetTypeId();
    std::string settings;
    for (const auto& [attribute, text] : SplitSettings(spec))
    {
        TypeId::AttributeInformation info;
        type.LookupAttributeByName(attribute, &info);
        const std::string value =
            FormatAttribute(*ParseAttribute(type, attribute, text), info.checker);
        if (value.empty() || value.find_first_of("[]| \t\n\v\f\r") != std::string::npos)
        {
            throw InputError("ns-3 cannot read " + Quote(text) + " within " + Quote(spec) +
                             "; set the default of " + type.GetName() + "::" + attribute +
                             " instead");
        }
        settings += (settings.empty() ? "[" : "|") + attribute + "=" + value;
    }
    return type.GetName() + (settings.empty() ? "" : settings + "]");
}

std::vector<std::string>
SplitOutsideBrackets(const std::string& text, const std::string& separators)
{
    std::vector<std::string> pieces(1);
    int depth = 0;
    for (const char c : text)
    {
        depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        if (depth == 0 && separators.find(c) != std::string::npos)
        {
            pieces.emplace_back();
        }
        else
        {
            pieces.back() += c;
        }
    }
    for (auto& piece : pieces)
    {
        boost::algorithm::trim(piece);
    }
    return pieces;
}

} // namespace ns3::trust::detail
