// SPDX-License-Identifier: GPL-2.0-only

#include "trust-droppers.h"

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/support/trust-warnings.h"

#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(DropperRole);

TypeId
DropperRole::GetTypeId()
{
    static TypeId tid = DeclareType<DropperRole, Object>("DropperRole");
    return tid;
}

static bool
ChangesWithTime(ServiceBehaviour& behaviour)
{
    for (int step = 0; step < 200; ++step)
    {
        if (behaviour.GetExpectedRating(std::pow(1.1, step) / 10) != behaviour.GetExpectedRating(0))
        {
            return true;
        }
    }
    return behaviour.HasSchedule();
}

/** Colluders are the bad providers first, so a dropper takes that role from a good one. */
static void
JoinColluders(PeerStack& dropper)
{
    Population& population = Population::Of(dropper);
    if (dropper.community->calendar.startedPeers > 0 ||
        CompositeBehaviour::Colludes(*dropper.advice.witness.role.behaviour) ||
        population.truth.ratersPinned[dropper.index])
    {
        return;
    }
    for (const uint32_t index : population.truth.providerOrder)
    {
        PeerStack& other = *population.peers[index];
        if (IsGoodProvider(*other.provider.behaviour) &&
            CompositeBehaviour::Colludes(*other.advice.witness.role.behaviour) &&
            !population.truth.ratersPinned[index])
        {
            Witness::Role& taken = dropper.advice.witness.role;
            Witness::Role& given = other.advice.witness.role;
            std::swap(taken.behaviour, given.behaviour);
            std::swap(taken.aliases, given.aliases);
            for (const PeerStack* peer : {&dropper, &other})
            {
                for (const PeerId alias : peer->advice.witness.role.aliases)
                {
                    peer->community->book.SetOwner(alias, peer->index);
                }
            }
            auto& roles = population.truth.raters.roles;
            std::swap(roles[dropper.index], roles[index]);
            population.equippedTrace(index);
            return;
        }
    }
}

void
AdoptDropper(PeerStack& peer)
{
    const auto role = peer.node->GetObject<DropperRole>();
    if (!role)
    {
        return;
    }
    const PeerSettings& settings = peer.settings;
    if (!role->clockChosen &&
        (!settings.warmUp.IsZero() || settings.roundLength.Peek() != Seconds(1)) &&
        ChangesWithTime(*role->behaviour))
    {
        Warn("the dropper " + role->name +
             " counts seconds, and not the peers' rounds; DropperHelper::SetClock says which you "
             "mean");
    }
    const double unit = role->clockUnit.GetSeconds();
    CompositeBehaviour::SetClock(*role->behaviour,
                                 (settings.warmUp - role->clockStart).GetSeconds() / unit,
                                 settings.roundLength.Peek().GetSeconds() / unit);
    peer.provider.behaviour = role->behaviour;
    peer.provider.lifetimeUse = nullptr;
    Population& population = Population::Of(peer);
    GroundTruth& truth = population.truth;
    truth.drops[peer.index] = true;
    auto& names = truth.providers.names;
    truth.providers.roles[peer.index] =
        std::find(names.begin(), names.end(), role->name) - names.begin();
    if (truth.providers.roles[peer.index] == names.size())
    {
        names.push_back(role->name);
    }
    auto& good = truth.goodProviders;
    if (!IsGoodProvider(*peer.provider.behaviour))
    {
        good.erase(std::remove(good.begin(), good.end(), peer.index), good.end());
        JoinColluders(peer);
    }
    population.equippedTrace(peer.index);
}

} // namespace ns3::trust::detail
