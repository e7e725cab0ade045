// SPDX-License-Identifier: GPL-2.0-only

#include "trust-attributes.h"

#include "trust-factory.h"
#include "trust-text.h"
#include "trust-watched-value.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/integer.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/scheduler.h"
#include "ns3/simulator-impl.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::trust::detail
{

namespace
{

/** A number and a unit, in the base unit. */
std::optional<double>
ParseQuantity(const std::string& text, const std::map<std::string, double>& units)
{
    const std::size_t split = text.find_last_of("0123456789.") + 1;
    const auto number = ParseNumber(text.substr(0, split));
    const auto unit = units.find(text.substr(split));
    if (!number || unit == units.end())
    {
        return std::nullopt;
    }
    return *number * unit->second;
}

template <typename Value, typename Number>
Ptr<AttributeValue>
WrapIf(bool valid, Number number)
{
    if (!valid)
    {
        return nullptr;
    }
    return Create<Value>(number);
}

struct ParsedValue
{
    Ptr<AttributeValue> value; // Null if the text is not of the attribute's type.
    std::string expected;
};

/** " from 0 to 1", out of ns-3's "double 0:1". */
std::string
DescribeRange(const std::string& info)
{
    const std::size_t space = info.find(' ');
    const std::size_t colon = info.rfind(':');
    if (space == std::string::npos || colon == std::string::npos || colon < space)
    {
        return "";
    }
    const std::string highest = info.substr(colon + 1);
    const bool unbounded = ParseNumber(highest).value_or(1e18) >= 1e18;
    return " from " + info.substr(space + 1, colon - space - 1) +
           (unbounded ? " up" : " to " + highest);
}

ParsedValue
ParseByType(const AttributeChecker& checker, const std::string& text)
{
    std::string type = checker.GetValueTypeName();
    type.erase(0,
               type.rfind("ns3::", 0) == 0 ? 5
                                           : 0); // Only some of ns-3's types give their namespace.
    const std::string info =
        checker.HasUnderlyingTypeInformation() ? checker.GetUnderlyingTypeInformation() : "";
    const auto number = ParseNumber(text);
    const auto whole = ParseInteger(text);
    if (type == "DoubleValue")
    {
        return {WrapIf<DoubleValue>(number.has_value(), number.value_or(0)),
                "a number" + DescribeRange(info)};
    }
    if (type == "UintegerValue")
    {
        return {WrapIf<UintegerValue>(whole.value_or(-1) >= 0, whole.value_or(0)),
                "a whole number" + DescribeRange(info)};
    }
    if (type == "IntegerValue")
    {
        return {WrapIf<IntegerValue>(whole.has_value(), whole.value_or(0)),
                "a whole number" + DescribeRange(info)};
    }
    if (type == "BooleanValue")
    {
        const bool yes = text == "true" || text == "1";
        return {WrapIf<BooleanValue>(yes || text == "false" || text == "0", yes), "true or false"};
    }
    if (type == "TimeValue")
    {
        const auto ns = ParseQuantity(text,
                                      {{"", 1e9},
                                       {"s", 1e9},
                                       {"ms", 1e6},
                                       {"us", 1e3},
                                       {"ns", 1},
                                       {"min", 60e9},
                                       {"h", 3600e9},
                                       {"d", 86400e9}});
        const bool valid = ns && std::abs(*ns) < 1e17;
        return {WrapIf<TimeValue>(valid, NanoSeconds(valid ? std::llround(*ns) : 0)),
                "a time such as 150ms or 2s," + DescribeRange(info)};
    }
    if (type == "DataRateValue")
    {
        const auto bps = ParseQuantity(text,
                                       {{"", 1},
                                        {"bps", 1},
                                        {"b/s", 1},
                                        {"kbps", 1e3},
                                        {"Kbps", 1e3},
                                        {"kb/s", 1e3},
                                        {"Mbps", 1e6},
                                        {"Mb/s", 1e6},
                                        {"Gbps", 1e9},
                                        {"Gb/s", 1e9}});
        const bool valid = bps && *bps >= 1 && *bps < 1e15;
        return {WrapIf<DataRateValue>(valid, DataRate(valid ? std::llround(*bps) : 1)),
                "a positive rate such as 500kbps or 10Mbps"};
    }
    if (type == "TypeIdValue")
    {
        TypeId named;
        const bool valid = TypeId::LookupByNameFailSafe(text, &named);
        return {WrapIf<TypeIdValue>(valid, named), "the name of a TypeId"};
    }
    if (const auto* pointer = dynamic_cast<const PointerChecker*>(&checker))
    {
        // Kept as text, so that each owner gets an object of its own.
        return {Create<StringValue>(RespellForNs3(pointer->GetPointeeTypeId(), text)), "a TypeId"};
    }
    if (type.rfind("EnumValue", 0) == 0)
    {
        const auto choices = SplitOutsideBrackets(info, "|");
        const bool valid = std::find(choices.begin(), choices.end(), text) != choices.end();
        return {WrapIf<StringValue>(valid, text), "one of " + JoinNames(choices)};
    }
    const bool valid =
        type == "StringValue" || (!text.empty() && text.find(' ') == std::string::npos);
    return {WrapIf<StringValue>(valid, text), "a valid " + info};
}

struct AttributePath
{
    TypeId type;
    std::string name;
    TypeId::AttributeInformation info;
    TypeId owner; // The type that declares it.
};

TypeId::AttributeInformation
FindAttribute(TypeId type, const std::string& name)
{
    std::vector<std::string> names;
    for (TypeId owner = type; owner.HasParent(); owner = owner.GetParent())
    {
        for (std::size_t i = 0; i < owner.GetAttributeN(); ++i)
        {
            auto info = owner.GetAttribute(i);
            if ((info.flags & TypeId::ATTR_CONSTRUCT) == 0 ||
                info.supportLevel == TypeId::SupportLevel::OBSOLETE)
            {
                continue;
            }
            if (info.name == name)
            {
                return info;
            }
            names.push_back(info.name);
        }
    }
    throw InputError(type.GetName() + " has no attribute " + Quote(name) +
                     (names.empty() ? "" : "; choose from " + JoinNames(names)));
}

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

static Ptr<AttributeValue>
ParseChecked(const AttributeChecker& checker, const std::string& name, const std::string& text)
{
    const ParsedValue parsed = ParseByType(checker, text);
    if (!parsed.value || !checker.CreateValidValue(*parsed.value))
    {
        throw InputError(name + " must be " + parsed.expected + ", not " + Quote(text));
    }
    return parsed.value;
}

Ptr<AttributeValue>
ParseAttribute(TypeId type, const std::string& name, const std::string& text)
{
    return ParseChecked(*FindAttribute(type, name).checker, name, text);
}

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

void
SuggestDefault(const std::string& path, const std::string& text)
{
    const AttributePath found = ResolvePath(path);
    if (found.info.initialValue == found.info.originalInitialValue)
    {
        RestoreDefault(path, text);
    }
}

/** By the attribute's checker, which is its own. */
static std::map<const AttributeChecker*, Ptr<const AttributeValue>>&
UnchosenDefaults()
{
    static std::map<const AttributeChecker*, Ptr<const AttributeValue>> all;
    return all;
}

void
RestoreDefault(const std::string& path, const std::string& text)
{
    SetDefault(path, text);
    const auto info = ResolvePath(path).info;
    UnchosenDefaults()[PeekPointer(info.checker)] = info.initialValue;
}

Ptr<const AttributeValue>
FindChosenDefault(TypeId type, const std::string& name)
{
    const auto info = FindAttribute(type, name);
    const bool chosen = info.initialValue != info.originalInitialValue &&
                        info.initialValue != UnchosenDefaults()[PeekPointer(info.checker)];
    return chosen ? info.initialValue : nullptr;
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
    global.SetValue(*ParseChecked(*global.GetChecker(), name, text));
}

std::string
FormatAttribute(const AttributeValue& value, Ptr<const AttributeChecker> checker)
{
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        const std::string brief = FormatNumber(number->Get(), 15);
        return ParseNumber(brief) == number->Get() ? brief : FormatNumber(number->Get(), 17);
    }
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        const int64_t ns = time->Get().GetNanoSeconds();
        return ns % 1000000 == 0 ? std::to_string(ns / 1000000) + "ms" : std::to_string(ns) + "ns";
    }
    return value.SerializeToString(checker);
}

} // namespace ns3::trust::detail
