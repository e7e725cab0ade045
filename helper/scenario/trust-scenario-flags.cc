// SPDX-License-Identifier: GPL-2.0-only

// The half of Scenario that reads flags and files.

#include "../../model/disc/trust-disc-routing.h"
#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-warnings.h"
#include "../install/trust-limits.h"
#include "../install/trust-movement.h"
#include "../readers/graphs/trust-edge-list-reader.h"
#include "trust-scenario.h"

#include "ns3/aodv-routing-protocol.h"
#include "ns3/trust-registry.h"

#include <algorithm>
#include <filesystem>

namespace ns3::trust::detail
{

/** A value that is neither a known name nor a file was more likely meant as a name. */
static void
RequireFileOrName(const std::string& value, const std::vector<std::string>& names)
{
    if (std::error_code error; !std::filesystem::exists(value, error))
    {
        throw InputError("no such file as " + value + "; give a file, or one of " +
                         JoinNames(names));
    }
}

/** Off wifi, for those that Flags cannot see go untaken. The disc reads none of them. */
static void
WarnOfWifiAttributes(const Flags& flags)
{
    const std::set<std::string> groups{"Wifi", "Propagation", "Olsr", "Aodv", "Dsdv", "Energy"};
    for (const auto& [path, text] : flags.GetAttributes())
    {
        TypeId type;
        if (TypeId::LookupByNameFailSafe(path.substr(0, path.rfind("::")), &type) &&
            groups.count(type.GetGroupName()) > 0 && !CanWatchDefault(path))
        {
            WarnOfNoEffect("--" + path, "it applies to --network=wifi");
        }
    }
}

std::string
DeriveArea(uint32_t nodes, bool forward)
{
    // Flows need relays, so forward spreads its nodes twice as thin.
    return FormatNumber(GetDefaultArea(forward ? 2 * nodes : nodes));
}

std::string
DeriveLoad(bool routed)
{
    return routed ? "light" : "heavy";
}

Scenario::Scenario(Flags& flags, std::ostream& notes)
    : m_flags(flags),
      m_notes(notes)
{
    m_flags.ForFlag("model", [&] { m_recipe.models.SetShares(*m_flags.Text("model")); });
    if (const auto discovery = m_flags.Text("discovery"))
    {
        m_flags.ForFlag("discovery", [&] { m_recipe.SetDiscovery(*discovery); });
    }
    m_flags.ApplyAliases("");
    ReadWorkload();
    ReadNetwork();
    ReadTopology();
    if (m_network != "overlay")
    {
        ReadMobility();
    }
    ReadSize();
    ReadRoles();
    ReadChurn();
}

void
Scenario::ReadNetwork()
{
    m_flags.Derive("network", m_workloadName == "forward" ? "wifi" : "overlay");
    m_network = *m_flags.Text("network");
    if (m_workloadName == "forward" && m_network != "wifi")
    {
        throw InputError("forward needs --network=wifi, where a watchdog can overhear");
    }
    if (m_workloadName == "forward" &&
        !FindChosenDefault(aodv::RoutingProtocol::GetTypeId(), "ActiveRouteTimeout"))
    {
        // Flows keep their own routes alive, so they have the stock timer.
        SetDefault("ns3::aodv::RoutingProtocol::ActiveRouteTimeout", "3s");
    }
    m_pcapPrefix = m_flags.Text("pcap").value_or("");
    if (m_network == "wifi" || (m_network == "disc" && m_flags.Has("routing")))
    {
        m_routing = *m_flags.Text("routing");
        m_arrivalLoss = m_flags.Number("loss");
    }
    if (m_network != "overlay")
    {
        m_flags.Derive("load", DeriveLoad(!m_routing.empty()));
        ManetHelper::UseSuitableDefaults(m_flags.Text("load") == "light" ? Load::LIGHT
                                                                         : Load::HEAVY);
    }
    if (m_network == "wifi")
    {
        m_manet.SetRouting(m_routing);
        m_manet.SetPropagation(*m_flags.Text("propagation"));
        m_manet.SetRange(m_flags.Number("range"));
        // Not recorded unless it is given, so that a repeated run can move to disc.
        if (const auto standard = m_flags.Text("standard"))
        {
            m_manet.SetStandard(*standard);
        }
        if (m_flags.Has("energy"))
        {
            m_manet.SetEnergy(m_flags.Number("energy"));
        }
        if (m_flags.Text("transport", "udp") == "link")
        {
            Warn(Warning::INPUT, "wifi always uses --transport=udp", "--transport");
        }
        return;
    }
    m_udp = (m_pcapPrefix.empty() ? m_flags.Text("transport") : m_flags.Text("transport", "udp")) ==
            "udp";
    WarnOfWifiAttributes(m_flags);
    if (m_routing.empty())
    {
        m_flags.Alias("loss", m_network == "disc" ? "DiscChannel::Loss" : "");
    }
    if (m_network == "disc")
    {
        m_flags.Alias("range");
    }
}

void
Scenario::ReadWorkload()
{
    const std::string spec =
        m_flags.Has("ratings") ? m_flags.Text("workload", "replay") : *m_flags.Text("workload");
    m_recipe.workload = m_flags.ForFlag("workload", [&] {
        return MakeFactory(Workload::GetTypeId(), "workload", spec);
    });
    m_workloadName = GetShortName(m_recipe.workload->GetTypeId());
    m_flags.ApplyAliases("--workload=" + m_workloadName);
    if (m_workloadName == "forward" && m_flags.Text("defence") == "oracle" &&
        m_flags.WasTyped("model") && m_flags.Text("model") != "none")
    {
        WarnOfNoEffect("--model", "the oracle needs none");
    }
    const auto sample = m_recipe.workload->Create<Workload>();
    m_plan = sample->GetPlan();
    m_followsClock = sample->GetShortestRound(Time(), Seconds(1)).IsStrictlyPositive();
    if (m_plan.playsLog)
    {
        const auto path = m_flags.Text("ratings");
        if (!path)
        {
            throw InputError("--workload=" + m_workloadName + " needs --ratings=FILE");
        }
        const RatingLog log = ReadRatingLog(*path, GetReadOptions(FileKind::LOG));
        SetPeers("ratings", log.report, log.names);
        m_recipe.SetRatings(log);
    }
}

ReadOptions
Scenario::GetReadOptions(FileKind kind)
{
    ReadOptions options;
    for (const auto& [flag, option] : ListReadFlags(kind, options))
    {
        *option = m_flags.Text(flag).value_or("");
    }
    return options;
}

void
Scenario::SetPeers(const std::string& flag,
                   const ReadReport& report,
                   const std::vector<std::string>& names)
{
    Tell(report, m_notes);
    if (names.size() < 2)
    {
        Warn(Warning::INPUT, "--" + flag + " has one node, which has nobody to deal with");
    }
    if (m_nodes > 0 && m_nodes != names.size())
    {
        throw InputError("--" + flag + " has " + std::to_string(names.size()) + " nodes, but --" +
                         m_nodesFrom + " has " + std::to_string(m_nodes));
    }
    if (m_nodes > 0 && names != m_recipe.peerNames)
    {
        Warn(Warning::INPUT,
             "--" + flag + " and --" + m_nodesFrom +
                 " name their nodes differently; they are matched in ascending order");
    }
    m_nodes = names.size();
    m_nodesFrom = flag;
    m_recipe.peerNames = names;
}

void
Scenario::ReadTopology()
{
    if (m_workloadName == "survey")
    {
        return; // The user knows the raters, and nobody else knows anyone.
    }
    const std::string topology = *m_flags.Text("topology");
    m_recipe.topologyChosen = m_flags.WasTyped("topology");
    if (NamesType(Topology::GetTypeId(), topology))
    {
        m_flags.ForFlag("topology", [&] { m_recipe.SetTopology(topology); });
        return;
    }
    m_flags.ForFlag("topology",
                    [&] { RequireFileOrName(topology, GetShortNames(Topology::GetTypeId())); });
    const EdgeList list = ReadEdgeList(topology, GetReadOptions(FileKind::GRAPH));
    SetPeers("topology", list.report, list.names);
    m_recipe.graph =
        Graph::FromEdges(m_nodes, list.edges, m_flags.Switch("directed") && !list.symmetric);
}

void
Scenario::ReadMobility()
{
    const auto& patterns = GetMovementPatterns();
    const std::string mobility = *m_flags.Text("mobility");
    if (std::find(patterns.begin(), patterns.end(), mobility) != patterns.end())
    {
        m_movement.SetPattern(mobility);
        m_movement.SetSpeed(mobility == "static" ? 0 : m_flags.Number("speed"));
        return;
    }
    m_flags.ForFlag("mobility", [&] { RequireFileOrName(mobility, patterns); });
    m_trace = ReadMobilityTrace(mobility, GetReadOptions(FileKind::TRACE));
    SetPeers("mobility", m_trace->report, m_trace->names);
}

void
Scenario::ReadSize()
{
    const uint32_t most = m_network == "wifi"   ? MAX_WIFI_PEERS
                          : !m_routing.empty()  ? DiscRouting::MAX_NODES
                          : m_network == "disc" ? RadioGraph::MAX_NODES
                                                : MAX_PEERS;
    if (m_nodes > most)
    {
        throw InputError("--" + m_nodesFrom + " has " + std::to_string(m_nodes) + " nodes; " +
                         m_network + " takes at most " + std::to_string(most));
    }
    if (m_nodes == 0)
    {
        m_flags.Derive("nodes",
                       std::to_string(m_routing.empty() ? m_plan.nodes : m_plan.routedNodes));
        m_nodes = m_flags.Number("nodes", most);
    }
    else if (m_flags.Has("nodes") && m_flags.Number("nodes", most) != m_nodes)
    {
        throw InputError("--nodes differs from the " + std::to_string(m_nodes) + " nodes of --" +
                         m_nodesFrom + "; leave it out");
    }
    if (m_network != "overlay" && !m_trace)
    {
        m_flags.Derive("area", DeriveArea(m_nodes, m_workloadName == "forward"));
        m_movement.SetArea(m_flags.Number("area"));
    }

    const double givenRounds = m_flags.Has("rounds") ? m_flags.Number("rounds") : 0;
    uint32_t rounds = m_routing.empty() ? m_plan.rounds : m_plan.routedRounds;
    if (m_trace && m_trace->span > 0 && m_followsClock)
    {
        const auto application = CreateObject<TrustApplication>();
        const PeerSettings& settings = PeerSettings::Of(*application);
        rounds = std::clamp(std::ceil((m_trace->span - settings.warmUp.GetSeconds()) /
                                      settings.roundLength.Peek().GetSeconds()),
                            1.0,
                            1e6);
        if (givenRounds > rounds)
        {
            Warn(Warning::INPUT,
                 "the trace ends in round " + std::to_string(rounds) + ", before the run does");
        }
    }
    m_flags.Alias("rounds");
    if (rounds > 0)
    {
        SuggestDefault("ns3::trust::Workload::Rounds", std::to_string(rounds));
    }
}

void
Scenario::ReadChurn()
{
    const auto uptime = m_flags.Text("uptime");
    const auto downtime = m_flags.Text("downtime");
    if (uptime.has_value() != downtime.has_value())
    {
        throw InputError("--uptime and --downtime go together");
    }
    if (uptime)
    {
        m_flags.ForFlag("uptime and --downtime", [&] { m_churn.emplace(*uptime, *downtime); });
    }
}

void
Scenario::ReadRoles()
{
    if (m_workloadName == "forward" && m_flags.Prefers("droppers", "providers"))
    {
        const double share = m_flags.Number("droppers");
        m_recipe.roles.providers.Set("good:" + FormatNumber(1 - share) +
                                     ",bad:" + FormatNumber(share));
    }
    else if (!m_plan.playsLog)
    {
        m_flags.Derive("providers", m_plan.providers);
        m_flags.ForFlag("providers",
                        [&] { m_recipe.roles.providers.Set(*m_flags.Text("providers")); });
    }
    m_flags.Derive("raters", m_plan.raters);
    m_flags.ForFlag("raters", [&] { m_recipe.roles.raters.Set(*m_flags.Text("raters")); });

    m_recipe.ratersChosen = m_flags.WasTyped("raters");
    m_runner = m_recipe.CreateRunner();
    const Workload::Cast cast = m_runner->GetCast(m_nodes);
    for (const auto& [roles, peers] :
         {std::pair{&m_recipe.roles.providers.roles, cast.providers.size()},
          {&m_recipe.roles.raters.roles, cast.raters.size()}})
    {
        const std::vector<uint32_t> counts = CountRoles(*roles, peers);
        for (std::size_t i = 0; i < counts.size(); ++i)
        {
            if (counts[i] == 0 && (*roles)[i].share > 0)
            {
                Warn(Warning::INPUT, "the share of " + (*roles)[i].name + " rounds to no peer");
            }
        }
    }
}

} // namespace ns3::trust::detail
