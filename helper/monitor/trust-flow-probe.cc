// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/networks/trust-node-presence.h"
#include "../../model/relay/routing/trust-routing-messages.h"
#include "../../model/relay/wifi/trust-wifi-frame.h"
#include "../../model/support/trust-schedule.h"
#include "../../model/support/trust-warnings.h"
#include "trust-delivery-log.h"
#include "trust-flow-tap.h"
#include "trust-probe.h"

#include "ns3/node-list.h"

namespace ns3::trust::detail
{

/** The workload's flows, and on request the user's. */
class FlowProbe : public Probe
{
  public:
    explicit FlowProbe(Measurements& seen)
        : Probe(seen)
    {
        if (m_seen.population.truth.flows > 0)
        {
            Listen(*m_seen.workload, "Flow", &FlowProbe::OnFlow);
            Begin();
        }
        m_seen.watchOwnFlows = [this] { WatchOwnFlows(); };
    }

  private:
    void Begin()
    {
        if (!m_seen.ledger.facts.emplace("has_flows", 1).second)
        {
            return;
        }
        m_seen.finalFacts.emplace_back([this](Facts& facts) { AddFacts(facts); });
        m_seen.amendments.emplace_back([this](std::optional<std::size_t> round, ValueRow& row) {
            row[column::FLOW_DELIVERY_RATIO] = m_packets.GetRatio(round, Time());
            if (m_seen.population.truth.flows > 0)
            {
                row[column::DELIVERY_RATIO] = row[column::FLOW_DELIVERY_RATIO];
            }
        });
        After(Time(), [this] {
            for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
            {
                if (const auto ip = (*node)->GetObject<Ipv4L3Protocol>())
                {
                    Listen(*ip, "Tx", &FlowProbe::OnIpPacket);
                }
            }
        });
    }

    void WatchOwnFlows()
    {
        if (m_tap)
        {
            return;
        }
        Begin();
        m_tap.emplace([this](const FlowEvent& event) { OnFlow(event); });
        m_tap->TapNodes();
        After(Time(), [this] {
            m_tap->TapNodes();
            if (!m_tap->HasNodes())
            {
                throw InputError("TrustMonitor::WatchFlows follows flows over IPv4, but no node "
                                 "has an IPv4 address");
            }
        });
    }

    void OnFlow(const FlowEvent& event)
    {
        m_seen.traceFlow(event);
        Tally& tally = m_seen.Current();
        switch (event.kind)
        {
        case FlowEvent::OFFERED:
            tally.Add(column::FLOW_PACKETS);
            m_packets.NoteSent(m_seen.ledger.GetRound(), Simulator::Now().GetTimeStep(), Time());
            NoteActivity(tally);
            break;
        case FlowEvent::DELIVERED:
            NoteDelivery(event, tally);
            NoteActivity(tally);
            break;
        case FlowEvent::TRIED:
            NoteActivity(tally);
            break;
        case FlowEvent::NO_ROUTE:
            tally.Add(column::FLOW_NO_ROUTE);
            break;
        case FlowEvent::MET_DROPPER:
            m_flowsMet += event.first ? 1 : 0;
        }
    }

    void NoteDelivery(const FlowEvent& event, Tally& tally)
    {
        const double ms = event.delay.GetSeconds() * 1000;
        tally.Add(column::FLOW_DELIVERED);
        m_packets.NoteArrived(Simulator::Now() - event.delay);
        tally.Add(column::FLOW_BYTES, event.bytes);
        tally.Add(column::FLOW_DELAY_MS, ms);
        if (const auto [last, first] = m_lastDelays.try_emplace(event.flow, ms); !first)
        {
            tally.Add(column::FLOW_JITTER_MS, std::abs(ms - std::exchange(last->second, ms)));
        }
    }

    /** A round's share of the time is from its start, or the flows', to its last packet. */
    void NoteActivity(Tally& tally)
    {
        const double now = Simulator::Now().GetSeconds();
        const std::size_t round = m_seen.ledger.GetRound();
        const double roundBegan =
            now - (m_seen.Now() - round) * m_seen.clock->settings.roundLength.Peek().GetSeconds();
        m_first = std::fmin(m_first, now);
        const double since = std::isnan(m_last) ? now
                             : round > 0        ? std::max(m_last, roundBegan)
                                                : m_last;
        tally.Add(column::FLOW_SECONDS, now - since);
        m_last = now;
    }

    void OnIpPacket(Ptr<const Packet> packet, Ptr<Ipv4> ip, uint32_t interface)
    {
        std::array<uint8_t, 44> head{};
        packet->CopyData(head.data(), head.size());
        if (interface > 0 &&
            IsRoutingPort(*ip->GetNetDevice(interface)->GetNode(),
                          IpHead::Read(head.data()).udpPort) &&
            !NodePresence::IsAway(*ip))
        {
            m_seen.ledger.facts["has_routing_packets"] = 1;
            m_seen.Current().Add(column::ROUTING_LOAD);
        }
    }

    void AddFacts(Facts& facts) const
    {
        const auto stalls = m_tap ? m_tap->ListStalls() : std::vector<std::string>();
        facts["flow_seconds"] = (stalls.empty() ? m_last : Simulator::Now().GetSeconds()) - m_first;
        // A script may also read the results as it runs.
        const bool over = Simulator::IsFinished() && Simulator::Now().IsStrictlyPositive();
        if (over && !stalls.empty())
        {
            Warn(Warning::INCOMPLETE,
                 "the TCP flow " + stalls[0] +
                     (stalls.size() > 1
                          ? ", and " + std::to_string(stalls.size() - 1) + " more wait too"
                          : "") +
                     "; flow_delivery_ratio leaves out what TCP could not send, so compare "
                     "flow_throughput_kbps",
                 "flow_delivery_ratio");
        }
        if (m_seen.population.truth.flows > 0)
        {
            facts[column::FLOWS_MET_DROPPER] = m_flowsMet / m_seen.population.truth.flows;
        }
        else if (over && std::isnan(m_first))
        {
            Warn(Warning::INCOMPLETE,
                 "TrustMonitor::WatchFlows saw no data: no application sent a UDP packet to one "
                 "IPv4 address, or asked for a TCP connection");
        }
    }

    std::optional<FlowTap> m_tap;
    DeliveryLog m_packets;
    std::map<uint32_t, double> m_lastDelays; //!< In ms, by flow.
    double m_first{NAN};                     //!< Seconds.
    double m_last{NAN};
    double m_flowsMet{0};
};

const ProbeMaker FLOW_PROBE = MakeProbe<FlowProbe>;

} // namespace ns3::trust::detail
