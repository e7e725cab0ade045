// SPDX-License-Identifier: GPL-2.0-only

#include "../world/trust-workload-runner.h"
#include "trust-dropper.h"
#include "trust-watchdogs.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::trust::detail
{

/**
 * Constant-rate flows. Forwarding is the service, so every provider that is not good is a dropper.
 */
class ForwardWorkload : public Workload, private Receiver
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ForwardWorkload, Workload>("ForwardWorkload")
                .AddAttribute("Flows",
                              "Flows, each between its own pair of nodes.",
                              UintegerValue(10),
                              MakeUintegerAccessor(&ForwardWorkload::m_flowCount),
                              MakeUintegerChecker<uint32_t>(1, 10000))
                .AddAttribute("Interval",
                              "Time between the packets of a flow.",
                              TimeValue(MilliSeconds(250)),
                              MakeTimeAccessor(&ForwardWorkload::m_interval),
                              MakeTimeChecker(MilliSeconds(1)))
                .AddAttribute("PacketSize",
                              "UDP payload of each packet, in bytes.",
                              UintegerValue(256),
                              MakeUintegerAccessor(&ForwardWorkload::m_packetSize),
                              MakeUintegerChecker<uint32_t>(8, 1472))
                .AddAttribute("AttackedFlows",
                              "Share of the flows that the droppers drop.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&ForwardWorkload::m_attacked),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "Watchdogs",
                    "Share of the nodes that have a watchdog, drawn apart from their roles.",
                    DoubleValue(1),
                    MakeDoubleAccessor(&ForwardWorkload::m_watchdogs),
                    MakeDoubleChecker<double>(0, 1))
                .AddAttribute(
                    "Attack",
                    "What the providers that are not good do: drop, blackhole, flood or wormhole.",
                    EnumValue(Dropper::DROP),
                    toolkit::MakeEnumMemberAccessor(&ForwardWorkload::m_attack),
                    MakeEnumChecker(Dropper::DROP,
                                    "drop",
                                    Dropper::BLACKHOLE,
                                    "blackhole",
                                    Dropper::FLOOD,
                                    "flood",
                                    Dropper::WORMHOLE,
                                    "wormhole"))
                .AddAttribute(
                    "FloodRate",
                    "Route requests that each flooder sends in a second.",
                    DoubleValue(20),
                    MakeSettingAccessor<DoubleValue>(&ForwardWorkload::m_floodRate,
                                                     "it needs the attack flood"),
                    MakeDoubleChecker<double>(Dropper::LEAST_FLOOD_RATE, Dropper::MOST_FLOOD_RATE))
                .AddAttribute("Blackhole",
                              "The same as the Attack blackhole.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&ForwardWorkload::m_blackhole),
                              MakeBooleanChecker());
        return tid;
    }

    Cast GetCast(uint32_t peers) const override
    {
        if (peers < 2)
        {
            throw InputError("forward needs two nodes");
        }
        Cast cast = Workload::GetCast(peers);
        cast.attackersLie = true; // And flows end at the peers that take the first role.
        return cast;
    }

    Plan GetPlan() const override
    {
        Plan plan;
        // Under AODV the replies to a query start searches for routes. To tell needs none.
        plan.discovery =
            CreateObject<Watchdog>()->GetDefence() == Watchdog::ROUTE ? "gossip" : "broadcast";
        plan.nodes = plan.routedNodes = 30;
        plan.rounds = plan.routedRounds = 15;
        plan.providers = "good:0.8,bad:0.2";
        plan.raters = "honest";
        return plan;
    }

    Time GetShortestRound(Time, Time) const override
    {
        return m_interval;
    }

  private:
    struct Flow
    {
        uint32_t source;
        uint32_t destination;
        Time start;
        std::vector<bool> delivered; //!< By number, for each packet that has been due.
        bool metDropper{false};
    };

    void SetUp() override
    {
        m_runner = &static_cast<WorkloadRunner&>(GetWorld());
        m_peers = m_runner->GetPopulation().peers;
        m_runner->GetPopulation().truth.flows = m_flowCount;
        InstallWatchdogs(DrawWatchers(), ObjectFactory("ns3::trust::Watchdog"));
        DrawFlows();
        const AddressBook& book = m_peers[0]->community->book;
        m_endpoints = std::vector<Endpoint>(m_peers.size());
        for (Peer* peer : m_peers)
        {
            m_endpoints[peer->index].Open(peer->node,
                                          book.GetProtocol(),
                                          GetAddress(peer->index),
                                          *this);
        }

        for (const auto& dropper : Dropper::InstallByRole(m_peers, GetTactics()))
        {
            dropper->transitTrace.ConnectWithoutContext(
                MakeCallback(&ForwardWorkload::OnTransit, this));
        }
    }

    Dropper::Tactics GetTactics() const
    {
        if (m_blackhole && m_attack != Dropper::DROP && m_attack != Dropper::BLACKHOLE)
        {
            throw InputError("Blackhole=true and the Attack name two attacks; give one");
        }
        Dropper::Tactics tactics{m_blackhole ? Dropper::BLACKHOLE : m_attack,
                                 std::nullopt,
                                 m_floodRate.Read(m_attack == Dropper::FLOOD)};
        if (m_attacked < 1)
        {
            tactics.flows.emplace();
            for (std::size_t i = 0; i < std::round(m_attacked * m_flows.size()); ++i)
            {
                tactics.flows->emplace(GetIp(m_flows[i].source), GetIp(m_flows[i].destination));
            }
        }
        return tactics;
    }

    /** By hash, so that their share changes no flow, and a larger one takes in a smaller. */
    std::vector<PeerStack*> DrawWatchers() const
    {
        const uint64_t key = Hash(RngSeedManager::GetSeed(), RngSeedManager::GetRun());
        std::vector<PeerStack*> watchers = m_peers;
        std::sort(watchers.begin(), watchers.end(), [key](const Peer* a, const Peer* b) {
            return Hash(key, a->index) < Hash(key, b->index);
        });
        watchers.resize(std::lround(m_watchdogs * watchers.size()));
        if (watchers.empty() && m_watchdogs > 0)
        {
            Warn("no node has a watchdog: the share Watchdogs rounds to none");
        }
        std::sort(watchers.begin(), watchers.end(), [](const Peer* a, const Peer* b) {
            return a->index < b->index;
        });
        return watchers;
    }

    /**
     * Among the half of the peers that take the first roles, so that the share of droppers changes
     * no flow.
     */
    void DrawFlows()
    {
        const auto& order = m_runner->GetPopulation().truth.providerOrder;
        const uint32_t ends = std::max<uint32_t>(2, order.size() / 2);
        if (m_flowCount > ends * (ends - 1))
        {
            throw InputError("so few nodes allow only " + std::to_string(ends * (ends - 1)) +
                             " flows; lower the attribute Flows");
        }
        while (m_flows.size() < m_flowCount)
        {
            const uint32_t from = GetWorld().GetRandom().Below(ends);
            const uint32_t source = order[from];
            const uint32_t destination =
                order[(from + 1 + GetWorld().GetRandom().Below(ends - 1)) % ends];
            if (m_byEnds.emplace(std::pair{GetIp(source), GetIp(destination)}, m_flows.size())
                    .second)
            {
                m_flows.push_back({source, destination, {}, {}});
            }
        }
    }

    Address GetAddress(uint32_t peer) const
    {
        return WithPort(m_peers[0]->community->book.GetAddress(peer),
                        m_peers[0]->settings.port + 2);
    }

    Ipv4Address GetIp(uint32_t peer) const
    {
        return InetSocketAddress::ConvertFrom(GetAddress(peer)).GetIpv4();
    }

    void StartRound(uint32_t round) override
    {
        for (uint32_t i = 0; round == 0 && i < m_flows.size(); ++i)
        {
            const Time delay = Scale(m_interval, GetWorld().GetRandom().Uniform());
            m_flows[i].start = Simulator::Now() + delay;
            AfterOn(m_peers[m_flows[i].source]->node->GetId(), delay, [this, i] { Send(i); });
        }
    }

    void Send(uint32_t index)
    {
        // Sources stop a little early, or the packets on their way at the end would count as lost.
        constexpr double LAST_ROUNDS = 0.05;
        Flow& flow = m_flows[index];
        if (m_peers[0]->community->calendar.IsOver() ||
            (GetRounds() > 0 && m_peers[flow.source]->agent.Now() > GetRounds() - LAST_ROUNDS))
        {
            return;
        }
        After(m_interval, [this, index] { Send(index); });
        std::vector<uint32_t> payload((m_packetSize + 3) / 4);
        payload[0] = index;
        payload[1] = flow.delivered.size();
        flow.delivered.push_back(false);
        if (m_peers[flow.source]->switchboard.IsRunning())
        {
            m_runner->TraceFlow({FlowEvent::OFFERED, {}, false});
            if (!m_endpoints[flow.source].Send(
                    Create<Packet>(reinterpret_cast<const uint8_t*>(payload.data()), m_packetSize),
                    GetAddress(flow.destination)))
            {
                m_runner->TraceFlow({FlowEvent::NO_ROUTE, {}, false});
            }
        }
    }

    void Receive(Ptr<Packet> packet, const Address&, const PacketLabel&) override
    {
        if (const auto& errors = m_runner->GetErrorModel(); errors && errors->IsCorrupt(packet))
        {
            return;
        }
        std::array<uint32_t, 2> head{UINT32_MAX, 0};
        packet->CopyData(reinterpret_cast<uint8_t*>(head.data()), sizeof(head));
        const auto [index, number] = head;
        if (index < m_flows.size() && number < m_flows[index].delivered.size() &&
            !m_flows[index].delivered[number])
        {
            m_flows[index].delivered[number] = true;
            m_runner->TraceFlow(
                {FlowEvent::DELIVERED,
                 Simulator::Now() - m_flows[index].start - Scale(m_interval, number),
                 false,
                 index,
                 m_packetSize});
        }
    }

    void OnTransit(const Ipv4Header& header, bool)
    {
        const auto flow = m_byEnds.find({header.GetSource(), header.GetDestination()});
        if (flow != m_byEnds.end() && header.GetPayloadSize() == m_packetSize + 8)
        {
            m_runner->TraceFlow({FlowEvent::MET_DROPPER,
                                 {},
                                 !std::exchange(m_flows[flow->second].metDropper, true)});
        }
    }

    void DoDispose() override
    {
        m_endpoints.clear();
        Workload::DoDispose();
    }

    uint32_t m_flowCount{};
    Time m_interval;
    uint32_t m_packetSize{};
    double m_attacked{};
    double m_watchdogs{};
    Dropper::Attack m_attack{};
    Setting<double> m_floodRate;
    bool m_blackhole{};
    WorkloadRunner* m_runner{nullptr};
    std::vector<PeerStack*> m_peers;
    std::vector<Flow> m_flows;
    std::map<std::pair<Ipv4Address, Ipv4Address>, uint32_t> m_byEnds;
    std::vector<Endpoint> m_endpoints;
};

NS_TRUST_REGISTER(ForwardWorkload,
                  "forward",
                  "constant-rate flows over wifi, with attackers, watchdogs and a defence");

} // namespace ns3::trust::detail
