// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_FACTORY_H
#define TRUST_FACTORY_H

#include "ns3/object-factory.h"

#include <string>
#include <vector>

namespace ns3::trust::detail
{

/**
 * A factory for "name" or "name[Attribute=value;...]", where name is the short name or TypeId of a
 * subclass of `base`. `kind` names the base in messages.
 * \throws InputError
 */
ObjectFactory MakeFactory(TypeId base, const std::string& kind, const std::string& spec);

/**
 * The spec, checked, in the one form that ns-3's own parser reads right.
 * \throws InputError, also for what that parser cannot read at all.
 */
std::string RespellForNs3(TypeId base, const std::string& spec);

/** The spec with more settings ("A=1;B=2"), which its own override. */
std::string PrependSettings(std::string spec, const std::string& settings);

/**
 * Set a default for one type alone, of an attribute that it inherits: ns-3's own default would
 * reach the parent's other subclasses too. MakeFactory applies it.
 */
void SetInheritedDefault(TypeId type, const std::string& name, Ptr<const AttributeValue> value);
void ClearInheritedDefaults();

/** Whether the spec starts with the short name or TypeId of a subclass of `base`. */
bool NamesType(TypeId base, const std::string& spec);

/** Split at any of the separators, except inside square brackets. Pieces are trimmed. */
std::vector<std::string> SplitOutsideBrackets(const std::string& text,
                                              const std::string& separators);

} // namespace ns3::trust::detail

#endif // TRUST_FACTORY_H
