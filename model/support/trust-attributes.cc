// SPDX-License-Identifier: GPL-2.0-only

#include "trust-attributes.h"

#include "trust-factory.h"
#include "trust-text.h"

#include "ns3/boolean.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/nstime.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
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

struct ParsedValue
{
    bool valid; // The text is of the attribute's type.
    Ptr<AttributeValue> value;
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
    // Only some of ns-3's types give their namespace.
    type.erase(0, type.rfind("ns3::", 0) == 0 ? 5 : 0);
    const std::string info =
        checker.HasUnderlyingTypeInformation() ? checker.GetUnderlyingTypeInformation() : "";
    const auto number = ParseNumber(text);
    const auto whole = ParseInteger(text);
    if (type == "DoubleValue")
    {
        return {number.has_value(),
                Create<DoubleValue>(number.value_or(0)),
                "a number" + DescribeRange(info)};
    }
    if (type == "UintegerValue")
    {
        return {whole.value_or(-1) >= 0,
                Create<UintegerValue>(whole.value_or(0)),
                "a whole number" + DescribeRange(info)};
    }
    if (type == "IntegerValue")
    {
        return {whole.has_value(),
                Create<IntegerValue>(whole.value_or(0)),
                "a whole number" + DescribeRange(info)};
    }
    if (type == "BooleanValue")
    {
        const bool yes = text == "true" || text == "True" || text == "1";
        const bool no = text == "false" || text == "False" || text == "0";
        return {yes || no, Create<BooleanValue>(yes), "true or false"};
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
        return {valid,
                Create<TimeValue>(NanoSeconds(valid ? std::llround(*ns) : 0)),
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
        return {valid,
                Create<DataRateValue>(DataRate(valid ? std::llround(*bps) : 1)),
                "a positive rate such as 500kbps or 10Mbps"};
    }
    if (type == "TypeIdValue")
    {
        TypeId named;
        const bool valid = TypeId::LookupByNameFailSafe(text, &named);
        return {valid, Create<TypeIdValue>(named), "the name of a TypeId"};
    }
    if (const auto* pointer = dynamic_cast<const PointerChecker*>(&checker))
    {
        // Kept as text, so that each owner gets an object of its own.
        return {true,
                Create<StringValue>(RespellForNs3(pointer->GetPointeeTypeId(), text)),
                "a TypeId"};
    }
    if (type.rfind("EnumValue", 0) == 0)
    {
        const auto choices = SplitOutsideBrackets(info, "|");
        const bool valid = std::find(choices.begin(), choices.end(), text) != choices.end();
        return {valid, Create<StringValue>(text), "one of " + JoinNames(choices)};
    }
    const bool valid =
        type == "StringValue" || (!text.empty() && text.find(' ') == std::string::npos);
    return {valid, Create<StringValue>(text), "a valid " + info};
}

} // namespace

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

Ptr<AttributeValue>
ParseValue(const AttributeChecker& checker, const std::string& name, const std::string& text)
{
    const ParsedValue parsed = ParseByType(checker, text);
    if (!parsed.valid || !checker.CreateValidValue(*parsed.value))
    {
        throw InputError(name + " must be " + parsed.expected + ", not " + Quote(text));
    }
    return parsed.value;
}

Ptr<AttributeValue>
ParseAttribute(TypeId type, const std::string& name, const std::string& text)
{
    return ParseValue(*FindAttribute(type, name).checker, name, text);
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
