// SPDX-License-Identifier: GPL-2.0-only

#include "trust-defaults.h"

#include "trust-attributes.h"
#include "trust-factory.h"
#include "trust-text.h"
#include "trust-watched-value.h"

#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/scheduler.h"
#include "ns3/simulator-impl.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <algorithm>
#include <map>

namespace ns3::trust::detail
{

namespace
{

struct AttributePath
{
    TypeId type;
    std::string name;
    TypeId::AttributeInformation info;
    TypeId owner; // The type that declares it.
};

AttributePath
ResolvePath(const std::string& path)
{
    const std::size_t split = path.rfind("::");
    TypeId type;
    if (split == std::string::npos || !TypeId::LookupByNameFailSafe(path.substr(0, split), &type))
    {
        throw InputError("unknown type " + Quote(path.substr(0, split)) +
                         "; --PrintGroup=Trust lists this module's types");
    }
    const std::string name = path.substr(split + 2);
    const auto info = FindAttribute(type, name);
    TypeId owner = type;
    TypeId::AttributeInformation inherited;
    while (owner.GetParent().LookupAttributeByName(name, &inherited))
    {
        owner = owner.GetParent();
    }
    return {type, name, info, owner};
}

} // namespace

void
SetDefault(const std::string& path, const std::string& text)
{
    const AttributePath found = ResolvePath(path);
    const Ptr<AttributeValue> value = ParseAttribute(found.type, found.name, text);
    if (found.owner == found.type)
    {
        Config::SetDefault(path, *value);
    }
    else if (GetShortName(found.type) != found.type.GetName())
    {
        SetInheritedDefault(found.type, found.name, value);
    }
    else
    {
        throw InputError(found.name + " is inherited; set " + found.owner.GetName() +
                         "::" + found.name);
    }
}

/** By the attribute's checker, which is its own. */
static std::map<const AttributeChecker*, Ptr<const AttributeValue>>&
UnchosenDefaults()
{
    static std::map<const AttributeChecker*, Ptr<const AttributeValue>> all;
    return all;
}

static Ptr<const AttributeValue>
MarkUnchosen(const std::string& path)
{
    const auto info = ResolvePath(path).info;
    return UnchosenDefaults()[PeekPointer(info.checker)] = info.initialValue;
}

void
RestoreDefault(const std::string& path, const std::string& text)
{
    SetDefault(path, text);
    MarkUnchosen(path);
}

namespace
{

struct Suggestion
{
    std::string text;
    std::function<bool()> taken;
    Ptr<const AttributeValue> value; //!< It stands while this is the default.
};

std::map<std::string, Suggestion> g_suggestions; //!< By path.

} // namespace

void
SuggestDefault(const std::string& path, const std::string& text)
{
    const AttributePath found = ResolvePath(path);
    if (found.info.initialValue == found.info.originalInitialValue)
    {
        auto taken = SetWatchedDefault(path, text);
        g_suggestions[path] = {text, std::move(taken), MarkUnchosen(path)};
    }
}

std::map<std::string, std::string>
ListTakenSuggestions()
{
    std::map<std::string, std::string> texts;
    for (const auto& [path, suggestion] : g_suggestions)
    {
        if (suggestion.taken() && suggestion.value == ResolvePath(path).info.initialValue)
        {
            texts[path] = suggestion.text;
        }
    }
    return texts;
}

bool
IsAttribute(const std::string& path)
{
    try
    {
        ResolvePath(path);
        return true;
    }
    catch (const InputError&)
    {
        return false;
    }
}

Ptr<const AttributeValue>
FindChosenDefault(TypeId type, const std::string& name)
{
    const auto info = FindAttribute(type, name);
    const bool chosen = info.initialValue != info.originalInitialValue &&
                        info.initialValue != UnchosenDefaults()[PeekPointer(info.checker)];
    return chosen ? info.initialValue : nullptr;
}

Ptr<AttributeValue>
TakeDefault(const std::string& path)
{
    return ResolvePath(path).info.initialValue->Copy();
}

std::function<bool()>
SetWatchedDefault(const std::string& path, const std::string& text)
{
    SetDefault(path, text);
    AttributePath found = ResolvePath(path);
    const auto taken = std::make_shared<bool>(false);
    Ptr<AttributeValue> watched;
    if (found.owner != found.type)
    {
        watched = MakeWatchedValue(*ParseAttribute(found.type, found.name, text), taken);
        if (watched && found.info.checker->Check(*watched))
        {
            SetInheritedDefault(found.type, found.name, watched);
            return [taken] { return *taken; };
        }
        return [] { return true; };
    }
    watched = MakeWatchedValue(*found.info.initialValue, taken);
    for (std::size_t i = 0; watched && i < found.type.GetAttributeN(); ++i)
    {
        if (found.type.GetAttribute(i).name == found.name)
        {
            found.type.SetAttributeInitialValue(i, watched);
        }
    }
    return [taken, known = static_cast<bool>(watched)] { return *taken || !known; };
}

bool
CanWatchDefault(const std::string& path)
{
    return static_cast<bool>(MakeWatchedValue(*ResolvePath(path).info.initialValue, nullptr));
}

static GlobalValue*
FindGlobalValue(const std::string& name)
{
    const auto found =
        std::find_if(GlobalValue::Begin(), GlobalValue::End(), [&](const GlobalValue* global) {
            return global->GetName() == name;
        });
    return found != GlobalValue::End() ? *found : nullptr;
}

bool
IsGlobalValue(const std::string& name)
{
    return FindGlobalValue(name) != nullptr;
}

void
SetGlobalValue(const std::string& name, const std::string& text)
{
    // These two take any name, and abort later.
    if (name == "SchedulerType" || name == "SimulatorImplementationType")
    {
        MakeFactory(name == "SchedulerType" ? Scheduler::GetTypeId() : SimulatorImpl::GetTypeId(),
                    name,
                    text);
    }
    GlobalValue& global = *FindGlobalValue(name);
    global.SetValue(*ParseValue(*global.GetChecker(), name, text));
}

} // namespace ns3::trust::detail
