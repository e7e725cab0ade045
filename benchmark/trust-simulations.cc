// SPDX-License-Identifier: GPL-2.0-only

#include "../helper/scenario/trust-scenario.h"
#include "../model/support/trust-factory.h"
#include "../model/support/trust-hash.h"
#include "../model/support/trust-schedule.h"
#include "trust-measurement.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/packet-socket-factory.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/string.h"
#include "ns3/trust-helper.h"
#include "ns3/trust-monitor.h"
#include "ns3/trust-network-helper.h"

#include <chrono>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <unistd.h>

namespace ns3::trust::detail
{

namespace
{
class Stopwatch
{
  public:
    /** Seconds since the last call. */
    double Lap()
    {
        const auto last = std::exchange(m_last, std::chrono::steady_clock::now());
        return std::chrono::duration<double>(m_last - last).count();
    }

  private:
    std::chrono::steady_clock::time_point m_last{std::chrono::steady_clock::now()};
};

Measurement
TimeRun(Stopwatch& watch)
{
    Measurement measured;
    measured.setUpSeconds = watch.Lap();
    Simulator::Run();
    measured.runSeconds = watch.Lap();
    return measured;
}

Measurement
WatchRun(const ApplicationContainer& applications, Stopwatch& watch)
{
    const auto monitor = TrustMonitor::Watch(applications);
    Measurement measured = TimeRun(watch);
    const auto column = [&](const char* name) { return monitor->Get(name).value_or(0); };
    measured.messages = column("messages") + column("service_messages");
    measured.payloadBytes =
        (column("bytes") + column("service_bytes")) / measured.messages - IPV4_UDP_BYTES;
    measured.lookups = column("lookups");
    measured.bytesPerLookup = column("bytes_per_lookup");
    measured.stateBytes = column("state_bytes_mean");

    const auto folder =
        std::filesystem::temp_directory_path() / ("trust-benchmark-" + std::to_string(getpid()));
    monitor->Write(folder);
    std::ostringstream summary;
    summary << std::ifstream(folder / "summary.csv").rdbuf();
    measured.summaryHash = std::hash<std::string>()(summary.str());
    std::filesystem::remove_all(folder);
    return measured;
}

struct Rally
{
    AddressBook book;
    std::vector<uint8_t> reply; //!< A request is one byte shorter.
    uint32_t wanted;
    uint32_t sent{0};
};

/** It has one request out at a time. */
class BarePeer : private Receiver
{
  public:
    void Start(Rally& rally, Ptr<Node> node, bool sockets)
    {
        m_rally = &rally;
        m_index = node->GetId();
        const Address& own = rally.book.GetAddress(m_index);
        if (sockets)
        {
            // With its place on the channel taken, an endpoint falls back on a socket.
            m_placeholder.Open(node, rally.book.GetProtocol(), WithPort(own, 2), *this);
        }
        m_endpoint.Open(node, rally.book.GetProtocol(), own, *this);
        AfterOn(m_index, Time(), [this] { Ask(); });
    }

  private:
    void Ask()
    {
        const uint32_t peers = m_rally->book.GetPeerCount();
        Send(
            m_rally->reply.size() - 1,
            m_rally->book.GetAddress((m_index + 1 + Hash(0, m_rally->sent) % (peers - 1)) % peers));
    }

    void Send(uint32_t bytes, const Address& to)
    {
        ++m_rally->sent;
        m_endpoint.Send(Create<Packet>(m_rally->reply.data(), bytes), to);
    }

    void Receive(Ptr<Packet> packet, const Address& from, const PacketLabel&) override
    {
        if (packet->GetSize() < m_rally->reply.size())
        {
            Send(m_rally->reply.size(), from);
        }
        else if (m_rally->sent < m_rally->wanted)
        {
            Ask();
        }
    }

    Rally* m_rally{nullptr};
    uint32_t m_index{0};
    Endpoint m_endpoint;
    Endpoint m_placeholder;
};

} // namespace

Measurement
RunFlags(const std::string& flags)
{
    Stopwatch watch;
    Flags parsed(SplitOutsideBrackets(flags, " "));
    parsed.ApplyAttributes();
    Scenario scenario(parsed, std::cerr);
    parsed.RefuseUnread();
    const ApplicationContainer applications = scenario.Build(false);
    scenario.GetRunner().onFinished = [] { Simulator::Stop(); };
    return WatchRun(applications, watch);
}

Measurement
RunPopularPeer(uint32_t raters)
{
    const auto path = std::filesystem::temp_directory_path() /
                      ("trust-benchmark-" + std::to_string(getpid()) + ".csv");
    {
        std::ofstream log(path);
        log << "rater,target,rating,time\n";
        for (uint32_t rater = 1; rater <= raters; ++rater)
        {
            log << rater << ",0," << 1 + rater % 5 << ',' << 1600000000 + 60 * rater << '\n';
        }
    }
    const Measurement measured = RunFlags("--model=average --ratings=" + path.string());
    std::filesystem::remove(path);
    return measured;
}

Measurement
RunFloor(uint32_t messages, uint32_t payloadBytes, bool sockets)
{
    Stopwatch watch;
    const NodeContainer nodes(128);
    OverlayHelper().Install(nodes);
    Rally rally{AddressBook(nodes, PacketSocketFactory::GetTypeId(), 7878),
                std::vector<uint8_t>(payloadBytes + 1),
                messages};
    std::vector<BarePeer> peers(nodes.GetN());
    for (uint32_t i = 0; i < peers.size(); ++i)
    {
        peers[i].Start(rally, nodes.Get(i), sockets);
    }
    Measurement measured = TimeRun(watch);
    measured.messages = rally.sent;
    return measured;
}

Measurement
RunStar()
{
    Stopwatch watch;
    const NodeContainer leaves(128);
    const NodeContainer hub(1);
    InternetStackHelper().InstallAll();
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    link.SetChannelAttribute("Delay", StringValue("15ms")); // Half the overlay's mean latency.
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    for (uint32_t i = 0; i < leaves.GetN(); ++i)
    {
        addresses.Assign(link.Install(leaves.Get(i), hub.Get(0)));
        addresses.NewNetwork();
    }
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();

    TrustHelper helper("cerep");
    helper.SetWorkload("trade[Rounds=100]");
    helper.SetProviders("good:0.2,bad:0.4,random:0.4");
    helper.SetRaters("honest:0.2,invert:0.8");
    return WatchRun(helper.Install(leaves), watch);
}

} // namespace ns3::trust::detail
