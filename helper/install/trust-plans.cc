// SPDX-License-Identifier: GPL-2.0-only

#include "trust-plans.h"

#include "../../model/support/trust-warnings.h"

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
    const PeerStack* peer = population.FindGlobalPeer();
    const uint32_t identities = population.GetCommunity().book.GetIdentityCount();
    // Worked out as each keeper is made, since a DropperHelper may yet change who is good.
    return {*population.GetCommunity().overlay.ring,
            peer != nullptr ? &peer->agent : nullptr,
            [peer, identities, &good = population.truth.goodProviders] {
                const uint32_t count =
                    CallPlugin(*peer->agent.global, "GetPreTrustedCount", [peer] {
                        return peer->agent.global->GetPreTrustedCount();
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
    std::optional<ManagerRing>& ring = population.GetCommunity().overlay.ring;
    const PeerStack* global = population.FindGlobalPeer();
    const uint32_t count = population.peers.size();
    double timeouts = 1;
    std::vector<bool> managed; // By model.
    for (const PeerStack* peer : population.firstOfModel)
    {
        const Discovery::Plan plan = ReadPlan(*peer->agent.discovery, count);
        timeouts = std::max(timeouts, plan.timeouts);
        managed.push_back(plan.managers && peer->agent.Asks());
        if (managed.back() && global != nullptr && global != peer)
        {
            throw InputError("the managers work for " + population.models.GetNameOf(global->index) +
                             ", and so cannot also serve " +
                             population.models.GetNameOf(peer->index) +
                             "; choose another discovery (--discovery) for the local models");
        }
        if (managed.back() && !ring)
        {
            ring.emplace(count, *plan.managers);
        }
    }
    if (!ring && global != nullptr)
    {
        FailPlugin(*global->agent.model,
                   "GetFields",
                   "gave no field, so its managers could not be asked");
    }
    for (PeerStack* peer : population.peers)
    {
        peer->agent.managers = managed[population.models.roles[peer->index]] ? &*ring : nullptr;
        peer->agent.lookupTimeouts = timeouts;
    }
    if (!ring)
    {
        return;
    }
    if (global == nullptr && ring->GetSettings().epoch != 1)
    {
        WarnOfNoEffect("the managers' Epoch", "only a global model's managers exchange scores");
    }
    population.epochs.emplace(MakeManagerSetup(population), [&population](PeerId index) {
        PeerStack& peer = *population.peers[index];
        return std::pair<const Agent&, Switchboard&>(peer.agent, peer.switchboard);
    });
}

} // namespace ns3::trust::detail
