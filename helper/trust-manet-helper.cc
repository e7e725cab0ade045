// SPDX-License-Identifier: GPL-2.0-only

#include "trust-manet-helper.h"

#include "../model/disc/trust-disc-routing.h"
#include "../model/networks/trust-radio-graph.h"
#include "../model/peer/trust-peer-stack.h"
#include "../model/support/trust-attributes.h"
#include "../model/support/trust-compat.h"
#include "../model/support/trust-defaults.h"
#include "../model/support/trust-path-lock.h"
#include "../model/support/trust-streams.h"
#include "../model/support/trust-text.h"
#include "../model/support/trust-warnings.h"
#include "install/trust-battery.h"
#include "install/trust-ip-stack.h"
#include "install/trust-limits.h"
#include "install/trust-propagation.h"

#include "ns3/aodv-helper.h"
#include "ns3/aodv-routing-protocol.h"
#include "ns3/arp-cache.h"
#include "ns3/double.h"
#include "ns3/dsdv-helper.h"
#include "ns3/dsdv-routing-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/mobility-model.h"
#include "ns3/node-list.h"
#include "ns3/olsr-helper.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/string.h"
#include "ns3/trust-discovery.h"
#include "ns3/trust-error.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-remote-station-manager.h"
#include "ns3/yans-wifi-channel.h"
#include "ns3/yans-wifi-helper.h"

#include <algorithm>
#include <map>
#include <memory>

namespace ns3::trust
{

namespace
{

constexpr int64_t MANET_STREAMS = 100000;

Ipv4Address
ManetAddress(uint32_t index)
{
    return Ipv4Address(Ipv4Address("10.0.0.1").Get() + index);
}

std::unique_ptr<Ipv4RoutingHelper>
MakeRoutingHelper(const std::string& routing)
{
    if (routing == "olsr")
    {
        return std::make_unique<OlsrHelper>();
    }
    if (routing == "aodv")
    {
        auto aodv = std::make_unique<AodvHelper>();
        aodv->Set("ActiveRouteTimeout", TimeValue(detail::GetAodvRouteTimeout()));
        return aodv;
    }
    return std::make_unique<DsdvHelper>();
}

template <typename Protocol>
int64_t
AssignRoutingStreams(const Node& node, int64_t stream)
{
    const auto protocol = node.GetObject<Protocol>();
    return protocol ? protocol->AssignStreams(stream) : 0;
}

/** ns-3's own default is the lowest rate, at which broadcasts take most of the air. */
Ptr<const AttributeValue>
GetBroadcastMode()
{
    const auto chosen =
        detail::FindChosenDefault(WifiRemoteStationManager::GetTypeId(), "NonUnicastMode");
    return chosen ? chosen : Ptr<const AttributeValue>(Create<StringValue>("DsssRate11Mbps"));
}

WifiHelper
MakeWifiHelper(const std::string& standard)
{
    WifiHelper wifi;
    if (standard == "802.11n")
    {
        wifi.SetStandard(detail::Get80211n<WifiStandard>());
        wifi.SetRemoteStationManager("ns3::IdealWifiManager",
                                     "NonUnicastMode",
                                     *GetBroadcastMode());
        return wifi;
    }
    wifi.SetStandard(WIFI_STANDARD_80211b);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue("DsssRate11Mbps"),
                                 "ControlMode",
                                 StringValue("DsssRate1Mbps"),
                                 "NonUnicastMode",
                                 *GetBroadcastMode());
    return wifi;
}

/**
 * In ns-3.37 an A-MPDU can overtake its Block Ack agreement, and the receiver then reads past the
 * end of a map. A-MSDUs need no agreement.
 */
WifiMacHelper
MakeMacHelper(const std::string& standard)
{
    constexpr uint16_t SHORT_AMSDU_BYTES = 3839;
    const TypeId owner = TypeId::LookupByName("ns3::AdhocWifiMac").GetParent();
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    if (standard == "802.11n" && !detail::FindChosenDefault(owner, "BE_MaxAmpduSize") &&
        !detail::FindChosenDefault(owner, "BE_MaxAmsduSize"))
    {
        mac.SetType("ns3::AdhocWifiMac",
                    "BE_MaxAmpduSize",
                    UintegerValue(0),
                    "BE_MaxAmsduSize",
                    UintegerValue(SHORT_AMSDU_BYTES));
    }
    return mac;
}

bool
ArePeersInstalled()
{
    return std::any_of(NodeList::Begin(), NodeList::End(), [](Ptr<Node> node) {
        return detail::FindPeer(*node) != nullptr;
    });
}

/** With live ARP, a failed entry stays dead for 100 s and an honest peer looks silent. */
void
FillArpCache(const NetDeviceContainer& devices, uint32_t own, uint32_t interface)
{
    const auto cache = devices.Get(own)
                           ->GetNode()
                           ->GetObject<Ipv4L3Protocol>()
                           ->GetInterface(interface)
                           ->GetArpCache();
    for (uint32_t other = 0; other < devices.GetN(); ++other)
    {
        if (other != own)
        {
            ArpCache::Entry* entry = cache->Add(ManetAddress(other));
            entry->SetMacAddress(devices.Get(other)->GetAddress());
            entry->MarkPermanent();
        }
    }
}

} // namespace

