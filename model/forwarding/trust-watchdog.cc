// SPDX-License-Identifier: GPL-2.0-only

#include "trust-watchdog.h"

#include "../population/trust-population.h"
#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "trust-routing-hooks.h"
#include "trust-routing-messages.h"

#include "ns3/double.h"
#include "ns3/ipv4.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy-state-helper.h"

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Watchdog);

/** Null if it has none with an IPv4 address. */
static Ptr<WifiNetDevice>
FindRadio(const Node& node)
{
    const auto ip = node.GetObject<Ipv4>();
    for (uint32_t i = 0; ip && i < node.GetNDevices(); ++i)
    {
        const auto radio = DynamicCast<WifiNetDevice>(node.GetDevice(i));
        const int32_t interface = radio ? ip->GetInterfaceForDevice(radio) : -1;
        if (interface >= 0 && ip->GetNAddresses(interface) > 0)
        {
            return radio;
        }
    }
    return nullptr;
}

/** Of all the peers, since a watchdog also rates those that have none. */
static std::shared_ptr<const RadioDirectory>
ListRadios(const std::vector<Peer*>& peers)
{
    const auto directory = std::make_shared<RadioDirectory>();
    directory->ips.resize(peers.size());
    directory->hasOtherLinks.resize(peers.size());
    for (const Peer* peer : peers)
    {
        if (const auto radio = FindRadio(*peer->node))
        {
            const auto ip = peer->node->GetObject<Ipv4>();
            const uint32_t own =
                ip->GetAddress(ip->GetInterfaceForDevice(radio), 0).GetLocal().Get();
            directory->ips[peer->index] = own;
            // Besides the radio and the loopback.
            directory->hasOtherLinks[peer->index] = ip->GetNInterfaces() > 2;
            directory->byIp[own] = peer->index;
            directory->byMac[ToNumber(radio->GetAddress())] = peer->index;
        }
    }
    return directory;
}

