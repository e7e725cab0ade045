// SPDX-License-Identifier: GPL-2.0-only

#include "trust-recipe.h"

#include "../../model/networks/trust-direct-channel.h"
#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-log.h"
#include "../../model/support/trust-streams.h"
#include "trust-droppers.h"
#include "trust-idle-settings.h"
#include "trust-limits.h"
#include "trust-plans.h"

#include "ns3/channel.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"

#include <algorithm>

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

std::vector<Role>
ParseProviders(const std::string& shares)
{
    return ParseRoles(ServiceBehaviour::GetTypeId(), "provider", shares);
}

std::vector<Role>
ParseRaters(const std::string& shares)
{
    return ParseRoles(AdviceBehaviour::GetTypeId(), "rater", shares);
}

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
Casting
CastRaters(std::vector<Role> roles,
           const Workload::Cast& cast,
           const Casting& providers,
           Random& random)
{
    std::vector<uint32_t> order = cast.raters;
    random.Shuffle(order);
    const auto colluders =
        std::stable_partition(roles.begin(), roles.end(), cast.liarsServeBadly ? Lies : Colludes);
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
    return AssignRoles(roles, ParseRaters("honest")[0], order, providers.behaviours.size(), random);
}

bool
IsGlobal(TypeId model)
{
    return model.IsChildOf(GlobalModel::GetTypeId());
}

bool
CanBroadcast(const Node& node, const AddressBook& book)
{
    const Ptr<NetDevice> device = FindDevice(node, book.GetAddress(0));
    const auto direct = DynamicCast<DirectChannel>(device->GetChannel());
    return !book.GetBroadcast().IsInvalid() &&
           (direct ? direct->HasBroadcast() : device->IsBroadcast());
}

} // namespace

Recipe::Recipe()
    : providers(ParseProviders("good")),
      raters(ParseRaters("honest"))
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
Recipe::SetProviders(const std::string& shares)
{
    providers = ParseProviders(shares);
}

void
Recipe::SetRaters(const std::string& shares)
{
    raters = ParseRaters(shares);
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
    if (!workload || workload->GetTypeId() != ReplayWorkload::GetTypeId())
    {
        SetWorkload("replay");
    }
    std::vector<ReplayWorkload::Row> rows;
    rows.reserve(log.ratings.size());
    for (const LoggedRating& r : log.ratings)
    {
        rows.push_back(
            {r.rater, r.target, r.value, r.time, r.amount.value_or(DEFAULT_AMOUNT), r.context});
    }
    ratings = std::make_shared<const std::vector<ReplayWorkload::Row>>(std::move(rows));
    peerNames = log.names;
}

Ptr<Workload>
Recipe::CreateWorkload() const
{
    Ptr<Workload> driver = workload ? workload->Create<Workload>() : nullptr;
    if (const auto replay = DynamicCast<ReplayWorkload>(driver))
    {
        replay->SetLog(ratings);
    }
    return driver;
}

ObjectFactory
Recipe::ChooseDiscovery(TypeId model, const Ptr<Workload>& driver, uint32_t peers) const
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
    if (discovery)
    {
        return *discovery;
    }
    return MakeFactory(Discovery::GetTypeId(),
                       "discovery",
                       driver ? driver->GetDefaultDiscovery() : "referral");
}

std::pair<Casting, Casting>
Recipe::CastRoles(const Ptr<Workload>& driver,
                  uint32_t peers,
                  int64_t streams,
                  GroundTruth& truth) const
{
    Workload::Cast cast = driver ? driver->GetCast(peers) : Workload::Cast::Everyone(peers);
    Random providerRandom(streams + PROVIDER_STREAM);
    providerRandom.Shuffle(cast.providers);
    std::vector<Role> serviceRoles = providers;
    if (cast.goodFirst)
    {
        std::stable_partition(serviceRoles.begin(), serviceRoles.end(), [](const Role& role) {
            return IsGoodProvider(*role.sample);
        });
    }
    Casting serving =
        AssignRoles(serviceRoles, ParseProviders("good")[0], cast.providers, peers, providerRandom);
    Random raterRandom(streams + RATER_STREAM);
    Casting advising = CastRaters(raters, cast, serving, raterRandom);

    truth.providers = serving.table;
    truth.raters = advising.table;
    truth.providerOrder = cast.providers;
    truth.drops.resize(peers);
    for (uint32_t i = 0; i < peers; ++i)
    {
        if (IsGoodProvider(*serving.behaviours[i]))
        {
            truth.goodProviders.push_back(i);
        }
    }
    return {std::move(serving), std::move(advising)};
}

ApplicationContainer
Recipe::Install(const NodeContainer& nodes, const Ptr<Workload>& driver) const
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
    const auto [serving, advising] = CastRoles(driver, count, streams, truth);

    const ModelMix::Cast mix = models.Assign(nodes, truth, streams + MODEL_STREAM);
    population->models = mix.table;
    population->firstOfModel.resize(mix.factories.size());
    std::vector<ObjectFactory> discoveries;
    discoveries.reserve(mix.factories.size());
    for (const ObjectFactory& model : mix.factories)
    {
        discoveries.push_back(ChooseDiscovery(model.GetTypeId(), driver, count));
    }

    Random topologyRandom(streams + TOPOLOGY_STREAM);
    std::optional<Graph> known = graph || !driver ? graph : driver->GetGraph(count);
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
        Peer& peer = Peer::Of(*app);
        if (!community)
        {
            community = std::make_shared<Community>(
                AddressBook(nodes, peer.settings.protocol, peer.settings.port));
            community->population = population;
            community->canBroadcast = CanBroadcast(*nodes.Get(0), community->book);
        }
        peer.community = community;
        peer.node = nodes.Get(i);
        peer.index = peer.id = i;
        peer.messenger.traces = &population->packetTraces;

        const uint16_t model = mix.table.roles[i];
        peer.model = mix.factories[model].Create<TrustModel>();
        peer.model->SetOwnId(i);
        peer.global = dynamic_cast<GlobalModel*>(PeekPointer(peer.model));
        peer.discovery = discoveries[model].Create<Discovery>();
        peer.discovery->SetHost(peer.host);
        if (population->firstOfModel[model] == nullptr)
        {
            population->firstOfModel[model] = &peer;
            peer.GetFields(); // A bad one is refused before any application can start.
        }

        peer.service = DynamicCast<ServiceBehaviour>(serving.behaviours[i]);
        peer.advice = DynamicCast<AdviceBehaviour>(advising.behaviours[i]);
        peer.witness.TakeRole([roles = truth.raters.roles.data(), i](uint32_t other) {
            return roles[other] == roles[i];
        });
        peer.contacts = std::move(known->contacts[i]);
        topologyRandom.Shuffle(peer.contacts);
        app->AssignStreams(streams + WORLD_STREAMS + i);
        peer.node->AddApplication(app);
        applications.Add(app);
        population->peers.push_back(&peer);
    }

    for (Peer* peer : population->peers)
    {
        AdoptDropper(*peer);
    }
    for (const Peer* peer : population->firstOfModel)
    {
        peer->RequireKnownModelValue();
    }
    CarryOutPlans(*population);
    if (driver)
    {
        driver->Install(*population, streams + WORKLOAD_STREAM);
    }
    if (population->epochs && !community->calendar.round)
    {
        population->epochs->RunByClock();
    }
    WarnOfMuteLogs();
    WatchForIdleSettings(*this, mix.factories, discoveries, applications);
    return applications;
}

} // namespace ns3::trust::detail
