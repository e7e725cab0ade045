// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/forwarding/trust-dropper.h"
#include "../../model/relay/trust-watchdog.h"
#include "../../model/support/trust-schedule.h"
#include "../../model/support/trust-warnings.h"
#include "trust-probe.h"

#include "ns3/node-list.h"
#include "ns3/simulator.h"

namespace ns3::trust::detail
{

/** Droppers and shunning. */
class ForwardingProbe : public Probe
{
  public:
    explicit ForwardingProbe(Measurements& seen)
        : Probe(seen),
          m_nodes(m_seen.peers.size())
    {
        FollowParts(&ForwardingProbe::OnDropper);
        FollowParts(&ForwardingProbe::OnWatchdog);
        After(Time(), [this] { FindOtherDroppers(); });
        m_seen.finalFacts.emplace_back([this](Facts& facts) { AddFacts(facts); });
    }

  private:
    struct NodeRecord
    {
        double firstDrop{NAN}; //!< Seconds.
        double firstShunned{NAN};
        uint32_t shunners{0}; //!< Honest nodes that shun it now.
        Time shunnedSince;
        Time shunnedBefore; //!< In all, until then.
    };

    void OnDropper(uint32_t peer, Dropper& dropper)
    {
        m_seen.ledger.facts["has_forwarding"] = 1;
        Listen(dropper, "Transit", peer, &ForwardingProbe::OnTransit);
        Listen(dropper, "Flood", peer, &ForwardingProbe::OnAttack);
    }

    void OnWatchdog(uint32_t peer, Watchdog& watchdog)
    {
        if (watchdog.GetDefence() != Watchdog::ORACLE)
        {
            m_seen.ledger.facts["has_forwarding"] = m_seen.ledger.facts["has_watchdogs"] = 1;
            Listen(watchdog, "Shun", peer, &ForwardingProbe::OnShun);
        }
    }

    /** Those on nodes with no TrustApplication, as the simulation starts. */
    void FindOtherDroppers()
    {
        Facts& facts = m_seen.ledger.facts;
        for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
        {
            if (const auto dropper = (*node)->GetObject<Dropper>();
                dropper && FindPeer(**node) == nullptr)
            {
                ++m_otherDroppers;
                facts["has_forwarding"] = 1;
                Listen(*dropper, "Transit", &ForwardingProbe::OnOtherTransit);
            }
        }
        if (m_otherDroppers > 0 && facts.count("has_watchdogs") > 0)
        {
            Warn(Warning::INPUT,
                 "watchdogs rate only peers, and some droppers are none; give their nodes to "
                 "TrustHelper::Install too");
        }
    }

    void OnOtherTransit(const Ipv4Header&, bool dropped)
    {
        m_seen.Current().Add(column::PACKETS_DROPPED, dropped);
    }

    void OnTransit(uint32_t node, const Ipv4Header&, bool dropped)
    {
        if (dropped)
        {
            m_seen.Current().Add(column::PACKETS_DROPPED);
            OnAttack(node);
        }
    }

    void OnAttack(uint32_t node)
    {
        m_nodes[node].firstDrop = std::fmin(m_nodes[node].firstDrop, Simulator::Now().GetSeconds());
    }

    void OnShun(uint32_t watcher, PeerId neighbour, bool shunned)
    {
        NodeRecord& record = m_nodes[neighbour];
        if (m_seen.peers[watcher].dropper)
        {
            return;
        }
        record.shunnedBefore = GetTimeShunned(record);
        record.shunnedSince = GetPlayedTime();
        record.shunners += shunned ? 1 : record.shunners > 0 ? -1 : 0;
        if (!shunned)
        {
            return;
        }
        // Until its first drop a dropper is like any node, and to shun it is luck.
        const bool right = !std::isnan(record.firstDrop);
        m_seen.Current().Add(right ? column::SHUNS_RIGHT : column::SHUNS_WRONG);
        if (right || !m_seen.peers[neighbour].dropper)
        {
            record.firstShunned = std::fmin(record.firstShunned, Simulator::Now().GetSeconds());
        }
    }

    /** Since the warm-up, and until the last round or the applications end. */
    Time GetPlayedTime() const
    {
        const PeerSettings& settings = m_seen.clock->settings;
        Time end = Simulator::Now();
        if (const std::size_t rounds = m_seen.ledger.plannedRounds;
            rounds > 0 && !m_seen.community->calendar.round)
        {
            end = std::min(end, settings.warmUp + Scale(settings.roundLength.Peek(), rounds));
        }
        Time lastStop;
        for (const PeerRecord& peer : m_seen.peers)
        {
            TimeValue stop;
            peer.application->GetAttribute("StopTime", stop);
            lastStop = std::max(lastStop, stop.Get().IsZero() ? end : stop.Get());
        }
        return std::max(std::min(end, lastStop) - settings.warmUp, Time());
    }

    Time GetTimeShunned(const NodeRecord& node) const
    {
        return node.shunnedBefore +
               (node.shunners > 0 ? GetPlayedTime() - node.shunnedSince : Time());
    }

    void AddFacts(Facts& facts) const
    {
        if (facts.count("has_forwarding") == 0)
        {
            return;
        }
        toolkit::Mean detected{0, m_otherDroppers};
        toolkit::Mean wronged;
        double delays = 0;
        double wrongedSeconds = 0;
        for (std::size_t i = 0; i < m_nodes.size(); ++i)
        {
            const NodeRecord& node = m_nodes[i];
            const bool shunned = !std::isnan(node.firstShunned);
            (m_seen.peers[i].dropper ? detected : wronged).Add(shunned ? 1 : 0);
            delays += shunned && m_seen.peers[i].dropper ? node.firstShunned - node.firstDrop : 0;
            wrongedSeconds += m_seen.peers[i].dropper ? 0 : GetTimeShunned(node).GetSeconds();
        }
        facts[column::DROPPERS] = detected.weight;
        if (facts.count("has_watchdogs") > 0)
        {
            facts[column::DROPPERS_DETECTED] = detected.Get(NAN);
            facts[column::DROPPER_DETECTION_S] = Divide(delays, detected.sum);
            facts[column::HONEST_SHUNNED] = wronged.Get(NAN);
            const double honestSeconds = wronged.weight * GetPlayedTime().GetSeconds();
            facts[column::HONEST_SHUNNED_TIME] = Divide(wrongedSeconds, honestSeconds);
        }
    }

    std::vector<NodeRecord> m_nodes;
    double m_otherDroppers{0};
};

const ProbeMaker FORWARDING_PROBE = MakeProbe<ForwardingProbe>;

} // namespace ns3::trust::detail