TypeId
Watchdog::GetTypeId()
{
    static TypeId tid =
        DeclareType<Watchdog, Object>("Watchdog")
            .AddAttribute("Context",
                          "The service context in which forwarding is rated.",
                          UintegerValue(65535),
                          MakeUintegerAccessor(&Watchdog::m_context),
                          MakeUintegerChecker<uint16_t>())
            .AddAttribute("Patience",
                          "Time that a neighbour has to forward a packet.",
                          TimeValue(MilliSeconds(500)),
                          MakeTimeAccessor(&Watchdog::m_patience),
                          MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Batch",
                          "Packets in one rating, which is the share of them that were forwarded.",
                          UintegerValue(4),
                          MakeUintegerAccessor(&Watchdog::m_batch),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute(
                "Refresh",
                "Time between lookups of all neighbours; a bad rating starts one at once.",
                TimeValue(Seconds(10)),
                MakeTimeAccessor(&Watchdog::m_refresh),
                MakeTimeChecker(MilliSeconds(10)))
            .AddAttribute("Threshold",
                          "A neighbour whose trust is below this is shunned; 0 shuns nobody.",
                          DoubleValue(0.25),
                          MakeDoubleAccessor(&Watchdog::m_threshold),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Penalty",
                          "Time after which a shunned neighbour is tried again; it doubles with "
                          "each offence.",
                          TimeValue(Seconds(60)),
                          MakeTimeAccessor(&Watchdog::m_penalty),
                          MakeTimeChecker(Seconds(0), Seconds(1e6)))
            .AddTraceSource("Shun",
                            "A neighbour is shunned, or no longer.",
                            MakeTraceSourceAccessor(&Watchdog::m_shunTrace),
                            "ns3::trust::WatchdogHelper::ShunTracedCallback");
    return tid;
}

void
Watchdog::Install(const std::vector<Peer*>& watchers, const ObjectFactory& factory)
{
    for (const Peer* peer : watchers)
    {
        if (peer->global != nullptr)
        {
            throw InputError("a watchdog needs a local model");
        }
        RequireIpv4Forwarding(*peer->node, "a watchdog", true);
        if (!FindRadio(*peer->node))
        {
            throw InputError("a watchdog overhears 802.11 frames, but node " +
                             std::to_string(peer->node->GetId()) +
                             " has no WifiNetDevice with an IPv4 address");
        }
    }
    const auto directory =
        watchers.empty() ? nullptr : ListRadios(Population::Of(*watchers[0]).peers);
    for (Peer* peer : watchers)
    {
        if (peer->node->GetObject<Watchdog>())
        {
            throw InputError("node " + std::to_string(peer->node->GetId()) +
                             " has a watchdog already");
        }
        const auto watchdog = factory.Create<Watchdog>();
        peer->node->AggregateObject(watchdog);
        watchdog->Attach(*peer, directory);
        Population::Of(*peer).equippedTrace(peer->index);
    }
}

void
Watchdog::Attach(Peer& peer, const std::shared_ptr<const RadioDirectory>& directory)
{
    m_peer = &peer;
    m_directory = directory;
    const auto radio = FindRadio(*peer.node);
    m_overhearing.emplace(directory, ToNumber(radio->GetAddress()));
    radio->GetPhy()->TraceConnectWithoutContext("PhyTxBegin",
                                                MakeCallback(&Watchdog::OnSent, this));
    radio->GetPhy()->TraceConnectWithoutContext("MonitorSnifferRx",
                                                MakeCallback(&Watchdog::OnHeard, this));

    radio->GetPhy()->TraceConnectWithoutContext("PhyRxPayloadBegin",
                                                MakeCallback(&Watchdog::OnPayloadBegin, this));
    radio->GetPhy()->GetState()->TraceConnectWithoutContext(
        "RxError",
        MakeCallback(&Watchdog::OnGarbled, this));

    const Ptr<RoutingHooks> hooks = RoutingHooks::Of(peer.node, "a watchdog");
    hooks->admitControl.emplace_back(
        [this](const Packet&, const Ipv4Header& header) { return !Shuns(header.GetSource()); });
    if (RunsAodv(*peer.node))
    {
        // AODV keeps a route alive by using it, so to ignore the neighbour is not enough.
        hooks->onRoute = [this](Ipv4Address destination, Ipv4Address nextHop) {
            if (nextHop != destination && Shuns(nextHop))
            {
                After(Time(), [this, destination, nextHop] {
                    BreakRoute(m_peer->node, destination, nextHop);
                });
            }
        };
    }
    m_nextRefresh = peer.settings.warmUp + Scale(m_refresh, peer.random.Uniform());
    AfterOn(peer.node->GetId(), Scale(m_patience, peer.random.Uniform()), [this] { Tick(); });
}

void
Watchdog::OnSent(Ptr<const Packet> frame, double)
{
    m_overhearing->OnSent(WifiFrame::Read(*frame), Simulator::Now());
}

void
Watchdog::OnHeard(Ptr<const Packet> frame,
                  uint16_t,
                  WifiTxVector,
                  MpduInfo mpdu,
                  SignalNoiseDbm signal,
                  uint16_t)
{
    m_overhearing->OnHeard(WifiFrame::Read(*frame, mpdu.type != NORMAL_MPDU),
                           signal.signal - signal.noise + m_widthDb,
                           Simulator::Now());
}

void
Watchdog::OnGarbled(Ptr<const Packet> frame, double snr)
{
    m_overhearing->OnGarbled(frame->GetSize(), 10 * std::log10(snr) + m_widthDb);
}

void
Watchdog::OnPayloadBegin(WifiTxVector vector, Time)
{
    m_widthDb = 10 * std::log10(static_cast<double>(vector.GetChannelWidth()) / 20);
}

void
Watchdog::Tick()
{
    const Time now = Simulator::Now();
    const bool over = m_peer->community->calendar.IsOver();
    if (!over)
    {
        Simulator::Schedule(m_patience, &Watchdog::Tick, this);
    }
    m_overhearing->Settle(now - m_patience, m_outcomes);
    for (auto& [neighbour, standing] : m_standings)
    {
        if (standing.shunned && (over || now >= standing.release))
        {
            standing.onParole = true;
            SetShunned(neighbour, standing, false);
        }
    }
    if (!m_peer->IsRunning())
    {
        m_outcomes.clear();
        return;
    }
    const bool alarm = Rate();
    std::vector<PeerId> neighbours = m_overhearing->GetNeighbours(now - m_refresh);
    if (alarm || now >= m_nextRefresh)
    {
        m_nextRefresh = std::max(m_nextRefresh, now + m_refresh);
    }
    else if (now >= m_peer->settings.warmUp && now - m_lastLookup >= Scale(m_refresh, 0.25))
    {
        // A newcomer is asked about before routes can form through it.
        neighbours.erase(
            std::remove_if(neighbours.begin(),
                           neighbours.end(),
                           [this](PeerId peer) { return m_standings.count(peer) > 0; }),
            neighbours.end());
    }
    else
    {
        return;
    }
    if (!neighbours.empty())
    {
        m_lastLookup = now;
        m_peer->requester.Evaluate(neighbours,
                                   m_context,
                                   m_peer->settings.lookupTimeout,
                                   [this](const LookupResult& result) { Decide(result); });
    }
}

/** \return whether a neighbour that is not shunned was rated badly. */
bool
Watchdog::Rate()
{
    bool alarm = false;
    for (auto& [neighbour, outcomes] : m_outcomes)
    {
        if (const double packets = outcomes.forwarded + outcomes.missed; packets >= m_batch)
        {
            const double rating = std::exchange(outcomes, {}).forwarded / packets;
            TRUST_LOG(g_watchdogLog,
                      "watchdog " << m_peer->index << " on " << neighbour << ": heard it forward "
                                  << rating * packets << " of " << packets << " packets");
            m_peer->Report({neighbour, rating, m_peer->Now(), DEFAULT_AMOUNT, m_context});
            Standing& standing = m_standings[neighbour];
            standing.rated = true;
            standing.failing = rating <= 0.5;
            alarm = alarm || (standing.failing && !standing.shunned);
        }
    }
    return alarm;
}

void
Watchdog::Decide(const LookupResult& result)
{
    for (const Candidate& candidate : result.candidates)
    {
        Standing& standing = m_standings[candidate.peer];
        // With no evidence, trust is only the model's default, which may be 0.
        if (!standing.rated && candidate.recommendations == 0)
        {
            continue;
        }
        TRUST_LOG(g_watchdogLog,
                  "watchdog " << m_peer->index << " on " << candidate.peer << ": trust is "
                              << candidate.trust << ", with " << candidate.recommendations
                              << " recommendations");
        const bool distrusted = candidate.trust < m_threshold;
        standing.onParole = standing.onParole && distrusted;
        // On parole, old blame does not count: only a new failure, or a further fall in trust.
        constexpr double FURTHER_FALL = 0.8;
        const bool shun = distrusted && (!standing.onParole || standing.failing ||
                                         candidate.trust < FURTHER_FALL * standing.trust);
        standing.trust = shun || standing.shunned ? candidate.trust : standing.trust;
        if (shun && !standing.shunned)
        {
            standing.release =
                Simulator::Now() + Scale(m_penalty, std::exp2(std::min(standing.offences++, 10U)));
        }
        if (shun != standing.shunned && (shun || !distrusted))
        {
            SetShunned(candidate.peer, standing, shun);
        }
    }
}

void
Watchdog::SetShunned(PeerId neighbour, Standing& standing, bool shunned)
{
    TRUST_LOG(g_watchdogLog,
              "watchdog " << m_peer->index << " on " << neighbour << ": "
                          << (shunned ? "shuns it until " +
                                            std::to_string(standing.release.GetSeconds()) + " s"
                                      : "no longer shuns it"));
    standing.shunned = shunned;
    standing.failing = false;
    m_outcomes.erase(neighbour);
    if (shunned)
    {
        BreakOlsrLink(m_peer->node, Ipv4Address(m_directory->ips[neighbour]));
    }
    m_shunTrace(neighbour, shunned);
}

bool
Watchdog::Shuns(Ipv4Address address) const
{
    const auto peer = m_directory->byIp.find(address.Get());
    const auto standing =
        peer != m_directory->byIp.end() ? m_standings.find(peer->second) : m_standings.end();
    return standing != m_standings.end() && standing->second.shunned;
}

} // namespace ns3::trust::detail
