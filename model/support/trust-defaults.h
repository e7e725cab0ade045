// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DEFAULTS_H
#define TRUST_DEFAULTS_H

#include "ns3/attribute.h"
#include "ns3/type-id.h"

#include <functional>
#include <map>
#include <string>

namespace ns3::trust::detail
{

/** Config::SetDefault for "ns3::Type::Name", checked. \throws InputError */
void SetDefault(const std::string& path, const std::string& text);

/** SetDefault, unless the default has been set already. */
void SuggestDefault(const std::string& path, const std::string& text);

/** By path, the defaults that SuggestDefault set and that some object has taken. */
std::map<std::string, std::string> ListTakenSuggestions();

/** Whether there is such a "ns3::Type::Name". */
bool IsAttribute(const std::string& path);

/** As SetDefault, for a value that the user did not choose. */
void RestoreDefault(const std::string& path, const std::string& text);

/** The default of the type's attribute, if the user has set it; otherwise null. */
Ptr<const AttributeValue> FindChosenDefault(TypeId type, const std::string& name);

/** The default of "ns3::Type::Name", which then counts as taken by an object. */
Ptr<AttributeValue> TakeDefault(const std::string& path);

/** As SetDefault. \return a way to ask whether any object has taken it since. In doubt, that says
 * yes. */
std::function<bool()> SetWatchedDefault(const std::string& path, const std::string& text);

/** False if SetWatchedDefault would be in doubt, whatever happens. */
bool CanWatchDefault(const std::string& path);

bool IsGlobalValue(const std::string& name);

/** Config::SetGlobal, checked. \throws InputError */
void SetGlobalValue(const std::string& name, const std::string& text);

} // namespace ns3::trust::detail

#endif // TRUST_DEFAULTS_H
