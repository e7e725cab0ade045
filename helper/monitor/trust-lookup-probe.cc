// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/trust-warnings.h"
#include "trust-csv.h"
#include "trust-probe.h"
#include "trust-rank-correlation.h"

#include <algorithm>

namespace ns3::trust::detail
{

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
        const auto passes = [&](Tally::Sum part, Tally::Sum whole, double share, double least) {
            return total[whole] >= least && total[part] >= share * total[whole];
        };
        if (passes(Tally::LOOKUPS_TIMED_OUT, Tally::LOOKUPS, 0.9, 20))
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
        if (passes(Tally::UNANSWERED, Tally::ASKED_SINGLY, 0.25, 100))
        {
            Warn(Warning::SILENCE,
                 "a quarter or more of the queries went unanswered (unanswered_share): peers were "
                 "away or out of reach, packets were lost, or QueryTimeout is too short");
        }
        if (passes(Tally::LOOKUPS_UNHEARD, Tally::LOOKUPS_SEEKING, 0.5, 100))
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
        Tally* counted = m_seen.CurrentForLookupOf(requester);
        if (provider == nullptr || !m_seen.peers[requester].good || counted == nullptr)
        {
            return;
        }
        const bool good = provider->good && m_scoresTruth;
        Tally& tally = *counted;
        tally[good            ? Tally::VALUE_IN_GOOD
              : provider->bad ? Tally::VALUE_IN_BAD
                              : Tally::VALUE_IN_OTHERS] += value;
        ++tally[good            ? Tally::GOOD_VALUES
                : provider->bad ? Tally::BAD_VALUES
                                : Tally::OTHER_VALUES];
    }

    void OnOverheard(uint32_t hearer, PeerId asker, uint32_t query)
    {
        const uint32_t requester = m_seen.community->book.GetOwner(asker);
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
        m_seen.Current()[Tally::RELAY_LOOKUPS] += purpose == Purpose::RELAY ? 1 : 0;
        m_seen.Current()[Tally::SELF_LOOKUPS] += purpose == Purpose::OWN_REPUTATION ? 1 : 0;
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

    static double CountCached(const LookupResult& result)
    {
        return std::count_if(result.candidates.begin(),
                             result.candidates.end(),
                             [](const Candidate& candidate) { return candidate.cached; });
    }

    static void CountEnd(const LookupResult& result, Tally& tally)
    {
        constexpr std::array BY_END{Tally::LOOKUPS_ENOUGH,
                                    Tally::LOOKUPS_EXHAUSTED,
                                    Tally::LOOKUPS_TIMED_OUT,
                                    Tally::LOOKUPS_STOPPED};
        ++tally[Tally::LOOKUPS];
        ++tally[BY_END[static_cast<std::size_t>(result.end)]];
        tally[Tally::CANDIDATES] += result.candidates.size();
        tally[Tally::CACHE_HITS] += CountCached(result);
    }

    static void CountCost(const PeerStack& requester,
                          const LookupResult& result,
                          double asked,
                          Tally& tally)
    {
        ++tally[Tally::LOOKUPS_COMPLETED];
        tally[Tally::LOOKUPS_CENSORED] +=
            result.wanted > 0 && result.end != LookupEnd::ENOUGH ? 1 : 0;
        const Lookup* lookup = requester.advice.requester.GetEnding();
        double recommendations = 0;
        for (const Candidate& candidate : result.candidates)
        {
            recommendations += candidate.recommendations;
            tally[Tally::ADVICE_AGE] += lookup == nullptr || candidate.cached
                                            ? 0
                                            : lookup->GetAdvice().SumAges(candidate.peer);
        }
        tally[Tally::RECOMMENDATIONS] += recommendations;
        tally[Tally::ASKED] += asked;
        tally[Tally::ASKED_SQUARED] += asked * asked;
        tally[Tally::ASKED_COUNTS].Add(asked);
        tally[Tally::ASKED_SINGLY] += result.asked;
        tally[Tally::UNANSWERED] += result.unanswered;
        if (lookup != nullptr)
        {
            tally[Tally::MANAGED_ADVICE] += requester.agent.managers != nullptr ? 1 : 0;
            ++tally[Tally::LOOKUPS_SEEKING];
            tally[Tally::LOOKUPS_UNHEARD] +=
                recommendations == 0 && result.end != LookupEnd::ENOUGH ? 1 : 0;
        }
        if (!result.candidates.empty() && CountCached(result) == result.candidates.size())
        {
            ++tally[Tally::LOOKUPS_CACHED];
            return;
        }
        tally[Tally::LOOKUPS_NO_ADVICE] += recommendations == 0 ? 1 : 0;
        ++tally[Tally::TIMED_LOOKUPS];
        tally[Tally::LATENCY_MS] += ToMilliseconds(result.latency);
        tally[Tally::LATENCIES_MS].Add(ToMilliseconds(result.latency));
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
            tally.AddError(candidate.trust - truths.back());
            const bool good =
                provider->good || Measurements::IsHonestRelay(requester, result.context, *provider);
            tally[good            ? Tally::TRUST_IN_GOOD
                  : provider->bad ? Tally::TRUST_IN_BAD
                                  : Tally::TRUST_IN_OTHERS] += candidate.trust;
            ++tally[good            ? Tally::GOOD_EVALUATED
                    : provider->bad ? Tally::BAD_EVALUATED
                                    : Tally::OTHERS_EVALUATED];
            if (good == provider->good)
            {
                provider->trustReceived += candidate.trust;
                ++provider->timesEvaluated;
            }
        }
        if (!truths.empty())
        {
            ++tally[Tally::CHOICES];
            tally[Tally::BEST_RATING] += *std::max_element(truths.begin(), truths.end());
        }
        if (const auto correlation = RankCorrelation(estimates, truths))
        {
            ++tally[Tally::RANKINGS];
            tally[Tally::RANK_CORRELATION] += *correlation;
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
            const uint32_t owner = m_seen.community->book.GetOwner(candidate.peer);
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

    bool m_scoresTruth;
    std::vector<uint32_t> m_ended;                            //!< By peer.
    std::map<const Lookup*, std::vector<uint32_t>> m_reached; //!< Until each lookup ends.
};

std::unique_ptr<Probe>
MakeLookupProbe(Measurements& seen)
{
    return std::make_unique<LookupProbe>(seen);
}

} // namespace ns3::trust::detail
