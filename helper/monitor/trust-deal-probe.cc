// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-warnings.h"
#include "trust-probe.h"

#include <deque>

namespace ns3::trust::detail
{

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

    struct Forecast
    {
        Context context;
        std::vector<std::pair<PeerId, double>> trust;
    };

    void OnLookupEnd(uint32_t requester, const LookupResult& result)
    {
        if (!m_seen.peers[requester].good || m_seen.GetPurposeAt(requester) != Purpose::SERVICE)
        {
            return;
        }
        auto& forecasts = m_forecasts[requester];
        forecasts.resize(std::min(forecasts.size(), AdviceMemory::MAX_LOOKUPS - 1));
        forecasts.push_front({result.context, {}});
        for (const Candidate& candidate : result.candidates)
        {
            forecasts.front().trust.emplace_back(candidate.peer, candidate.trust);
        }
    }

    /** The trust that the latest lookup of the target gave. It foretells one deal. */
    std::optional<double> TakeForecast(const Deal& deal)
    {
        for (Forecast& forecast : m_forecasts[deal.requester])
        {
            for (auto& [candidate, trust] : forecast.trust)
            {
                if (candidate == deal.provider && forecast.context == deal.context)
                {
                    return std::isnan(trust) ? std::nullopt
                                             : std::optional(std::exchange(trust, NAN));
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
        ++m_requests;
        m_unoffered += deal.outcome == Deal::NO_OFFER ? 1 : 0;
        if (deal.outcome == Deal::RATED && trust && m_seen.peers[deal.requester].good)
        {
            ScoreForecast(*trust, deal.rating);
        }
    }

    void WarnOfNoOffers() const
    {
        if (m_requests >= 20 && 10 * m_unoffered >= 9 * m_requests)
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
            m_seen.Current().AddError(trust - rating);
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
        ++tally[Tally::DEALS];
        tally[Tally::DEALS_WON] += won;
        if (requester.good)
        {
            ++tally[Tally::GOOD_DEALS];
            tally[Tally::GOOD_DEALS_WON] += won;
            tally[Tally::GOOD_DEALS_NO_OFFER] += deal.outcome == Deal::NO_OFFER ? 1 : 0;
            tally[Tally::GOOD_DEALS_LOST] += deal.outcome == Deal::LOST ? 1 : 0;
        }
    }

    void ScoreForecast(double trust, double rating)
    {
        if (rating == 0.5)
        {
            return; // Neither good nor bad.
        }
        Tally& tally = m_seen.Current();
        ++tally[Tally::PREDICTIONS];
        // A trust of 0.5 foretells nothing, and is as right as a coin.
        tally[Tally::PREDICTIONS_RIGHT] += 0.5 + Leaning(trust) * (rating > 0.5 ? 0.5 : -0.5);
        tally[rating > 0.5 ? Tally::TRUST_BEFORE_GOOD : Tally::TRUST_BEFORE_BAD].Add(trust);
    }

    uint64_t m_requests{0};
    uint64_t m_unoffered{0};
    /** By requester, the latest first; kept only with no workload. */
    std::map<uint32_t, std::deque<Forecast>> m_forecasts;
};

std::unique_ptr<Probe>
MakeDealProbe(Measurements& seen)
{
    return std::make_unique<DealProbe>(seen);
}

} // namespace ns3::trust::detail
