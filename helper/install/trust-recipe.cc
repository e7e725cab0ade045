// SPDX-License-Identifier: GPL-2.0-only

#include "trust-recipe.h"

#include "../../model/managers/trust-global-model.h"
#include "../../model/managers/trust-manager-ring.h"
#include "../../model/networks/trust-direct-channel.h"
#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-streams.h"
#include "trust-droppers.h"
#include "trust-idle-settings.h"
#include "trust-limits.h"

#include "ns3/channel.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

namespace
{

enum WorldStream
{
    PROVIDER_STREAM,
    RATER_STREAM,
    TOPOLOGY_STREAM,
    WORKLOAD_STREAM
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
    const auto parts = Conduct::GetParts(*role.sample);
    return std::any_of(parts.begin(), parts.end(), [](const Behaviour* part) {
        return GetShortName(part->GetInstanceTypeId()) == "collude";
    });
}

bool
Lies(const Role& role)
{
    const auto behaviour = DynamicCast<AdviceBehaviour>(role.sample);
    const auto parts = Conduct::GetParts(*behaviour);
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
    return AssignRoles(roles, ParseRaters("honest")[0], order, providers.roles.size(), random);
}

/** A model that asks for anything is sent the value. */
Fields
ReadFields(const TrustModel& model)
{
    const Fields fields = Blame(model, "GetFields", [&] { return model.GetFields(); });
    RequireInRange(model, "GetFields", "a set of fields", fields, KNOWN_FIELDS);
    return fields == field::NONE ? field::NONE : fields | field::VALUE;
}

std::size_t
GetHotMemberBytes(TypeId type)
{
    constexpr std::size_t MOST = 64;
    const std::size_t size =
        type.GetSize(); // The largest value, if the type was registered with none.
    return size < sizeof(Object) || size == SIZE_MAX ? 0 : std::min(size - sizeof(Object), MOST);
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
Recipe::SetModel(const std::string& spec)
{
    model = MakeFactory(TrustModel::GetTypeId(), "model", spec);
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
Recipe::ChooseDiscovery(const Ptr<Workload>& driver) const
{
    if (model.GetTypeId().IsChildOf(GlobalModel::GetTypeId()))
    {
        if (discovery && GetShortName(discovery->GetTypeId()) != "manager")
        {
            throw InputError(GetShortName(model.GetTypeId()) +
                             " is a global model, so its discovery (--discovery) must be manager");
        }
        return discovery ? *discovery : MakeFactory(Discovery::GetTypeId(), "discovery", "manager");
    }
    if (discovery)
    {
        return *discovery;
    }
    return MakeFactory(Discovery::GetTypeId(),
                       "discovery",
                       driver ? driver->GetDefaultDiscovery() : "referral");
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
    const ObjectFactory discoveryFactory = ChooseDiscovery(driver);

    const int64_t streams = ClaimStreams(firstStream);
    Workload::Cast cast = driver ? driver->GetCast(count) : Workload::Cast::Everyone(count);
    Random providerRandom(streams + PROVIDER_STREAM);
    providerRandom.Shuffle(cast.providers);
    std::vector<Role> serviceRoles = providers;
    if (driver && driver->GetFlowCount() > 0)
    {
        // Flows end at the peers that take the first role, however the shares were written.
        std::stable_partition(serviceRoles.begin(), serviceRoles.end(), [](const Role& role) {
            return IsGoodProvider(*role.sample);
        });
    }
    const Casting serving =
        AssignRoles(serviceRoles, ParseProviders("good")[0], cast.providers, count, providerRandom);
    Random raterRandom(streams + RATER_STREAM);
    const Casting advising = CastRaters(raters, cast, serving, raterRandom);

    Random topologyRandom(streams + TOPOLOGY_STREAM);
    std::optional<Graph> known = graph || !driver ? graph : driver->GetGraph(count);
    if (!known)
    {
        known = (topology ? *topology : MakeFactory(Topology::GetTypeId(), "topology", "random"))
                    .Create<Topology>()
                    ->Generate(count, topologyRandom);
    }

    ApplicationContainer applications;
    std::shared_ptr<Community> community;
    std::vector<Peer*> peers;
    for (uint32_t i = 0; i < count; ++i)
    {
        const auto app = application.Create<TrustApplication>();
        Peer& peer = Peer::Of(*app);
        if (!community)
        {
            community = std::make_shared<Community>(
                AddressBook(nodes, peer.settings.protocol, peer.settings.port));
        }
        peer.community = community;
        peer.node = nodes.Get(i);
        peer.index = peer.id = i;
        peer.model = model.Create<TrustModel>();
        peer.fields = ReadFields(*peer.model);
        peer.global = static_cast<bool>(DynamicCast<GlobalModel>(peer.model));
        peer.discovery = discoveryFactory.Create<Discovery>();
        peer.service = DynamicCast<ServiceBehaviour>(serving.behaviours[i]);
        peer.advice = DynamicCast<AdviceBehaviour>(advising.behaviours[i]);
        peer.witness.CreateAliases();
        if (IsGoodProvider(*peer.service))
        {
            community->goodProviders.push_back(i);
        }
        peer.contacts = std::move(known->contacts[i]);
        topologyRandom.Shuffle(peer.contacts);
        app->AssignStreams(streams + WORLD_STREAMS + i);
        peer.node->AddApplication(app);
        applications.Add(app);
        peers.push_back(&peer);
    }

    community->canBroadcast = CanBroadcast(*nodes.Get(0), community->book);
    community->modelBytes = GetHotMemberBytes(model.GetTypeId());
    community->discoveryBytes = GetHotMemberBytes(discoveryFactory.GetTypeId());
    community->providerOrder = cast.providers;
    community->providerRoles = serving.roles;
    community->providerRoleNames = serving.names;
    community->raterRoles = advising.roles;
    community->raterRoleNames = advising.names;
    community->peerNames = peerNames;
    community->edges = known->edges;
    community->workload = driver;
    community->foundingIdentities = community->book.GetIdentityCount();
    std::for_each(peers.begin(), peers.end(), [](Peer* peer) { AdoptDropper(*peer); });
    peers[0]->RequireKnownModelValue();
    peers[0]->discovery->Found(peers);
    if (driver)
    {
        driver->Install(peers, streams + WORKLOAD_STREAM);
    }
    if (community->ring && !community->round)
    {
        community->ring->RunEpochsByClock();
    }
    WatchForIdleSettings(*this, discoveryFactory, applications, peers);
    return applications;
}

} // namespace ns3::trust::detail
