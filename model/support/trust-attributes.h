// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ATTRIBUTES_H
#define TRUST_ATTRIBUTES_H

#include "ns3/attribute.h"
#include "ns3/type-id.h"

#include <string>

namespace ns3::trust::detail
{

/**
 * The value that `text` gives an attribute of the type or of its parents. ns-3's own parsers abort
 * on some bad values and misread others ("1e5" as 1, "0,2" as 0), so the text is checked here.
 * \throws InputError
 */
Ptr<AttributeValue> ParseAttribute(TypeId type, const std::string& name, const std::string& text);

/** As ParseAttribute, for any value that has a checker. `name` is for the message. */
Ptr<AttributeValue> ParseValue(const AttributeChecker& checker,
                               const std::string& name,
                               const std::string& text);

/** An attribute of the type, or of its parents, that can be set as an object is made. \throws
 * InputError */
TypeId::AttributeInformation FindAttribute(TypeId type, const std::string& name);

/** An attribute's value as text that ParseAttribute reads back exactly. */
std::string FormatAttribute(const AttributeValue& value, Ptr<const AttributeChecker> checker);

} // namespace ns3::trust::detail

#endif // TRUST_ATTRIBUTES_H
