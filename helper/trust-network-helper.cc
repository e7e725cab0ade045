// SPDX-License-Identifier: GPL-2.0-only

#include "trust-network-helper.h"

#include "../model/disc/trust-disc-channel.h"
#include "../model/networks/trust-direct-net-device.h"
#include "../model/support/trust-compat.h"
#include "../model/support/trust-path-lock.h"
#include "../model/support/trust-streams.h"
#include "install/trust-ip-stack.h"
#include "install/trust-limits.h"

#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/packet-socket-factory.h"
#include "ns3/trace-helper.h"

namespace ns3::trust
{

FastNetworkHelper::FastNetworkHelper(const std::string& channelType)
    : m_stream(detail::stream::NETWORK)
{
    m_channel.SetTypeId(channelType);
}

void
FastNetworkHelper::SetTransport(Transport transport)
{
    m_transport = transport;
}

void
FastNetworkHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    m_channel.Set(name, value);
}

void
FastNetworkHelper::EnablePcap(const std::string& prefix)
{
    m_pcapPrefix = prefix;
}

int64_t
FastNetworkHelper::AssignStreams(int64_t stream)
{
    m_stream = detail::OfferStreams(stream, "FastNetworkHelper");
    return 1;
}

NetDeviceContainer
FastNetworkHelper::Install(const NodeContainer& nodes) const
{
    const auto channel = m_channel.Create<detail::DirectChannel>();
    channel->AssignStreams(detail::ClaimStreams(m_stream));
    if (!m_pcapPrefix.empty())
    {
        if (m_transport != Transport::UDP)
        {
            throw InputError("a pcap file needs the udp transport");
        }
        detail::ClaimTraceFile(m_pcapPrefix + ".pcap");
        channel->SetCapture(
            PcapHelper().CreateFile(m_pcapPrefix + ".pcap", std::ios::out, PcapHelper::DLT_RAW));
    }
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<Node> node = nodes.Get(i);
        const auto device = detail::DirectNetDevice::Install(node, channel);
        devices.Add(device);
        if (m_transport == Transport::UDP)
        {
            detail::InstallIpv4(device, Ipv4StaticRoutingHelper(), device->GetIpv4Address());
        }
        else if (!node->GetObject<PacketSocketFactory>())
        {
            node->AggregateObject(CreateObject<detail::YieldingPacketSocketFactory>());
        }
    }
    if (!m_routing.empty())
    {
        DynamicCast<detail::DiscChannel>(channel)->SetRouting(m_routing);
    }
    channel->Complete();
    return devices;
}

OverlayHelper::OverlayHelper()
    : FastNetworkHelper("ns3::trust::OverlayChannel")
{
}

DiscHelper::DiscHelper()
    : FastNetworkHelper("ns3::trust::DiscChannel")
{
}

void
DiscHelper::SetRouting(const std::string& routing)
{
    detail::RequireOneOf("routing", routing, detail::GetRoutingNames());
    m_routing = routing;
}

} // namespace ns3::trust
