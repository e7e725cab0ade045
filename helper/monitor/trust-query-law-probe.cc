// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/base/trust-composite-behaviour.h"
#include "../../model/networks/trust-overlay-channel.h"
#include "../../model/networks/trust-radio-graph.h"
#include "../../model/support/trust-warnings.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/double.h"
#include "ns3/error-model.h"

#include <boost/container/flat_set.hpp>

#include <numeric>
#include <unordered_map>

namespace ns3::trust::detail
{

/**
 * CERep's law: to find nr witnesses, where an asked peer gives advice with probability p, takes
 * nr/p queries, with a variance of nr (1 - p) / p^2. That p is worked out for each lookup from how
 * the run is set up, and not from its replies. Where the run shows that those premises do not hold,
 * there is no expectation.
 */
class QueryLawProbe : public Probe
{
  public:
    explicit QueryLawProbe(Measurements& seen)
        : Probe(seen),
          m_dealt(m_seen.population.truth.plan.witnessProbability.value_or(0))
    {
        if (m_dealt == 0 || m_seen.peers.size() < 2)
        {
            return;
        }
        ListenToPeers("LookupEnd", &QueryLawProbe::OnLookupEnd);
        ListenToPeers("Rating", &QueryLawProbe::OnRating);
        Listen(m_seen.community->packetTraces.advised, &QueryLawProbe::OnAdvised);
        m_seen.finalFacts.emplace_back([this](Facts&) {
            if (const std::string cause = FindFalsePremise(); !cause.empty())
            {
                Warn(Warning::INCOMPLETE,
                     "asked_expected is empty, since nr/p does not hold where " + cause,
                     "asked_expected");
            }
        });
        m_seen.amendments.emplace_back([this](std::optional<std::size_t>, ValueRow& row) {
            if (!m_oddWitness.empty() || GetExcessSilence() > 0)
            {
                row[column::ASKED_EXPECTED] = row[column::ASKED_VAR_EXPECTED] = NAN;
            }
        });
        m_arrives = GetReceivedShare(m_seen.clock->settings.receiveErrorModel);
        const Ptr<Channel> channel = FindChannel(*m_seen.clock);
        if (const auto overlay = DynamicCast<OverlayChannel>(channel))
        {
            m_arrives *= 1 - overlay->GetLoss();
        }
        else if (DoubleValue loss; DynamicCast<DirectChannel>(channel) &&
                                   channel->GetAttributeFailSafe("Loss", loss) && loss.Get() > 0)
        {
            m_lossPerHop = loss.Get();
            m_graph = PeekPointer(channel->GetObject<RadioGraph>());
        }
    }

  private:
    /** NaN for an error model that has no one rate for all packets. */
    static double GetReceivedShare(Ptr<ErrorModel> errors)
    {
        if (!errors || !errors->IsEnabled())
        {
            return 1;
        }
        const auto rate = DynamicCast<RateErrorModel>(errors);
        return rate && rate->GetUnit() == RateErrorModel::ERROR_UNIT_PACKET ? 1 - rate->GetRate()
                                                                            : NAN;
    }

    /** That the peer gives advice on a target that it has dealt with with this probability. */
    static double GetAdviceProbability(const PeerStack& peer, double now, double dealt)
    {
        AdviceBehaviour& advice = *peer.advice.witness.role.behaviour;
        if (!peer.switchboard.IsRunning() || CompositeBehaviour::IsSilentAt(advice, now))
        {
            return 0;
        }
        return !CompositeBehaviour::IsHonestAt(advice, now) && advice.Invent(now) ? 1 : dealt;
    }

    void OnRating(uint32_t peer, const Rating& rating)
    {
        m_witnesses[rating.target].insert(peer);
    }

    void OnAdvised(uint32_t index, PeerId target, std::size_t recommendations)
    {
        if (!m_oddWitness.empty() || (target < m_found.size() && m_found[target]))
        {
            return;
        }
        const auto witnesses = m_witnesses.find(target);
        const bool dealt = witnesses != m_witnesses.end() && witnesses->second.count(index) > 0;
        const Population& population = m_seen.population;
        if (recommendations !=
            GetAdviceProbability(*population.peers[index], m_seen.Now(), dealt ? 1 : 0))
        {
            m_oddWitness = "a peer with the model " + population.models.GetNameOf(index) +
                           " and the advice role " + population.truth.raters.GetNameOf(index) +
                           (recommendations == 0  ? " gives no advice on some targets"
                            : recommendations > 1 ? " speaks under several identities"
                                                  : " speaks of targets that it never dealt with");
        }
    }

    /** The unanswered queries beyond those allowed for; 0 if chance explains them, or they matter
     * little. */
    double GetExcessSilence() const
    {
        const double excess = m_unanswered - m_allowedUnanswered;
        return excess > 4 * std::sqrt(m_allowedVariance) &&
                       excess > 0.01 * (m_asked - m_allowedUnanswered)
                   ? excess
                   : 0;
    }

