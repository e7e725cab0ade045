// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ROLE_MIX_H
#define TRUST_ROLE_MIX_H

#include "../../model/world/trust-population.h"
#include "trust-roles.h"

#include "ns3/node-container.h"

#include <map>

namespace ns3::trust::detail
{

/** Which peers have which service and advice roles. All methods throw InputError. */
class RoleMix
{
  public:
    /** Of one kind. */
    struct Shares
    {
        Shares(TypeId baseType, const char* kindName, const char* usualRole);

        /** For the peers on no chosen node. */
        void Set(const std::string& text);

        /** These nodes share these roles, in place of any that they were given before. */
        void Pin(const NodeContainer& nodes, const std::string& text);

        /** For AssignRoles. `cast` has the peers that the workload wants to have roles, in order.
         */
        std::vector<RoleGroup> Divide(const NodeContainer& nodes,
                                      const std::vector<uint32_t>& cast) const;

        TypeId base;
        const char* kind;
        const char* usual;
        std::vector<Role> roles;
        std::vector<std::vector<Role>> pinnedRoles;
        std::map<uint32_t, std::size_t> pinned; //!< By node id: which of those.
    };

    /** Fills in the truth. \return each peer's service and advice behaviour. */
    std::pair<Casting, Casting> Assign(const NodeContainer& nodes,
                                       Workload::Cast cast,
                                       int64_t providerStream,
                                       int64_t raterStream,
                                       GroundTruth& truth) const;

    Shares providers{ServiceBehaviour::GetTypeId(), "provider", "good"};
    Shares raters{AdviceBehaviour::GetTypeId(), "rater", "honest"};
};

/** Have the run warn of each role that never does what sets it apart. `ratersChosen` is false for
 * trust-sim's default ones. */
void WatchRoles(const Population& population, bool ratersChosen);

} // namespace ns3::trust::detail

#endif // TRUST_ROLE_MIX_H
