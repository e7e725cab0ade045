// SPDX-License-Identifier: GPL-2.0-only

#include "trust-recipe.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-log.h"
#include "../../model/support/trust-warnings.h"
#include "trust-droppers.h"
#include "trust-limits.h"
#include "trust-plans.h"
#include "trust-run-checks.h"

#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"

#include <numeric>

namespace ns3::trust::detail
{

namespace
{

enum WorldStream
{
    PROVIDER_STREAM,
    RATER_STREAM,
    TOPOLOGY_STREAM,
    WORKLOAD_STREAM,
    MODEL_STREAM
};

bool
IsGlobal(TypeId model)
{
    return model.IsChildOf(GlobalModel::GetTypeId());
}

/** It enters in the address book all the identities that the behaviour needs. */
void
GiveAdviceRole(PeerStack& peer, Ptr<AdviceBehaviour> behaviour, const GroundTruth& truth)
{
    AddressBook& book = peer.community->book;
    Witness::Role& role = peer.advice.witness.role;
    role.behaviour = behaviour;
    role.aliases.resize(CompositeBehaviour::GetMostIdentities(*behaviour) - 1);
    for (PeerId& alias : role.aliases)
    {
        alias = book.AddIdentity(peer.index);
    }
    role.isAlly = [&book, own = &truth.raters.roles[peer.index], all = truth.raters.roles.data()](
                      PeerId id) { return book.Knows(id) && all[book.GetOwner(id)] == *own; };
}

} // namespace

Recipe::Recipe()
{
    application.SetTypeId(TrustApplication::GetTypeId());
}

void
Recipe::SetDiscovery(const std::string& spec)
{
    discovery = MakeFactory(Discovery::GetTypeId(), "discovery", spec);
}

void
Recipe::SetWorkload(const std::string& spec)
{
    workload = spec == "none" ? std::nullopt
                              : std::optional(MakeFactory(Workload::GetTypeId(), "workload", spec));
}

void
Recipe::SetTopology(const std::string& spec)
{
    topology = MakeFactory(Topology::GetTypeId(), "topology", spec);
    graph.reset();
    if (!ratings)
    {
        peerNames.clear();
    }
}

void
Recipe::SetRatings(const RatingLog& log)
{
    if (!workload || !workload->Create<Workload>()->GetPlan().playsLog)
    {
        SetWorkload("replay");
    }
    WorkloadRunner::Log rows;
    rows.reserve(log.ratings.size());
    for (const LoggedRating& r : log.ratings)
    {
        rows.push_back(
            {r.rater, {r.target, r.value, r.time, r.amount.value_or(DEFAULT_AMOUNT), r.context}});
    }
    ratings = std::make_shared<const WorkloadRunner::Log>(std::move(rows));
    peerNames = log.names;
}

std::shared_ptr<WorkloadRunner>
Recipe::CreateRunner() const
{
    return workload ? std::make_shared<WorkloadRunner>(workload->Create<Workload>(), ratings)
                    : nullptr;
}

ObjectFactory
Recipe::ChooseDiscovery(TypeId model, const Workload::Plan& plan, uint32_t peers) const
{
    if (IsGlobal(model) &&
        !(discovery && ReadPlan(*discovery->Create<Discovery>(), peers).managers))
    {
        // In a mixed population, the one that was set is for the local models.
        if (discovery && models.GetModels().size() == 1)
        {
            throw InputError(GetShortName(model) +
                             " is a global model, so its discovery (--discovery) must be manager");
        }
        return MakeFactory(Discovery::GetTypeId(), "discovery", "manager");
    }
    return discovery ? *discovery
                     : MakeFactory(Discovery::GetTypeId(), "discovery", plan.discovery);
}

void
Recipe::CheckChoices(const ApplicationContainer& applications, bool drewNoGraph) const
{
    const Population& population = Population::OfAll(applications);
    Community& community = population.GetCommunity();
    if (discovery && !population.AnyModel([this](const PeerStack& first) {
            return first.agent.Asks() &&
                   first.agent.discovery->GetInstanceTypeId() == discovery->GetTypeId();
        }))
    {
        WarnOfNoEffect("the discovery",
                       population.AnyAsks()
                           ? "the only model that asks is global, and asks its managers"
                           : "the model asks nobody");
    }
    if (topologyChosen && drewNoGraph && !graph)
    {
        WarnOfNoEffect("the topology", "the workload says who knows whom");
    }
    else if (topologyChosen)
    {
        community.overlay.topology =
            WatchSetting(graph ? "who knows whom in the topology" : "the topology",
                         "neither the discovery nor the workload follows it here");
    }
    if (population.runner && !community.calendar.round &&
        Simulator::Now() > population.peers[0]->settings.warmUp)
    {
        Warn("the peers were installed after WarmUp, from which rounds are counted, so the first "
             "rounds are empty; set WarmUp to the time of TrustHelper::Install");
    }
    if (ratings && !population.truth.plan.playsLog)
    {
        WarnOfNoEffect(
            "the rating log",
            "only the workload replay plays it; call TrustHelper::SetWorkload before LoadRatings");
    }
    WarnOfMuteLogs();
    CheckAfterTheRun(applications);
}

ApplicationContainer
Recipe::Install(const NodeContainer& nodes, const std::shared_ptr<WorkloadRunner>& runner) const
{
    const uint32_t count = nodes.GetN();
    RequireBetween("the number of peers", count, 1, MAX_PEERS);
    if (graph && graph->contacts.size() != count)
    {
        throw InputError("the topology has " + std::to_string(graph->contacts.size()) +
                         " peers, but there are " + std::to_string(count) + " nodes");
    }
    if (!peerNames.empty() && peerNames.size() != count)
    {
        throw InputError("the file has " + std::to_string(peerNames.size()) +
                         " peers, but there are " + std::to_string(count) + " nodes");
    }
    const int64_t streams = ClaimStreams(firstStream);
    const auto population = CreateObject<Population>();
    GroundTruth& truth = population->truth;
    Workload::Cast cast{std::vector<PeerId>(count), {}};
    std::iota(cast.providers.begin(), cast.providers.end(), 0);
    cast.raters = cast.providers;
    if (runner)
    {
        cast = runner->GetCast(count);
        truth.plan = runner->workload->GetPlan();
    }
    const auto [serving, advising] =
        roles.Assign(nodes, cast, streams + PROVIDER_STREAM, streams + RATER_STREAM, truth);

    const ModelMix::Cast mix = models.Assign(nodes, truth, streams + MODEL_STREAM);
    population->models = mix.table;
    population->firstOfModel.resize(mix.factories.size());
    std::vector<ObjectFactory> discoveries;
    discoveries.reserve(mix.factories.size());
    for (const ObjectFactory& model : mix.factories)
    {
        discoveries.push_back(ChooseDiscovery(model.GetTypeId(), truth.plan, count));
    }

    Random topologyRandom(streams + TOPOLOGY_STREAM);
    std::optional<Graph> known =
        graph || !cast.edges ? graph : Graph::FromEdges(count, *cast.edges, true);
    if (!known)
    {
        known = (topology ? *topology : MakeFactory(Topology::GetTypeId(), "topology", "random"))
                    .Create<Topology>()
                    ->Generate(count, topologyRandom);
    }

    population->edges = known->edges;
    population->peerNames = peerNames;

    ApplicationContainer applications;
    std::shared_ptr<Community> community;
    for (uint32_t i = 0; i < count; ++i)
    {
        const auto app = application.Create<TrustApplication>();
        if (const PeerSettings& settings = PeerSettings::Of(*app); !community)
        {
            community =
                std::make_shared<Community>(AddressBook(nodes, settings.protocol, settings.port));
            community->population = population;
        }
        const uint16_t model = mix.table.roles[i];
        const auto ownModel = mix.factories[model].Create<TrustModel>();
        topologyRandom.Shuffle(known->contacts[i]);
        PeerStack& peer = PeerStack::Install(*app,
                                             community,
                                             nodes.Get(i),
                                             std::move(known->contacts[i]),
                                             ownModel,
                                             discoveries[model].Create<Discovery>());
        if (population->firstOfModel[model] == nullptr)
        {
            population->firstOfModel[model] = &peer;
            peer.agent.GetFields(); // A bad one is refused before any application can start.
        }
        peer.provider.behaviour = DynamicCast<ServiceBehaviour>(serving.behaviours[i]);
        GiveAdviceRole(peer, DynamicCast<AdviceBehaviour>(advising.behaviours[i]), truth);
        app->AssignStreams(streams + WORLD_STREAMS + i);
        peer.node->AddApplication(app);
        applications.Add(app);
        population->peers.push_back(&peer);
    }

    for (PeerStack* peer : population->peers)
    {
        AdoptDropper(*peer);
    }
    for (const PeerStack* peer : population->firstOfModel)
    {
        peer->RequireKnownModelValue();
    }
    CarryOutPlans(*population);
    if (runner)
    {
        population->runner = runner;
        runner->Install(*population, streams + WORKLOAD_STREAM);
    }
    if (population->epochs && !community->calendar.round)
    {
        population->epochs->RunByClock();
    }
    WatchRoles(*population, ratersChosen);
    CheckChoices(applications, cast.edges.has_value());
    return applications;
}

} // namespace ns3::trust::detail
