// SPDX-License-Identifier: GPL-2.0-only

#include "trust-idle-settings.h"

#include "../../model/managers/trust-manager-ring.h"
#include "../../model/support/trust-warnings.h"
#include "trust-idle-attributes.h"
#include "trust-idle-roles.h"

#include "ns3/simulator.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

namespace
{

/** An installation, held until its run is over. */
struct Installed
{
    ApplicationContainer applications; //!< They keep the peers alive.
    std::vector<Peer*> peers;
    Ptr<Workload> workload;
    std::vector<SettingGroup> groups;
    std::map<std::string, std::string> fixedAttributes;
    std::set<std::string> blunted;
    bool ratersChosen{false};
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
    const Peer& peer = *installed.peers[0];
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
    const Peer& peer = *installed.peers[0];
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

void
WarnAfterTheRun(std::shared_ptr<const Installed> installed)
{
    const Peer& peer = *installed->peers[0];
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
    WarnOfIdleRoles(installed->peers,
                    installed->workload,
                    installed->blunted,
                    installed->ratersChosen);
}

} // namespace

void
WatchForIdleSettings(const Recipe& recipe,
                     const ObjectFactory& discovery,
                     const ApplicationContainer& applications,
                     const std::vector<Peer*>& peers)
{
    const auto installed = std::make_shared<Installed>();
    installed->applications = applications;
    installed->peers = peers;
    const Peer& peer = *installed->peers[0];
    installed->workload = DynamicCast<Workload>(peer.community->workload);
    installed->fixedAttributes =
        ReadFixedAttributes(peer, installed->workload || peer.community->ring);
    installed->ratersChosen = recipe.ratersChosen;
    installed->groups = MakeGroups(recipe, discovery, *installed);
    WarnOfIdleAttributes(installed->groups, &peer, false);
    WarnOfIdleChoices(recipe, *installed);
    installed->blunted = WarnOfBluntedRoles(recipe.providers, installed->workload);
    Simulator::ScheduleDestroy(&WarnAfterTheRun, std::shared_ptr<const Installed>(installed));
}

} // namespace ns3::trust::detail
