// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-warnings.h"
#include "trust-csv.h"
#include "trust-probe.h"
#include "trust-rank-correlation.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** Lookups: how they end, what they cost, and how right they are. */
class LookupProbe : public Probe
{
  public:
    explicit LookupProbe(Measurements& seen)
        : Probe(seen),
          m_scoresTruth(!m_seen.population.truth.plan.playsLog),
          m_ended(m_seen.peers.size())
    {
        ListenToPeers("LookupEnd", &LookupProbe::OnEnd);
        ListenToPeers("ModelValue", &LookupProbe::OnModelValue);
        for (uint32_t i = 0; i < m_seen.peers.size(); ++i)
        {
            Listen(*m_seen.peers[i].application, "LookupStart", i, &LookupProbe::OnStart);
            Listen(*m_seen.peers[i].application, "Overheard", i, &LookupProbe::OnOverheard);
            for (const auto& pending : GetRequester(i).ListPending())
            {
                CountStart(i, pending.first);
            }
        }
        m_seen.logPendingLookups = [this] { LogPending(); };
        m_seen.finalFacts.emplace_back([this](Facts&) { WarnOfSilence(); });
    }

  private:
    const Requester& GetRequester(uint32_t peer) const
    {
        return m_seen.population.peers[peer]->advice.requester;
    }

    void WarnOfSilence() const
    {
        const Tally total = m_seen.ledger.GetTotal();
        const auto passes = [&](Series part, Series whole, double share, double least) {
            return total[whole].sum >= least && total[part].sum >= share * total[whole].sum;
        };
        if (passes(column::LOOKUPS_TIMED_OUT, column::LOOKUPS, 0.9, 20))
        {
            Warn(Warning::SILENCE,
                 "nearly all lookups timed out; check that the peers have routes to each other, "
                 "that QueryTimeout is longer than a round trip, and that RoundLength and "
                 "LookupTimeout leave time for several");
            return;
        }
        // A script may also read the results as it runs.
        if (!m_seen.IsWhole() || !Simulator::IsFinished())
        {
            return;
        }
        if (passes(column::UNANSWERED_SHARE, column::ASKED_SINGLY, 0.25, 100))
        {
            Warn(Warning::SILENCE,
                 "a quarter or more of the queries went unanswered (unanswered_share): peers were "
                 "away or out of reach, packets were lost, or QueryTimeout is too short");
        }
        if (passes(UNHEARD, SEEKING, 0.5, 100))
        {
            Warn(Warning::SILENCE,
                 "half or more of the lookups heard no advice (lookups_no_advice), so these "
                 "results say little of how the model weighs it");
        }
    }

    void OnStart(uint32_t requester)
    {
        CountStart(requester, m_seen.GetPurposeAt(requester));
    }

    void CountStart(uint32_t requester, Purpose purpose)
    {
        m_seen.NotePurpose(purpose);
        if (m_seen.Covers(requester))
        {
            ++m_seen.peers[requester].lookups[purpose];
            ++m_seen.pendingLookups[purpose];
        }
    }

    void OnModelValue(uint32_t requester, PeerId candidate, double value)
    {
        const PeerRecord* provider = m_seen.Find(candidate);
        Tally* tally = m_seen.CurrentForLookupOf(requester);
        if (provider != nullptr && m_seen.peers[requester].good && tally != nullptr)
        {
            tally->Add(provider->good && m_scoresTruth ? column::MODEL_VALUE_IN_GOOD
                       : provider->bad                 ? column::MODEL_VALUE_IN_BAD
                                                       : column::MODEL_VALUE_IN_OTHERS,
                       value);
        }
    }

    void OnOverheard(uint32_t hearer, PeerId asker, uint32_t query)
    {
        const uint32_t requester = m_seen.GetOwner(asker);
        const auto* lookup = dynamic_cast<const Lookup*>(
            m_seen.population.peers[requester]->switchboard.calls.FindListener(query));
        if (m_seen.Covers(requester) && lookup != nullptr && lookup->IsFirstPart(query))
        {
            m_reached[lookup].push_back(hearer);
        }
    }