    /** Empty if there is none. */
    std::string FindFalsePremise() const
    {
        const Tally total = m_seen.ledger.GetTotal();
        if (total[column::LAW_ASKED].count == 0 && !m_nobodyAdvises)
        {
            return ""; // No lookup wanted a number of witnesses.
        }
        if (std::isnan(m_arrives))
        {
            return "the ReceiveErrorModel has no one rate for all packets";
        }
        if (m_nobodyAdvises)
        {
            return "some lookups could get no advice: all the others were silent or away, or all "
                   "packets are lost";
        }
        if (!m_oddWitness.empty() || GetExcessSilence() == 0)
        {
            return m_oddWitness;
        }
        return 2 * total[column::DROPPED_UNMATCHED].sum > GetExcessSilence()
                   ? "replies come too late; raise ns3::trust::TrustApplication::QueryTimeout"
                   : "the network loses queries by itself, as by partitions, collisions or stale "
                     "routes (unanswered_share)";
    }

    /** Roles and churn change between rounds. */
    void ReadRound()
    {
        const double now = m_seen.Now();
        if (std::exchange(m_round, now) == now)
        {
            return;
        }
        m_advises.clear();
        m_running = 0;
        for (const PeerStack* peer : m_seen.population.peers)
        {
            m_advises.push_back(GetAdviceProbability(*peer, now, m_dealt));
            m_running += peer->switchboard.IsRunning() ? 1 : 0;
        }
        m_allAdvise = std::accumulate(m_advises.begin(), m_advises.end(), 0.0);
    }

    /** That a query and its reply survive each hop, on average over the peers with a path. */
    double GetRoundTripSurvival(uint32_t requester) const
    {
        toolkit::Mean survival;
        const auto indexOf = [this](uint32_t peer) {
            return m_graph->GetIndex(*m_seen.peers[peer].application->GetNode());
        };
        for (uint32_t peer = 0; m_graph != nullptr && peer < m_advises.size(); ++peer)
        {
            const uint16_t hops = m_graph->GetHops(indexOf(requester), indexOf(peer));
            if (peer != requester && hops != RadioGraph::UNREACHABLE)
            {
                survival.Add(std::pow(1 - m_lossPerHop, 2 * hops), m_advises[peer]);
            }
        }
        return survival.Get(1);
    }

    void OnLookupEnd(uint32_t requester, const LookupResult& result)
    {
        for (const Candidate& candidate : result.candidates)
        {
            if (m_witnesses.erase(candidate.peer) > 0)
            {
                m_found.resize(std::max<std::size_t>(m_found.size(), candidate.peer + 1));
                m_found[candidate.peer] = true;
            }
        }
        if (result.end == LookupEnd::STOPPED || m_seen.GetPurposeAt(requester) != Purpose::SERVICE)
        {
            return;
        }
        if (result.wanted == 0)
        {
            m_seen.Current().Add(column::LAW_UNKNOWN);
            return;
        }
        ReadRound();
        const double others = m_advises.size() - 1;
        const double survives = m_arrives * m_arrives * GetRoundTripSurvival(requester);
        const double p = (m_allAdvise - m_advises[requester]) / others * survives;
        Tally& tally = m_seen.Current();
        if (!(p > 0))
        {
            tally.Add(column::LAW_UNKNOWN);
            m_nobodyAdvises = true;
            return;
        }
        const double answers = (m_running - 1) / others * survives;
        m_asked += result.asked;
        m_unanswered += result.unanswered;
        m_allowedUnanswered += result.asked * (1 - answers);
        m_allowedVariance += result.asked * answers * (1 - answers);
        const double mean = result.wanted / p;
        tally.Add(column::LAW_ASKED, mean);
        tally.Add(column::LAW_ASKED_SQUARED, mean * (1 - p) / p + mean * mean);
    }

    double m_dealt;      //!< That a peer has dealt with the target.
    double m_arrives{1}; //!< That one packet does, but for the loss at each hop.
    double m_lossPerHop{0};
    RadioGraph* m_graph{nullptr};
    double m_round{-1};
    std::vector<double> m_advises; //!< By peer, in that round.
    double m_allAdvise{0};
    double m_running{0};

    std::unordered_map<PeerId, boost::container::flat_set<uint32_t>> m_witnesses; //!< By target.
    std::vector<bool> m_found; //!< By target: its lookup is over, and its witnesses forgotten.
    std::string m_oddWitness;  //!< The first that advised otherwise than the law has it.
    bool m_nobodyAdvises{false};
    double m_asked{0};
    double m_unanswered{0};
    double m_allowedUnanswered{0};
    double m_allowedVariance{0};
};

const ProbeMaker QUERY_LAW_PROBE = MakeProbe<QueryLawProbe>;

} // namespace ns3::trust::detail
