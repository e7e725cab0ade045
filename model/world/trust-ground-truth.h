// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GROUND_TRUTH_H
#define TRUST_GROUND_TRUTH_H

#include "ns3/trust-workload.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::trust::detail
{

/** Each peer's role of one kind. */
struct RoleTable
{
    const std::string& GetNameOf(uint32_t peer) const
    {
        return names[roles[peer]];
    }

    std::vector<uint16_t> roles;    //!< By peer.
    std::vector<std::string> names; //!< By role, as the user wrote them.
};

/**
 * What no peer may know. It lies on a floor above theirs, so that neither they nor the built-in
 * models and discoveries can include it.
 */
struct GroundTruth
{
    RoleTable providers;
    RoleTable raters;
    /** The peers in the order in which they took the service roles. */
    std::vector<uint32_t> providerOrder;
    /** In order of index. */
    std::vector<PeerId> goodProviders;
    /** By peer: its service role also decides what its node forwards. */
    std::vector<bool> drops;
    /** By peer: a script chose its advice role. */
    std::vector<bool> ratersPinned;
    /** Of the workload, if there is one. */
    Workload::Plan plan;
    uint32_t flows{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_GROUND_TRUTH_H
