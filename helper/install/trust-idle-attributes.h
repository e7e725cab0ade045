// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IDLE_ATTRIBUTES_H
#define TRUST_IDLE_ATTRIBUTES_H

#include "../../model/population/trust-population.h"

#include "ns3/object-factory.h"

namespace ns3::trust::detail
{

/** Objects that one setting of the user's made, and that setting's attributes, as ObjectFactory
 * prints them. */
struct SettingGroup
{
    std::string name;
    std::string attributes;
    std::vector<Ptr<const Object>> objects;
};

/** `object` is one that the factory made. A behaviour brings all that it falls back on or wraps. */
SettingGroup MakeSettingGroup(const std::string& name,
                              const ObjectFactory& factory,
                              Object& object);

/** The object's attribute, as FormatAttribute gives it. */
std::string TextOf(const Object& object, const std::string& attribute);

/**
 * Warn of each attribute that was set, in a group or as a default, but needs something that the run
 * lacks. `population` is null if the groups are service behaviours alone.
 */
void WarnOfIdleAttributes(const std::vector<SettingGroup>& groups,
                          const Population* population,
                          bool afterTheRun);

} // namespace ns3::trust::detail

#endif // TRUST_IDLE_ATTRIBUTES_H