    /** The peers that its floods and broadcasts reached, but for those that it also asked alone. */
    double TakeReached(const Lookup* lookup)
    {
        auto entry = m_reached.extract(lookup);
        if (entry.empty())
        {
            return 0;
        }
        std::vector<uint32_t>& peers = entry.mapped();
        std::sort(peers.begin(), peers.end());
        return std::count_if(peers.begin(),
                             std::unique(peers.begin(), peers.end()),
                             [lookup](uint32_t peer) { return !lookup->HasAsked(peer); });
    }

    void OnEnd(uint32_t index, const LookupResult& result)
    {
        PeerRecord& requester = m_seen.peers[index];
        const PeerStack& peer = *m_seen.population.peers[index];
        if (m_ended[index]++ == 0 && peer.settings.cache)
        {
            m_seen.ledger.facts["has_cache"] = 1;
        }
        const Purpose purpose = m_seen.GetPurposeAt(index);
        --m_seen.pendingLookups[purpose];
        m_seen.Current().Add(column::RELAY_LOOKUPS, purpose == Purpose::RELAY);
        m_seen.Current().Add(column::SELF_LOOKUPS, purpose == Purpose::OWN_REPUTATION);
        const double asked = result.asked + TakeReached(peer.advice.requester.GetEnding());
        if (Tally* tally = m_seen.CurrentFor(purpose))
        {
            CountEnd(result, *tally);
            // One that was cut short would pass for a cheap one.
            if (result.end != LookupEnd::STOPPED)
            {
                CountCost(peer, result, asked, *tally);
            }
            if (requester.good && m_scoresTruth)
            {
                ScoreTrust(requester, result, *tally);
            }
        }
        if (m_seen.lookupLog != nullptr)
        {
            Log(index, m_ended[index], m_seen.ledger.GetRound() + 1, purpose, result, asked);
        }
    }

    static void CountEnd(const LookupResult& result, Tally& tally)
    {
        static const std::array BY_END{column::LOOKUPS_ENOUGH,
                                       column::LOOKUPS_EXHAUSTED,
                                       column::LOOKUPS_TIMED_OUT,
                                       column::LOOKUPS_STOPPED};
        tally.Add(column::LOOKUPS);
        tally.Add(BY_END[static_cast<std::size_t>(result.end)]);
        for (const Candidate& candidate : result.candidates)
        {
            tally.Add(column::CACHE_HIT_RATE, candidate.cached);
        }
    }

    static void CountCost(const PeerStack& requester,
                          const LookupResult& result,
                          double asked,
                          Tally& tally)
    {
        tally.Add(column::LOOKUPS_CENSORED, result.wanted > 0 && result.end != LookupEnd::ENOUGH);
        const Lookup* lookup = requester.advice.requester.GetEnding();
        double recommendations = 0;
        bool allCached = !result.candidates.empty();
        for (const Candidate& candidate : result.candidates)
        {
            recommendations += candidate.recommendations;
            allCached = allCached && candidate.cached;
            const bool fresh = lookup != nullptr && !candidate.cached;
            tally.Add(column::ADVICE_AGE, fresh ? lookup->GetAdvice().SumAges(candidate.peer) : 0);
        }
        tally.Add(column::RECOMMENDATIONS_MEAN, recommendations);
        tally.Add(column::ASKED_MEAN, asked);
        tally.Add(column::ASKED_SQUARED, asked * asked);
        tally.Add(column::ASKED_COUNTS, asked);
        tally.Add(column::ASKED_SINGLY, result.asked);
        tally.Add(column::UNANSWERED_SHARE, result.unanswered);
        if (lookup != nullptr)
        {
            tally.Add(column::MANAGED_LOOKUPS, requester.agent.managers != nullptr);
            tally.Add(SEEKING);
            tally.Add(UNHEARD, recommendations == 0 && result.end != LookupEnd::ENOUGH);
        }
        if (allCached)
        {
            tally.Add(column::LOOKUPS_CACHED);
            return;
        }
        tally.Add(column::LOOKUPS_NO_ADVICE, recommendations == 0);
        tally.Add(column::LATENCY_MEAN_MS, ToMilliseconds(result.latency));
        tally.Add(column::LATENCIES_MS, ToMilliseconds(result.latency));
    }

