// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROLES_H
#define TRUST_ROLES_H

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/support/trust-streams.h"
#include "../../model/world/trust-ground-truth.h"

#include "ns3/object-factory.h"
#include "ns3/trust-behaviour.h"

namespace ns3::trust::detail
{

/** A behaviour or a model, and the share of the peers that has it. */
struct Role
{
    std::string name; //!< As the user wrote it.
    ObjectFactory factory;
    Ptr<Behaviour> sample; //!< To ask what the role is; no peer has it. Null for a model.
    double share{1};
};

/** Read "good:0.2,bad[Start=50]:0.8". `kind` names the base in messages. \throws InputError */
std::vector<Role> ParseRoles(TypeId base, const std::string& kind, const std::string& text);

/** How many of so many peers take each role: the shares, rounded by largest remainder. */
std::vector<uint32_t> CountRoles(const std::vector<Role>& roles, uint32_t peers);

/** Each peer's role and behaviour. */
struct Casting
{
    RoleTable table;
    std::vector<Ptr<Behaviour>> behaviours;
};

/** Peers that share some roles, which are handed out in the order given. */
struct RoleGroup
{
    std::vector<Role> roles;
    std::vector<uint32_t> peers;
};

/**
 * The groups take in each peer once: first those that share the roles, then those that the workload
 * leaves out, and then those that a script chose. A chosen peer is an ally of all with its role.
 */
Casting AssignRoles(const std::vector<RoleGroup>& groups, uint32_t peers, Random& random);

} // namespace ns3::trust::detail

#endif // TRUST_ROLES_H
