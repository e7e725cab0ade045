// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/base/trust-conduct.h"
#include "../../model/networks/trust-overlay-channel.h"
#include "../../model/networks/trust-radio-graph.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include "ns3/double.h"
#include "ns3/error-model.h"

#include <numeric>

namespace ns3::trust::detail
{

/**
 * CERep's law: to find nr witnesses, where an asked peer gives advice with probability p, takes
 * nr/p queries, with a variance of nr (1 - p) / p^2. That p is worked out for each lookup from how
 * the run is set up, and not from its replies.
 */
class QueryLawProbe : public Probe
{
  public:
    explicit QueryLawProbe(Observatory& observatory)
        : Probe(observatory),
          m_dealt(m_seen.population.truth.witnessProbability.value_or(0))
    {
        if (m_dealt == 0 || m_seen.peers.size() < 2)
        {
            return;
        }
        ListenToPeers("LookupEnd", &QueryLawProbe::OnLookupEnd);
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

    /** That the peer has advice and gives it; NaN if its role is one that the law does not cover.
     */
    double GetAdviceProbability(const Peer& peer, double now) const
    {
        AdviceBehaviour& advice = *peer.advice;
        if (!peer.IsRunning() || Conduct::IsSilentAt(advice, now))
        {
            return 0;
        }
        if (Conduct::IsHonestAt(advice, now))
        {
            return m_dealt;
        }
        // A sybil counts as several witnesses, and a wrapper may choose of whom it invents.
        const bool invents = advice.Invent(now).has_value();
        if (Conduct::GetMostIdentities(advice) > 1 || Conduct::HasWithheld(advice) ||
            (invents && Conduct::WrapsALie(advice, now)))
        {
            return NAN;
        }
        return invents ? 1 : m_dealt;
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
        for (const PeerRecord& peer : m_seen.peers)
        {
            m_advises.push_back(GetAdviceProbability(Peer::Of(*peer.application), now));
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
        if (result.wanted == 0)
        {
            ++m_seen.Current()[Tally::LAW_UNKNOWN];
            return;
        }
        ReadRound();
        const double p = (m_allAdvise - m_advises[requester]) / (m_advises.size() - 1) * m_arrives *
                         m_arrives * GetRoundTripSurvival(requester);
        Tally& tally = m_seen.Current();
        if (!(p > 0))
        {
            ++tally[Tally::LAW_UNKNOWN];
            return;
        }
        const double mean = result.wanted / p;
        ++tally[Tally::LAW_LOOKUPS];
        tally[Tally::LAW_ASKED] += mean;
        tally[Tally::LAW_ASKED_SQUARED] += mean * (1 - p) / p + mean * mean;
    }

    double m_dealt;      //!< That a peer has dealt with the target.
    double m_arrives{1}; //!< That one packet does, but for the loss at each hop.
    double m_lossPerHop{0};
    RadioGraph* m_graph{nullptr};
    double m_round{-1};
    std::vector<double> m_advises; //!< By peer, in that round.
    double m_allAdvise{0};
};

std::unique_ptr<Probe>
MakeQueryLawProbe(Observatory& observatory)
{
    return std::make_unique<QueryLawProbe>(observatory);
}

} // namespace ns3::trust::detail
