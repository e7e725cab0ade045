// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_IDLE_ATTRIBUTES_H
#define TRUST_IDLE_ATTRIBUTES_H

#include "../../model/peer/trust-peer.h"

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

/**
 * Warn of each attribute that was set, in a group or as a default, but needs something that the run
 * lacks. `peer` is any of the installation; null if the groups are service behaviours alone.
 */
void WarnOfIdleAttributes(const std::vector<SettingGroup>& groups,
                          const Peer* peer,
                          bool afterTheRun);

} // namespace ns3::trust::detail

#endif // TRUST_IDLE_ATTRIBUTES_H
