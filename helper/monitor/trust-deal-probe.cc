// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-warnings.h"
#include "trust-probe.h"

#include <deque>

namespace ns3::trust::detail
{

/** Deals, and how well trust foretold them. */
class DealProbe : public Probe
{
  public:
    explicit DealProbe(Measurements& seen)
        : Probe(seen)
    {
        ListenToPeers("Deal", &DealProbe::OnDeal);
        if (m_seen.workload)
        {
            Listen(*m_seen.workload, "Request", &DealProbe::OnRequest);
            Listen(*m_seen.workload, "Prediction", &DealProbe::OnPrediction);
            m_seen.finalFacts.emplace_back([this](Facts&) { WarnOfNoOffers(); });
        }
        else
        {
            ListenToPeers("LookupEnd", &DealProbe::OnLookupEnd);
        }
    }

  private:
    void OnRequest(uint32_t requester, double amount)
    {
        m_seen.peers[requester].amount = amount;
    }

    void OnLookupEnd(uint32_t requester, const LookupResult& result)
    {
        if (!m_seen.peers[requester].good || m_seen.GetPurposeAt(requester) != Purpose::SERVICE)
        {
            return;
        }
        auto& forecasts = m_forecasts[requester];
        forecasts.resize(std::min(forecasts.size(), AdviceMemory::MAX_LOOKUPS - 1));
        forecasts.push_front(result);
    }

    /** The trust that the latest lookup of the target gave. It foretells one deal. */
    std::optional<double> TakeForecast(const Deal& deal)
    {
        for (LookupResult& forecast : m_forecasts[deal.requester])
        {
            for (Candidate& candidate : forecast.candidates)
            {
                if (candidate.peer == deal.provider && forecast.context == deal.context)
                {
                    const double trust = std::exchange(candidate.trust, NAN);
                    return std::isnan(trust) ? std::nullopt : std::optional(trust);
                }
            }
        }
        return std::nullopt;
    }

    void OnDeal(uint32_t, const Deal& deal)
    {
        const auto forecast = m_seen.workload ? std::nullopt : TakeForecast(deal);
        const auto trust = deal.trust ? deal.trust : forecast;
        m_seen.ledger.facts.try_emplace("has_deals", 1);
        CountDeal(deal);
        if (deal.outcome == Deal::RATED && trust && m_seen.peers[deal.requester].good)
        {
            ScoreForecast(*trust, deal.rating);
        }
    }

    void WarnOfNoOffers() const
    {
        const Totals unoffered = m_seen.ledger.GetTotal()[UNOFFERED];
        if (unoffered.count >= 20 && 10 * unoffered.sum >= 9 * unoffered.count)
        {
            Warn(
                Warning::SILENCE,
                "hardly any request got an offer in time; check that the peers have routes to each "
                "other, and that QueryTimeout is longer than a round trip");
        }
    }

    void OnPrediction(uint32_t rater, double trust, double rating)
    {
        if (m_seen.Covers(rater))
        {
            CountError(m_seen.Current(), trust - rating);
            ScoreForecast(trust, rating);
        }
    }

    void CountDeal(const Deal& deal)
    {
        Tally& tally = m_seen.Current();
        PeerRecord& requester = m_seen.peers[deal.requester];
        const int won = deal.outcome == Deal::RATED && deal.rating > 0.5 ? 1 : 0;
        ++requester.deals;
        requester.dealsWon += won;
        tally.Add(column::SUCCESS_RATE_ALL, won);
        tally.Add(UNOFFERED, deal.outcome == Deal::NO_OFFER);
        if (requester.good)
        {
            tally.Add(column::DEALS);
            tally.Add(column::SUCCESS_RATE, won);
            tally.Add(column::DEALS_NO_OFFER, deal.outcome == Deal::NO_OFFER);
            tally.Add(column::DEALS_LOST, deal.outcome == Deal::LOST);
            if (deal.outcome == Deal::RATED)
            {
                tally.Add(column::SUCCESS_RATE_RATED, won);
            }
        }
    }

    void ScoreForecast(double trust, double rating)
    {
        if (rating == 0.5)
        {
            return; // Neither good nor bad.
        }
        Tally& tally = m_seen.Current();
        // A trust of 0.5 foretells nothing, and is as right as a coin.
        tally.Add(column::PREDICTION_ACCURACY, 0.5 + Leaning(trust) * (rating > 0.5 ? 0.5 : -0.5));
        tally.Add(rating > 0.5 ? column::TRUST_BEFORE_GOOD : column::TRUST_BEFORE_BAD, trust);
    }

    static inline const Series UNOFFERED{}; //!< Of all peers' requests.
    /** By requester, the latest first; kept only with no workload. */
    std::map<uint32_t, std::deque<LookupResult>> m_forecasts;
};

const ProbeMaker DEAL_PROBE = MakeProbe<DealProbe>;

} // namespace ns3::trust::detail
