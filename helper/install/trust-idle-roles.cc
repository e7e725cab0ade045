// SPDX-License-Identifier: GPL-2.0-only

#include "trust-idle-roles.h"

#include "../../model/support/trust-warnings.h"

namespace ns3::trust::detail
{

namespace
{

struct RoleRecord
{
    bool used{false};
    bool misbehaved{false};
    bool missedItsPauses{true};
    bool keptItsIdentity{true}; //!< Though it has a lifetime.
};

void
Note(RoleRecord& record, const Behaviour& behaviour)
{
    record.used = record.used || CompositeBehaviour::WasUsed(behaviour);
    record.misbehaved = record.misbehaved || CompositeBehaviour::HasMisbehaved(behaviour);
    record.missedItsPauses =
        record.missedItsPauses && CompositeBehaviour::MissedItsPauses(behaviour);
}

void
WarnOfMissedPauses(const std::string& role, const RoleRecord& record)
{
    if (record.used && record.missedItsPauses)
    {
        WarnOfNoEffect("the duty cycle of " + role, "no deal or query fell in one of its pauses");
    }
}

} // namespace

std::set<std::string>
WarnOfBluntedRoles(const std::vector<Role>& providers, const Population& population)
{
    std::set<std::string> blunted;
    for (const Role& role : providers)
    {
        auto& service = static_cast<ServiceBehaviour&>(*role.sample);
        if (population.workload && !population.truth.amountsVary &&
            service.GetExpectedRating(0, 0) != service.GetExpectedRating(0, MAX_QUANTITY))
        {
            Warn(role.name + " serves by a deal's amount, but here all deals are worth the same, "
                             "so it always serves alike");
            blunted.insert(role.name);
        }
    }
    return blunted;
}

void
WarnOfIdleRoles(const Population& population,
                const std::set<std::string>& blunted,
                bool ratersChosen)
{
    const GroundTruth& truth = population.truth;
    std::map<std::string, RoleRecord> providers;
    std::map<std::string, RoleRecord> raters;
    bool anyServed = population.GetCommunity().use.reported;
    for (uint32_t i = 0; i < population.peers.size(); ++i)
    {
        const Peer& peer = *population.peers[i];
        anyServed = anyServed || CompositeBehaviour::WasUsed(*peer.service);
        if (!IsGoodProvider(*peer.service) && !truth.drops[i])
        {
            RoleRecord& record = providers[truth.providers.GetNameOf(i)];
            Note(record, *peer.service);
            record.keptItsIdentity = record.keptItsIdentity &&
                                     peer.service->GetIdentityLifetime() > 0 &&
                                     peer.id == peer.index;
        }
        if (!peer.advice->IsHonest() || CompositeBehaviour::GetParts(*peer.advice).size() > 1)
        {
            Note(raters[truth.raters.GetNameOf(i)], *peer.advice);
        }
    }

    const std::string never = "; look at its attributes, and at the length of the run";
    for (const auto& [name, record] : providers)
    {
        WarnOfMissedPauses(name, record);
        if (!anyServed)
        {
            WarnOfNoEffect("the service role " + name,
                           population.workload
                               ? "nobody served in this run"
                               : "nobody served in this run; to have such peers drop packets, call "
                                 "DropperHelper::InstallOnProviders");
        }
        else if (record.used && !record.misbehaved && blunted.count(name) == 0)
        {
            Warn("the service role " + name + " served well every time" + never);
        }
        else if (record.keptItsIdentity)
        {
            Warn("the service role " + name + " never took a new identity" + never);
        }
    }
    for (const auto& [name, record] : raters)
    {
        WarnOfMissedPauses(name, record);
        if (!population.AnyAsks())
        {
            if (ratersChosen)
            {
                WarnOfNoEffect("the advice role " + name, "the model asks nobody");
            }
        }
        else if (!record.used)
        {
            WarnOfNoEffect("the advice role " + name,
                           "no such peer was asked about a peer that it knew; InventedCount lets a "
                           "liar speak of the others");
        }
        else if (!record.misbehaved)
        {
            Warn("the advice role " + name + " told the true value every time" + never);
        }
    }
}

} // namespace ns3::trust::detail