    void ScoreTrust(const PeerRecord& requester, const LookupResult& result, Tally& tally)
    {
        std::vector<double> estimates;
        std::vector<double> truths;
        for (const Candidate& candidate : result.candidates)
        {
            PeerRecord* provider = m_seen.Find(candidate.peer);
            if (provider == nullptr)
            {
                continue;
            }
            estimates.push_back(candidate.trust);
            truths.push_back(m_seen.GetExpectedRating(requester, result.context, *provider));
            CountError(tally, candidate.trust - truths.back());
            const bool good =
                provider->good || Measurements::IsHonestRelay(requester, result.context, *provider);
            tally.Add(good            ? column::TRUST_IN_GOOD
                      : provider->bad ? column::TRUST_IN_BAD
                                      : column::TRUST_IN_OTHERS,
                      candidate.trust);
            if (good == provider->good)
            {
                provider->trustReceived += candidate.trust;
                ++provider->timesEvaluated;
            }
        }
        if (!truths.empty())
        {
            tally.Add(column::BEST_CANDIDATE_RATING,
                      *std::max_element(truths.begin(), truths.end()));
        }
        if (const auto correlation = RankCorrelation(estimates, truths))
        {
            tally.Add(column::RANK_CORRELATION, *correlation);
        }
    }

    void LogPending()
    {
        for (uint32_t peer = 0; m_seen.lookupLog != nullptr && peer < m_ended.size(); ++peer)
        {
            uint32_t number = m_ended[peer];
            for (auto& [purpose, result] : GetRequester(peer).ListPending())
            {
                result.end = LookupEnd::STOPPED;
                for (Candidate& candidate : result.candidates)
                {
                    candidate.trust = candidate.cached ? candidate.trust : NAN;
                }
                Log(peer, ++number, m_seen.GetRoundCount(), purpose, result, NAN);
            }
        }
    }

    /** `asked` is NaN for a lookup that has not ended. */
    void Log(uint32_t index,
             uint32_t number,
             std::size_t round,
             Purpose purpose,
             const LookupResult& result,
             double asked)
    {
        constexpr std::array END_NAMES{"enough", "exhausted", "timeout", "stopped"};
        constexpr ByPurpose<const char*> PURPOSE_NAMES{{"service", "relay", "self"}};
        const PeerRecord& requester = m_seen.peers[index];
        const auto ifEnded = [asked](double count) { return std::isnan(asked) ? NAN : count; };
        for (const Candidate& candidate : result.candidates)
        {
            const uint32_t owner = m_seen.GetOwner(candidate.peer);
            const bool real = owner != NO_PEER;
            CsvLine(*m_seen.lookupLog)
                << round << m_seen.population.GetName(index) << number << result.context
                << END_NAMES[static_cast<std::size_t>(result.end)]
                << (result.end == LookupEnd::STOPPED ? NAN : ToMilliseconds(result.latency))
                << asked << ifEnded(result.unanswered)
                << (real ? m_seen.population.GetName(owner) : "") << candidate.peer
                << candidate.trust << candidate.uncertainty.value_or(NAN)
                << ifEnded(candidate.recommendations) << candidate.cached
                << (real && m_scoresTruth
                        ? m_seen.GetExpectedRating(requester, result.context, m_seen.peers[owner])
                        : NAN)
                << requester.good << PURPOSE_NAMES[purpose];
        }
    }

    static double ToMilliseconds(const Time& time)
    {
        return static_cast<double>(time.GetNanoSeconds()) / 1e6;
    }

    static inline const Series SEEKING{}; //!< Lookups that asked for advice.
    static inline const Series UNHEARD{}; //!< Those of them that got none.

    bool m_scoresTruth;
    std::vector<uint32_t> m_ended;                            //!< By peer.
    std::map<const Lookup*, std::vector<uint32_t>> m_reached; //!< Until each lookup ends.
};

const ProbeMaker LOOKUP_PROBE = MakeProbe<LookupProbe>;

} // namespace ns3::trust::detail