ManetHelper::ManetHelper()
    : m_stream(detail::stream::NETWORK)
{
}

/**
 * A user's copy of a built-in type must meet the same load as the original. It is known by
 * having all of its attributes. Where its author chose another default, that stands.
 */
static void
SuggestForCopiesToo(const std::string& builtIn, const std::map<std::string, std::string>& defaults)
{
    const auto ownDefaults = [](TypeId type) {
        std::map<std::string, std::string> texts;
        for (std::size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto info = type.GetAttribute(i);
            texts[info.name] = detail::FormatAttribute(*info.originalInitialValue, info.checker);
        }
        return texts;
    };
    const auto original = ownDefaults(TypeId::LookupByName(builtIn));
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        const auto own = type.IsChildOf(TypeId::LookupByName(builtIn).GetParent())
                             ? ownDefaults(type)
                             : decltype(original){};
        const bool isCopy = std::all_of(original.begin(), original.end(), [&](const auto& entry) {
            return own.count(entry.first) > 0;
        });
        for (const auto& [attribute, value] : defaults)
        {
            if (isCopy && own.at(attribute) == original.at(attribute))
            {
                detail::SuggestDefault(type.GetName() + "::" + attribute, value);
            }
        }
    }
}

void
ManetHelper::UseSuitableDefaults(Load load)
{
    if (ArePeersInstalled())
    {
        detail::WarnOfNoEffect("ManetHelper::UseSuitableDefaults",
                               "call it before TrustHelper::Install");
    }
    const auto suggest = [](const std::string& attribute, const char* value) {
        detail::SuggestDefault("ns3::trust::" + attribute, value);
    };
    suggest("TrustApplication::WarmUp", "20s");
    suggest("TrustApplication::RoundLength", "10s");
    suggest("TrustApplication::QueryTimeout", "700ms");
    suggest("TrustApplication::Jitter", "10ms");
    SuggestForCopiesToo("ns3::trust::TradeWorkload",
                        {{"Spread", load == Load::LIGHT ? "0.7" : "0.55"}});
    SuggestForCopiesToo("ns3::trust::GossipDiscovery", {{"Budget", "100"}, {"Interval", "5s"}});
    if (load == Load::LIGHT)
    {
        SuggestForCopiesToo("ns3::trust::TradeWorkload",
                            {{"MaxResponders", "4"}, {"ResponseProbability", "0.8"}});
        SuggestForCopiesToo("ns3::trust::ReferralDiscovery",
                            {{"Neighbours", "3"}, {"Ttl", "2"}, {"Branching", "1"}});
        suggest("Topology::Degree", "4");
        SuggestForCopiesToo("ns3::trust::ManagerDiscovery", {{"Managers", "1"}});
        SuggestForCopiesToo("ns3::trust::FilesWorkload", {{"Copies", "4"}, {"Downloads", "5"}});
    }
}

