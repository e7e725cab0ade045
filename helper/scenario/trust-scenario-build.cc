// SPDX-License-Identifier: GPL-2.0-only

// The half of Scenario that makes the simulation.

#include "../../model/networks/trust-direct-net-device.h"
#include "../../model/networks/trust-overlay-channel.h"
#include "../../model/support/trust-defaults.h"
#include "../../model/support/trust-memory-limit.h"
#include "../../model/support/trust-schedule.h"
#include "../../model/support/trust-text.h"
#include "../install/trust-movement.h"
#include "../install/trust-plans.h"
#include "trust-scenario.h"

#include "ns3/global-value.h"
#include "ns3/pointer.h"
#include "ns3/simulator-impl.h"
#include "ns3/trust-global-model.h"
#include "ns3/trust-network-helper.h"
#include "ns3/uinteger.h"

#include <cstdlib>
#include <numeric>

namespace ns3::trust::detail
{

ApplicationContainer
Scenario::Build(bool writesFiles)
{
    if (!writesFiles)
    {
        m_pcapPrefix.clear();
    }
    RequireRoom();
    OfferScheduler();
    NodeContainer nodes;
    nodes.Create(m_nodes);
    if (m_trace)
    {
        InstallTrace(*m_trace, nodes);
    }
    else if (m_network != "overlay")
    {
        m_movement.Install(nodes);
    }
    InstallNetwork(nodes);
    if (m_arrivalLoss > 0)
    {
        InstallArrivalLoss();
    }
    ApplicationContainer applications = m_recipe.Install(nodes, m_runner);
    if (m_runner->workload->GetRounds() == 0)
    {
        throw InputError("ns3::trust::Workload::Rounds is 0, so the run would never end");
    }
    if (m_churn)
    {
        m_churn->Install(applications);
    }
    return applications;
}

/**
 * The fast networks run faster on the module's own. ns-3 cannot say which scheduler is in use, so
 * this only changes the default while the simulator is made: a choice made before then stands.
 */
void
Scenario::OfferScheduler() const
{
    TypeIdValue usual;
    GlobalValue::GetValueByName("SchedulerType", usual);
    const char* environment = std::getenv("NS_GLOBAL_VALUE");
    const bool chosen = m_flags.Has("SchedulerType") ||
                        usual.Get().GetName() != "ns3::MapScheduler" ||
                        (environment != nullptr &&
                         std::string(environment).find("SchedulerType=") != std::string::npos);
    if (m_network != "wifi" && !chosen)
    {
        GlobalValue::Bind("SchedulerType",
                          TypeIdValue(TypeId::LookupByName("ns3::trust::RadixScheduler")));
        Simulator::GetImplementation();
        GlobalValue::Bind("SchedulerType", usual);
    }
}

void
Scenario::RequireRoom() const
{
    constexpr double PEER_BYTES = 5000;
    constexpr double IP_STACK_BYTES = 7500;
    constexpr double EDGE_BYTES = 12; // While the graph is made.
    UintegerValue degree(0);
    if (m_recipe.topology)
    {
        m_recipe.topology->Create<Topology>()->GetAttribute("Degree", degree);
    }
    const double edges = std::min<double>(degree.Get(), m_nodes);
    RequireMemory(m_nodes * (PEER_BYTES + (m_udp ? IP_STACK_BYTES : 0) + edges * EDGE_BYTES) +
                      m_runner->workload->EstimateBytes(m_nodes),
                  m_notes);
}

void
Scenario::CloseCapture() const
{
    if (m_channel && !DynamicCast<DirectChannel>(m_channel)->CloseCapture())
    {
        throw std::runtime_error("--pcap: a write to " + m_pcapPrefix +
                                 ".pcap failed, and the file is not whole");
    }
}

void
Scenario::InstallArrivalLoss()
{
    // Above the MAC, whose retries would hide it.
    const auto loss = CreateObject<RateErrorModel>();
    loss->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
    loss->SetRate(m_arrivalLoss);
    loss->AssignStreams(stream::ARRIVAL_LOSS);
    m_recipe.application.Set("ReceiveErrorModel", PointerValue(loss));
    m_runner->workload->SetAttribute("ReceiveErrorModel", PointerValue(loss));
    m_runner->GetErrorModel(); // As read: --loss also acts where the workload sends nothing.
}

void
Scenario::InstallNetwork(const NodeContainer& nodes)
{
    if (m_network == "wifi")
    {
        m_manet.EnablePcap(m_pcapPrefix);
        m_manet.Install(nodes);
        return;
    }
    DiscHelper disc;
    if (!m_routing.empty())
    {
        disc.SetRouting(m_routing);
    }
    FastNetworkHelper fast = m_network == "disc" ? FastNetworkHelper(disc) : OverlayHelper();
    fast.SetTransport(m_udp ? Transport::UDP : Transport::LINK);
    fast.EnablePcap(m_pcapPrefix);
    m_channel = fast.Install(nodes).Get(0)->GetChannel();
    if (const auto overlay = DynamicCast<OverlayChannel>(m_channel))
    {
        FitRoundToOverlay(overlay->GetLongestDelay());
    }
}

/**
 * Unless the user set them, lengthen the timeout and the round so that a lossless overlay never
 * times out.
 */
void
Scenario::FitRoundToOverlay(const Time& longestDelay) const
{
    const auto lengthen = [](const std::string& attribute,
                             const Time& current,
                             const Time& needed,
                             double stepSeconds) {
        const double seconds = std::ceil(needed.GetSeconds() / stepSeconds - 1e-6) * stepSeconds;
        if (Seconds(seconds - 1e-9) > current)
        {
            SuggestDefault("ns3::trust::TrustApplication::" + attribute,
                           FormatNumber(seconds) + "s");
        }
    };
    const auto before = CreateObject<TrustApplication>();
    const PeerSettings& given = PeerSettings::Of(*before);
    lengthen("QueryTimeout", given.queryTimeout, Scale(longestDelay + given.jitter, 2.5), 0.05);

    const auto after = CreateObject<TrustApplication>();
    const PeerSettings& settings = PeerSettings::Of(*after);
    Time round;
    for (const Role& model : m_recipe.models.GetModels())
    {
        const ObjectFactory discovery =
            m_recipe.ChooseDiscovery(model.factory.GetTypeId(), m_plan, m_nodes);
        const double timeouts = ReadPlan(*discovery.Create<Discovery>(), m_nodes).timeouts *
                                (settings.retries.Peek() + 1);
        round =
            std::max(round,
                     m_runner->workload->GetShortestRound(Scale(settings.queryTimeout, timeouts),
                                                          settings.queryTimeout));
        if (const auto global = DynamicCast<GlobalModel>(model.factory.Create<TrustModel>()))
        {
            // Each of an epoch's steps must have arrived before the next. No roles are drawn yet.
            std::vector<PeerId> anyPeers(std::min(global->GetPreTrustedCount(), m_nodes));
            std::iota(anyPeers.begin(), anyPeers.end(), 0);
            round = std::max(round,
                             Scale(longestDelay + settings.jitter,
                                   1.25 * CreateKeeper(*global, {m_nodes, anyPeers})->GetSteps()));
        }
    }
    lengthen("RoundLength", settings.roundLength.Peek(), round, 1);
}

} // namespace ns3::trust::detail
