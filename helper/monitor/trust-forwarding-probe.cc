// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/forwarding/trust-dropper.h"
#include "../../model/forwarding/trust-watchdog.h"
#include "trust-probe.h"

#include "ns3/simulator.h"

namespace ns3::trust::detail
{

class ForwardingProbe : public Probe
{
  public:
    explicit ForwardingProbe(Observatory& observatory)
        : Probe(observatory),
          m_nodes(m_seen.peers.size())
    {
        bool watched = false;
        for (uint32_t i = 0; i < m_nodes.size(); ++i)
        {
            const Ptr<Node> node = m_seen.peers[i].application->GetNode();
            if (const auto dropper = node->GetObject<Dropper>())
            {
                m_nodes[i].dropper = true;
                Listen(*dropper, "Transit", i, &ForwardingProbe::OnTransit);
            }
            if (const auto watchdog = node->GetObject<Watchdog>())
            {
                watched = true;
                Listen(*watchdog, "Shun", i, &ForwardingProbe::OnShun);
            }
        }
        if (watched)
        {
            m_seen.ledger.facts["has_watchdogs"] = 1;
            m_seen.finalFacts.emplace_back([this](Facts& facts) { AddFacts(facts); });
        }
        if (m_seen.workload && m_seen.workload->GetFlowCount() > 0)
        {
            m_seen.ledger.facts["has_flows"] = 1;
            Listen(*m_seen.workload, "Flow", &ForwardingProbe::OnFlow);
        }
    }

  private:
    struct NodeRecord
    {
        bool dropper{false};
        double firstDrop{NAN}; //!< Seconds.
        double firstShunned{NAN};
    };

    void OnFlow(const FlowEvent& event)
    {
        Tally& tally = m_seen.Current();
        tally[Tally::FLOW_PACKETS] += event.kind == FlowEvent::OFFERED ? 1 : 0;
        tally[Tally::FLOW_DELIVERED] += event.kind == FlowEvent::DELIVERED ? 1 : 0;
        tally[Tally::FLOW_DELAY_MS] += event.delay.GetSeconds() * 1000;
        m_flowsMet += event.kind == FlowEvent::MET_DROPPER && event.first ? 1 : 0;
    }

    void OnTransit(uint32_t node, const Ipv4Header&, bool dropped)
    {
        if (dropped)
        {
            ++m_seen.Current()[Tally::MALICIOUS_DROPS];
            m_nodes[node].firstDrop =
                std::fmin(m_nodes[node].firstDrop, Simulator::Now().GetSeconds());
        }
    }

    void OnShun(uint32_t watcher, PeerId neighbour, bool shunned)
    {
        NodeRecord& record = m_nodes[neighbour];
        if (shunned && !m_nodes[watcher].dropper)
        {
            ++m_seen.Current()[record.dropper ? Tally::RIGHT_SHUNS : Tally::WRONG_SHUNS];
            record.firstShunned = std::fmin(record.firstShunned, Simulator::Now().GetSeconds());
        }
    }

    void AddFacts(Facts& facts) const
    {
        Mean detected;
        Mean wronged;
        double delays = 0;
        double timed = 0;
        for (const NodeRecord& node : m_nodes)
        {
            (node.dropper ? detected : wronged).Add(std::isnan(node.firstShunned) ? 0 : 1);
            if (const double delay = node.firstShunned - node.firstDrop; !std::isnan(delay))
            {
                delays += std::max(delay, 0.0);
                ++timed;
            }
        }
        facts["droppers"] = detected.weight;
        facts["droppers_detected"] = detected.Get(NAN);
        facts["dropper_detection_s"] = timed > 0 ? delays / timed : NAN;
        facts["honest_shunned"] = wronged.Get(NAN);
        if (facts.count("has_flows") > 0)
        {
            facts["flows_met_dropper"] = m_flowsMet / m_seen.workload->GetFlowCount();
        }
    }

    std::vector<NodeRecord> m_nodes;
    double m_flowsMet{0};
};

std::unique_ptr<Probe>
MakeForwardingProbe(Observatory& observatory)
{
    return std::make_unique<ForwardingProbe>(observatory);
}

} // namespace ns3::trust::detail