void
ManetHelper::SetRouting(const std::string& routing)
{
    detail::RequireOneOf("routing", routing, detail::GetRoutingNames());
    m_routing = routing;
}

void
ManetHelper::SetPropagation(const std::string& propagation)
{
    detail::RequireOneOf("propagation", propagation, detail::GetPropagationNames());
    m_propagation = propagation;
}

void
ManetHelper::SetStandard(const std::string& standard)
{
    detail::RequireOneOf("standard", standard, {"802.11b", "802.11n"});
    m_standard = standard;
}

void
ManetHelper::SetEnergy(double joules)
{
    detail::RequireBetween("a battery's joules", joules, detail::LEAST_JOULES, detail::MOST_JOULES);
    m_joules = joules;
}

void
ManetHelper::SetRange(double metres)
{
    detail::RequireBetween("the range", metres, 0, detail::MAX_METRES);
    m_range = metres;
}

void
ManetHelper::EnablePcap(const std::string& prefix)
{
    m_pcapPrefix = prefix;
}

int64_t
ManetHelper::AssignStreams(int64_t stream)
{
    m_stream = detail::OfferStreams(stream, "ManetHelper");
    return MANET_STREAMS;
}

NetDeviceContainer
ManetHelper::Install(const NodeContainer& nodes) const
{
    detail::RequireBetween("the number of wifi nodes", nodes.GetN(), 1, detail::MAX_WIFI_PEERS);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        const std::string name = "node " + std::to_string(node->GetId());
        if (!node->GetObject<MobilityModel>())
        {
            throw InputError(name +
                             " has no mobility model; install one before ManetHelper::Install");
        }
        if (node->GetObject<Ipv4>())
        {
            throw InputError(name + " has an IP stack already, and ManetHelper::Install brings its "
                                    "own; leave InternetStackHelper::Install out for these nodes, "
                                    "and install other networks after it");
        }
    }

    const detail::Propagation propagation = detail::MakePropagation(m_propagation, m_range);
    const auto air = CreateObject<YansWifiChannel>();
    air->SetPropagationLossModel(propagation.loss);
    air->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    const auto graph = CreateObject<detail::RadioGraph>();
    graph->Follow(nodes, m_range);
    air->AggregateObject(graph);
    YansWifiPhyHelper phy;
    phy.SetChannel(air);
    if (propagation.txPowerDbm)
    {
        phy.Set("TxPowerStart", DoubleValue(*propagation.txPowerDbm));
        phy.Set("TxPowerEnd", DoubleValue(*propagation.txPowerDbm));
    }
    const WifiMacHelper mac = MakeMacHelper(m_standard);
    WifiHelper wifi = MakeWifiHelper(m_standard);
    NetDeviceContainer devices = wifi.Install(phy, mac, nodes);
    if (!m_pcapPrefix.empty())
    {
        detail::ClaimTraceFile(m_pcapPrefix + "-" + std::to_string(nodes.Get(0)->GetId()) + "-" +
                               std::to_string(devices.Get(0)->GetIfIndex()) + ".pcap");
        phy.EnablePcap(m_pcapPrefix, devices);
    }

    int64_t stream = detail::ClaimStreams(m_stream);
    stream += wifi.AssignStreams(devices, stream);
    const auto routing = MakeRoutingHelper(m_routing);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        FillArpCache(devices, i, detail::InstallIpv4(devices.Get(i), *routing, ManetAddress(i)));
        stream += AssignRoutingStreams<olsr::RoutingProtocol>(*nodes.Get(i), stream);
        stream += AssignRoutingStreams<aodv::RoutingProtocol>(*nodes.Get(i), stream);
        stream += AssignRoutingStreams<dsdv::RoutingProtocol>(*nodes.Get(i), stream);
        if (m_joules > 0)
        {
            detail::InstallBattery(*DynamicCast<WifiNetDevice>(devices.Get(i)), m_joules);
        }
    }
    air->AssignStreams(stream);
    return devices;
}

} // namespace ns3::trust
