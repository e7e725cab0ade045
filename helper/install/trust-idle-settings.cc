// SPDX-License-Identifier: GPL-2.0-only

#include "trust-idle-settings.h"

#include "../../model/managers/trust-manager-ring.h"
#include "../../model/support/trust-warnings.h"
#include "trust-idle-attributes.h"

#include "ns3/simulator.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

namespace
{

/** An installation, held until its run is over. */
struct Installed
{
    Peer& GetPeer(uint32_t index) const
    {
        return Peer::Of(*DynamicCast<TrustApplication>(applications.Get(index)));
    }

    ApplicationContainer applications;
    Ptr<Workload> workload;
    std::vector<SettingGroup> groups;
    std::map<std::string, std::string> fixedAttributes;
    bool ratersChosen{false};
    std::set<std::string> explained; //!< Service roles that have had their warning.
};

/** The application's attributes that TrustHelper::Install builds on. */
std::map<std::string, std::string>
ReadFixedAttributes(const Peer& peer, bool timed)
{
    const PeerSettings& settings = peer.settings;
    const auto steps = [timed](const Time& time) {
        return std::to_string(timed ? time.GetTimeStep() : 0);
    };
    return {{"Protocol", settings.protocol.GetName()},
            {"Port", std::to_string(settings.port)},
            {"WarmUp", steps(settings.warmUp)},
            {"RoundLength", steps(settings.roundLength)}};
}

std::vector<SettingGroup>
MakeGroups(const Recipe& recipe, const ObjectFactory& discovery, const Installed& installed)
{
    const Peer& peer = installed.GetPeer(0);
    const auto group = [](const ObjectFactory& factory, Object& object) {
        return MakeSettingGroup(GetShortName(factory.GetTypeId()), factory, object);
    };
    std::vector<SettingGroup> groups{group(recipe.application, *installed.applications.Get(0)),
                                     group(recipe.model, *peer.model),
                                     group(discovery, *peer.discovery)};
    if (installed.workload)
    {
        groups.push_back(group(*recipe.workload, *installed.workload));
    }
    for (const auto* roles : {&recipe.providers, &recipe.raters})
    {
        for (const Role& role : *roles)
        {
            groups.push_back(MakeSettingGroup(role.name, role.factory, *role.sample));
        }
    }
    return groups;
}

void
WarnOfIdleChoices(const Recipe& recipe, const Installed& installed)
{
    const Peer& peer = installed.GetPeer(0);
    const Ptr<Workload>& workload = installed.workload;
    const std::string model = GetShortName(recipe.model.GetTypeId());
    const bool asks = peer.fields != field::NONE;
    if (!asks && recipe.discovery)
    {
        WarnOfNoEffect("the discovery", model + " asks nobody");
    }
    const std::string topology = recipe.graph ? "who knows whom in the topology" : "the topology";
    if (recipe.topologyChosen && !recipe.graph && workload &&
        workload->GetGraph(installed.applications.GetN()))
    {
        WarnOfNoEffect(topology, "the workload says who knows whom");
    }
    else if (recipe.topologyChosen && !(asks && peer.discovery->UsesContacts(peer)) &&
             !(workload && workload->UsesContacts()))
    {
        WarnOfNoEffect(topology,
                       asks ? "the discovery " + GetShortName(peer.discovery->GetInstanceTypeId()) +
                                  " does not follow it here"
                            : model + " asks nobody");
    }
    if (workload && !peer.community->round && Simulator::Now() > peer.settings.warmUp)
    {
        Warn("the peers were installed after WarmUp, from which rounds are counted, so the first "
             "rounds are empty; set WarmUp to the time of TrustHelper::Install");
    }
    if (recipe.ratings && !DynamicCast<ReplayWorkload>(workload))
    {
        WarnOfNoEffect(
            "the rating log",
            "only the workload replay plays it; call TrustHelper::SetWorkload before LoadRatings");
    }
}

/** Roles that serve by the amount, where the workload has only one. */
void
WarnOfBluntedRoles(const Recipe& recipe, Installed& installed)
{
    constexpr double HUGE_AMOUNT = 1e30;
    const Ptr<Workload>& workload = installed.workload;
    for (const Role& role : workload ? recipe.providers : std::vector<Role>{})
    {
        auto& service = static_cast<ServiceBehaviour&>(*role.sample);
        if (!workload->VariesAmounts() &&
            service.GetExpectedRating(0, 0) != service.GetExpectedRating(0, HUGE_AMOUNT))
        {
            Warn(role.name + " serves by a deal's amount, but here all deals are worth the same, "
                             "so it always serves alike");
            installed.explained.insert(role.name);
        }
    }
}

struct RoleRecord
{
    bool used{false};
    bool misbehaved{false};
    bool missedItsPauses{true};
};

void
Note(RoleRecord& record, const Behaviour& behaviour)
{
    record.used = record.used || Conduct::WasUsed(behaviour);
    record.misbehaved = record.misbehaved || Conduct::HasMisbehaved(behaviour);
    record.missedItsPauses = record.missedItsPauses && Conduct::MissedItsPauses(behaviour);
}

void
WarnOfMissedPauses(const std::string& role, const RoleRecord& record)
{
    if (record.used && record.missedItsPauses)
    {
        WarnOfNoEffect("the duty cycle of " + role, "no deal or query fell in one of its pauses");
    }
}

void
WarnOfRolesThatNeverActed(const Installed& installed)
{
    const Community& community = *installed.GetPeer(0).community;
    std::map<std::string, RoleRecord> providers;
    std::map<std::string, RoleRecord> raters;
    bool anyServed = community.use.reported;
    for (uint32_t i = 0; i < installed.applications.GetN(); ++i)
    {
        const Peer& peer = installed.GetPeer(i);
        anyServed = anyServed || Conduct::WasUsed(*peer.service);
        if (!IsGoodProvider(*peer.service) && !peer.drops)
        {
            Note(providers[community.providerRoleNames[community.providerRoles[i]]], *peer.service);
        }
        if (!peer.advice->IsHonest() || Conduct::GetParts(*peer.advice).size() > 1)
        {
            Note(raters[community.raterRoleNames[community.raterRoles[i]]], *peer.advice);
        }
    }

    const std::string never = "; look at its attributes, and at the length of the run";
    for (const auto& [name, record] : providers)
    {
        WarnOfMissedPauses(name, record);
        if (!anyServed)
        {
            WarnOfNoEffect("the service role " + name,
                           installed.workload
                               ? "nobody served in this run"
                               : "nobody served in this run; to have such peers drop packets, call "
                                 "DropperHelper::InstallOnProviders");
        }
        else if (record.used && !record.misbehaved && installed.explained.count(name) == 0)
        {
            Warn("the service role " + name + " served well every time" + never);
        }
    }
    for (const auto& [name, record] : raters)
    {
        WarnOfMissedPauses(name, record);
        if (installed.GetPeer(0).fields == field::NONE)
        {
            if (installed.ratersChosen)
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

void
WarnAfterTheRun(std::shared_ptr<const Installed> installed)
{
    const Peer& peer = installed->GetPeer(0);
    if (Simulator::Now().IsZero())
    {
        return;
    }
    if (peer.community->startedPeers == 0 ||
        (installed->workload && installed->workload->GetRoundsStarted() == 0))
    {
        Warn("the simulation ended before the first round; look at WarmUp, and at the "
             "applications' start times");
        return;
    }
    for (const auto& [name, value] :
         ReadFixedAttributes(peer, installed->workload || peer.community->ring))
    {
        if (installed->fixedAttributes.at(name) != value)
        {
            Warn(name + " was changed after TrustHelper::Install, and so acted in part or not at "
                        "all; set it before, with TrustHelper::SetAttribute");
        }
    }
    const double rounds =
        installed->workload ? installed->workload->GetRoundsStarted() : peer.Now();
    if (peer.global && peer.community->ring->GetEpoch() >= std::max(rounds, 2.0))
    {
        Warn("the managers' Epoch is no shorter than the run, so they never worked out scores from "
             "its rounds' ratings");
    }
    WarnOfIdleAttributes(installed->groups, &peer, true);
    WarnOfRolesThatNeverActed(*installed);
}

} // namespace

void
WatchForIdleSettings(const Recipe& recipe,
                     const ObjectFactory& discovery,
                     const ApplicationContainer& applications)
{
    const auto installed = std::make_shared<Installed>();
    installed->applications = applications;
    const Peer& peer = installed->GetPeer(0);
    installed->workload = DynamicCast<Workload>(peer.community->workload);
    installed->fixedAttributes =
        ReadFixedAttributes(peer, installed->workload || peer.community->ring);
    installed->ratersChosen = recipe.ratersChosen;
    installed->groups = MakeGroups(recipe, discovery, *installed);
    WarnOfIdleAttributes(installed->groups, &peer, false);
    WarnOfIdleChoices(recipe, *installed);
    WarnOfBluntedRoles(recipe, *installed);
    Simulator::ScheduleDestroy(&WarnAfterTheRun, std::shared_ptr<const Installed>(installed));
}

} // namespace ns3::trust::detail
