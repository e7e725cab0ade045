// SPDX-License-Identifier: GPL-2.0-only

#include "trust-plans.h"

#include "ns3/trust-error.h"

namespace ns3::trust::detail
{

Discovery::Plan
ReadPlan(const Discovery& discovery, uint32_t peers)
{
    Discovery::Plan plan =
        CallPlugin(discovery, "GetPlan", [&] { return discovery.GetPlan(peers); });
    RequireInRange(discovery, "GetPlan", "a number of timeouts", plan.timeouts, MAX_PEERS);
    if (const auto& managers = plan.managers)
    {
        if (managers->count == 0 || managers->epoch == 0 || managers->maxRecords == 0)
        {
            FailPlugin(discovery, "GetPlan", "gave managers whose count, epoch or maxRecords is 0");
        }
        plan.timeouts *= ManagerRing::CountTimeouts(*managers, peers);
    }
    return plan;
}

static ManagerSetup
MakeManagerSetup(const Population& population)
{
    const Peer* peer = population.FindGlobalPeer();
    const uint32_t identities = population.GetCommunity().book.GetIdentityCount();
    // Worked out as each keeper is made, since a DropperHelper may yet change who is good.
    return {peer, [peer, identities, &good = population.truth.goodProviders] {
                const uint32_t count = CallPlugin(*peer->global, "GetPreTrustedCount", [peer] {
                    return peer->global->GetPreTrustedCount();
                });
                if (count > good.size())
                {
                    throw InputError("PreTrusted is " + std::to_string(count) + ", but only " +
                                     std::to_string(good.size()) + " providers are good");
                }
                return GlobalModel::Priors{identities, {good.begin(), good.begin() + count}};
            }};
}

void
CarryOutPlans(Population& population)
{
    Community& community = population.GetCommunity();
    const Peer* global = population.FindGlobalPeer();
    const uint32_t count = population.peers.size();
    std::vector<bool> managed; // By model.
    for (const Peer* peer : population.firstOfModel)
    {
        const Discovery::Plan plan = ReadPlan(*peer->discovery, count);
        community.lookupTimeouts = std::max(community.lookupTimeouts, plan.timeouts);
        managed.push_back(plan.managers && peer->Asks());
        if (managed.back() && global != nullptr && global != peer)
        {
            throw InputError("the managers work for " + population.models.GetNameOf(global->index) +
                             ", and so cannot also serve " +
                             population.models.GetNameOf(peer->index) +
                             "; choose another discovery (--discovery) for the local models");
        }
        if (managed.back() && !community.ring)
        {
            community.ring.emplace(count, *plan.managers);
        }
    }
    if (!community.ring)
    {
        if (global != nullptr)
        {
            FailPlugin(*global->model,
                       "GetFields",
                       "gave no field, so its managers could not be asked");
        }
        return;
    }
    for (Peer* peer : population.peers)
    {
        peer->publishes = managed[population.models.roles[peer->index]];
    }
    population.epochs.emplace(population.peers, MakeManagerSetup(population));
}

} // namespace ns3::trust::detail
