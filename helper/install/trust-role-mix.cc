// SPDX-License-Identifier: GPL-2.0-only

#include "trust-role-mix.h"

#include "../../model/support/trust-warnings.h"

#include <algorithm>

namespace ns3::trust::detail
{

namespace
{

bool
Colludes(const Role& role)
{
    return CompositeBehaviour::Colludes(*role.sample);
}

bool
Lies(const Role& role)
{
    const auto behaviour = DynamicCast<AdviceBehaviour>(role.sample);
    const auto parts = CompositeBehaviour::GetParts(*behaviour);
    return (!behaviour->IsHonest() || behaviour->HasSchedule()) &&
           std::any_of(parts.begin(), parts.end(), [](const Behaviour* part) {
               return !static_cast<const AdviceBehaviour*>(part)->IsHonest();
           });
}

/** Advice roles are drawn apart from service roles, except that colluders are the bad providers
 * first. */
void
PutColludersFirst(RoleGroup& group, bool attackersLie, const Casting& providers, Random& random)
{
    auto& [roles, order] = group;
    const auto colluders =
        std::stable_partition(roles.begin(), roles.end(), attackersLie ? Lies : Colludes);
    const std::vector<uint32_t> counts = CountRoles(roles, order.size());
    uint32_t colluding = 0;
    for (auto role = roles.begin(); role != colluders; ++role)
    {
        colluding += counts[role - roles.begin()];
    }
    if (colluding > 0)
    {
        std::stable_partition(order.begin(), order.end(), [&](uint32_t peer) {
            return !IsGoodProvider(*providers.behaviours[peer]);
        });
        std::vector<uint32_t> others(order.begin() + colluding, order.end());
        random.Shuffle(others);
        std::copy(others.begin(), others.end(), order.begin() + colluding);
    }
}

} // namespace

RoleMix::Shares::Shares(TypeId baseType, const char* kindName, const char* usualRole)
    : base(baseType),
      kind(kindName),
      usual(usualRole)
{
    Set(usual);
}

void
RoleMix::Shares::Set(const std::string& text)
{
    roles = ParseRoles(base, kind, text);
}

void
RoleMix::Shares::Pin(const NodeContainer& nodes, const std::string& text)
{
    pinnedRoles.push_back(ParseRoles(base, kind, text));
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        pinned[nodes.Get(i)->GetId()] = pinnedRoles.size() - 1;
    }
}

std::vector<RoleGroup>
RoleMix::Shares::Divide(const NodeContainer& nodes, const std::vector<uint32_t>& cast) const
{
    std::vector<RoleGroup> groups{{roles, {}}, {ParseRoles(base, kind, usual), {}}};
    for (const std::vector<Role>& chosen : pinnedRoles)
    {
        groups.push_back({chosen, {}});
    }
    std::vector<bool> placed(nodes.GetN());
    const auto place = [&](uint32_t peer, std::size_t unlessPinned) {
        const auto chosen = pinned.find(nodes.Get(peer)->GetId());
        if (!placed[peer])
        {
            groups[chosen != pinned.end() ? 2 + chosen->second : unlessPinned].peers.push_back(
                peer);
        }
        placed[peer] = true;
    };
    for (const uint32_t peer : cast)
    {
        place(peer, 0);
    }
    for (uint32_t peer = 0; peer < nodes.GetN(); ++peer)
    {
        place(peer, 1);
    }
    for (std::size_t i = 0; !pinned.empty() && i < groups.size(); ++i)
    {
        if (groups[i].peers.empty() && groups[i].roles[0].name != usual)
        {
            WarnOfNoEffect(std::string("the ") + kind + " " + groups[i].roles[0].name,
                           "none of its nodes is among the peers, or a later call took them");
        }
    }
    return groups;
}

std::pair<Casting, Casting>
RoleMix::Assign(const NodeContainer& nodes,
                Workload::Cast cast,
                int64_t providerStream,
                int64_t raterStream,
                GroundTruth& truth) const
{
    const uint32_t peers = nodes.GetN();
    Random providerRandom(providerStream);
    providerRandom.Shuffle(cast.providers);
    std::vector<RoleGroup> groups = providers.Divide(nodes, cast.providers);
    if (cast.attackersLie)
    {
        std::stable_partition(groups[0].roles.begin(), groups[0].roles.end(), [](const Role& role) {
            return IsGoodProvider(*role.sample);
        });
    }
    Casting serving = AssignRoles(groups, peers, providerRandom);
    truth.providerOrder = cast.providers;
    std::stable_partition(
        truth.providerOrder.begin(),
        truth.providerOrder.end(),
        [&](uint32_t peer) { return providers.pinned.count(nodes.Get(peer)->GetId()) == 0; });

    Random raterRandom(raterStream);
    raterRandom.Shuffle(cast.raters);
    groups = raters.Divide(nodes, cast.raters);
    for (RoleGroup& group : groups)
    {
        PutColludersFirst(group, cast.attackersLie, serving, raterRandom);
    }
    Casting advising = AssignRoles(groups, peers, raterRandom);

    truth.providers = serving.table;
    truth.raters = advising.table;
    truth.drops.resize(peers);
    for (uint32_t i = 0; i < peers; ++i)
    {
        truth.ratersPinned.push_back(raters.pinned.count(nodes.Get(i)->GetId()) > 0);
        if (IsGoodProvider(*serving.behaviours[i]))
        {
            truth.goodProviders.push_back(i);
        }
    }
    return {std::move(serving), std::move(advising)};
}

void
WatchRoles(const Population& population, bool ratersChosen)
{
    const GroundTruth& truth = population.truth;
    const bool asked = population.AnyAsks();
    for (PeerStack* peer : population.peers)
    {
        ServiceBehaviour& service = *peer->provider.behaviour;
        const std::string& serving = truth.providers.GetNameOf(peer->index);
        if (population.runner && !truth.plan.amountsVary &&
            service.GetExpectedRating(0, 0) != service.GetExpectedRating(0, MAX_QUANTITY))
        {
            Warn(serving + " serves by a deal's amount, but here all deals are worth the same, "
                           "so it always serves alike");
        }
        else if (!IsGoodProvider(service) && !truth.drops[peer->index])
        {
            CompositeBehaviour::GetRoleUse(service) = WatchSetting(
                "the service role " + serving,
                population.runner ? "such peers served well every time, or never; look at its "
                                    "attributes, and at the length of the run"
                                  : "such peers served well every time, or never; to have them "
                                    "drop packets, call DropperHelper::InstallOnProviders");
            if (service.GetIdentityLifetime() > 0)
            {
                peer->provider.lifetimeUse = WatchSetting(
                    "the Lifetime of " + serving,
                    "such peers never took a new identity; look at the length of the run");
            }
        }
        AdviceBehaviour& advice = *peer->advice.witness.role.behaviour;
        if ((asked || ratersChosen) &&
            (!advice.IsHonest() || CompositeBehaviour::GetParts(advice).size() > 1))
        {
            CompositeBehaviour::GetRoleUse(advice) =
                WatchSetting("the advice role " + truth.raters.GetNameOf(peer->index),
                             asked ? "such peers told the true value every time, or were never "
                                     "asked about a peer that they knew; look at its attributes, "
                                     "such as InventedCount, and at the length of the run"
                                   : "the model asks nobody");
        }
    }
}

} // namespace ns3::trust::detail
