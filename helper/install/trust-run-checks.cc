// SPDX-License-Identifier: GPL-2.0-only

#include "trust-run-checks.h"

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/support/trust-attributes.h"
#include "../../model/support/trust-warnings.h"
#include "../../model/world/trust-workload-runner.h"
#include "trust-plans.h"

#include <map>

namespace ns3::trust::detail
{

namespace
{

using AttributeTexts = std::map<std::string, std::string>;

/** An installation, held until its run is over. */
struct Installed
{
    ApplicationContainer applications; //!< They keep the population alive.
    const Population& population;
    AttributeTexts fixedAttributes;
    AttributeTexts globalAttributes{}; //!< As the simulation starts.
};

/** The application's attributes that TrustHelper::Install builds on. */
AttributeTexts
ReadFixedAttributes(const Population& population)
{
    const PeerSettings& settings = population.peers[0]->settings;
    const bool timed = population.runner || population.epochs;
    const auto steps = [timed](const Time& time) {
        return std::to_string(timed ? time.GetTimeStep() : 0);
    };
    return {{"Protocol", settings.protocol.GetName()},
            {"Port", std::to_string(settings.port)},
            {"WarmUp", steps(settings.warmUp)},
            {"RoundLength", steps(settings.roundLength.Peek())}};
}

/** Those of the global model, whose keepers take them as they are made. */
AttributeTexts
ReadGlobalAttributes(const Population& population)
{
    AttributeTexts texts;
    const TrustModel& model = *population.FindGlobalPeer()->agent.model;
    for (TypeId type = model.GetInstanceTypeId(); type.HasParent(); type = type.GetParent())
    {
        for (std::size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto info = type.GetAttribute(i);
            if ((info.flags & TypeId::ATTR_SGC) == TypeId::ATTR_SGC && info.accessor->HasGetter())
            {
                const Ptr<AttributeValue> value = info.checker->Create();
                model.GetAttribute(info.name, *value);
                texts[info.name] = FormatAttribute(*value, info.checker);
            }
        }
    }
    return texts;
}

void
WarnOfLateChanges(const Installed& installed)
{
    const Population& population = installed.population;
    for (const auto& [name, value] : ReadFixedAttributes(population))
    {
        if (installed.fixedAttributes.at(name) != value)
        {
            Warn(name + " was changed after TrustHelper::Install, and so acted in part or not at "
                        "all; set it before, with TrustHelper::SetAttribute");
        }
    }
    for (const auto& [name, value] : installed.globalAttributes)
    {
        if (ReadGlobalAttributes(population).at(name) != value)
        {
            Warn(name +
                 " was changed during the run, and the managers may have kept the old value");
        }
    }
    const auto asTuple = [](const Discovery::Managers& m) {
        return std::tuple{m.count, m.chord, m.epoch, m.maxRecords};
    };
    for (const PeerStack* peer : population.peers)
    {
        // GetPlan may refuse what was changed, and nothing must be thrown through
        // Simulator::Destroy.
        try
        {
            const auto managers =
                peer->agent.managers != nullptr
                    ? ReadPlan(*peer->agent.discovery, population.peers.size()).managers
                    : std::nullopt;
            if (managers && asTuple(*managers) != asTuple(peer->agent.managers->GetSettings()))
            {
                WarnOfNoEffect("a change to the managers after TrustHelper::Install",
                               "set their attributes in TrustHelper::SetDiscovery");
            }
        }
        catch (const std::exception& error)
        {
            Warn(error.what());
        }
    }
}

/** Empty if it did get going. */
std::string
DescribeFalseStart(const Population& population)
{
    if (population.GetCommunity().calendar.startedPeers == 0 ||
        (population.runner && population.runner->workload->GetRoundsStarted() == 0))
    {
        return "the simulation ended before the first round; look at WarmUp, and at the "
               "applications' start times";
    }
    if (population.truth.plan.hasDeals && population.AnyPeer(std::mem_fn(&Peer::HasStayed)) &&
        !population.AnyPeer(
            [](const PeerStack& peer) { return peer.advice.requester.HasLookedUp(); }))
    {
        return "no peer was present for long enough to make a lookup; look at WarmUp and "
               "RoundLength";
    }
    return population.DescribeAbsence();
}

void
WarnAfterTheRun(std::shared_ptr<const Installed> installed)
{
    const Population& population = installed->population;
    if (Simulator::Now().IsZero())
    {
        return;
    }
    if (const std::string falseStart = DescribeFalseStart(population); !falseStart.empty())
    {
        Warn(falseStart);
        ForgetUnreadSettings();
        return;
    }
    WarnOfLateChanges(*installed);
    const double rounds = population.runner ? population.runner->workload->GetRoundsStarted()
                                            : population.peers[0]->agent.Now();
    if (const PeerStack* global = population.FindGlobalPeer();
        global != nullptr && global->agent.managers->GetSettings().epoch >= std::max(rounds, 2.0))
    {
        Warn("the managers' Epoch is no shorter than the run, so they never worked out scores from "
             "its rounds' ratings");
    }
    // An application of the user's may serve without the roles, which then give the ground truth.
    if (!population.runner && population.AnyPeer(std::mem_fn(&PeerStack::hasReported)) &&
        !population.AnyPeer([](const PeerStack& peer) {
            return CompositeBehaviour::HasServed(*peer.provider.behaviour);
        }))
    {
        for (const PeerStack* peer : population.peers)
        {
            MarkRead(CompositeBehaviour::GetRoleUse(*peer->provider.behaviour));
        }
    }
}

} // namespace

void
CheckAfterTheRun(const ApplicationContainer& applications)
{
    const Population& population = Population::OfAll(applications);
    const auto installed = std::make_shared<Installed>(
        Installed{applications, population, ReadFixedAttributes(population)});
    if (population.FindGlobalPeer() != nullptr)
    {
        After(Time(), [installed] {
            installed->globalAttributes = ReadGlobalAttributes(installed->population);
        });
    }
    Simulator::ScheduleDestroy(&WarnAfterTheRun, std::shared_ptr<const Installed>(installed));
    WarnOfUnreadSettingsAtTheEnd(applications);
}

} // namespace ns3::trust::detail
