// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/relay/trust-watchdog.h"
#include "trust-detail-log.h"
#include "trust-result-file.h"
#include "trust-turn-finder.h"

#include "ns3/simulator.h"

namespace ns3::trust::detail
{

class TrustLog : public DetailLog
{
  public:
    TrustLog(Measurements& seen, const std::string& observers, const std::string& targets)
        : DetailLog(seen, observers, targets),
          m_finders(m_targets.size())
    {
        ListenToPeers("LookupEnd", &TrustLog::OnLookupEnd);
        FollowParts(&TrustLog::OnWatchdog);
    }

    void Write(const std::filesystem::path& folder) const override
    {
        WarnOfUnseenTargets("trust.csv");
        WriteBeliefs(folder);
        WriteTurns(folder);
    }

  private:
    enum Source
    {
        LOOKUP,
        CACHE,
        WATCHDOG
    };

    enum Cell
    {
        TIME,
        SECONDS,
        OBSERVER,
        TARGET,
        TARGET_ID,
        CONTEXT,
        SOURCE,
        TRUST,
        UNCERTAINTY,
        RECOMMENDATIONS,
        EXPECTED_RATING,
        BAD
    };

    void OnLookupEnd(uint32_t observer, const LookupResult& result)
    {
        constexpr double LOOK_EVERY = 0.25; // Rounds.
        m_latest = GetTime();
        if (m_latest >= m_nextLook)
        {
            m_nextLook = m_latest + LOOK_EVERY;
            FindTurns(m_finders, [this](const ValueRow& turn) { m_turns.Append(turn); });
        }
        for (const Candidate& candidate : result.candidates)
        {
            Add(observer, result.context, candidate.cached ? CACHE : LOOKUP, candidate);
        }
    }

    void OnWatchdog(uint32_t observer, Watchdog& watchdog)
    {
        if (Follows(observer, watchdog))
        {
            Listen(watchdog.verdictTrace, observer, &TrustLog::OnVerdict);
        }
    }

    void OnVerdict(uint32_t observer, const Candidate& verdict)
    {
        Add(observer, *m_seen.peers[observer].watchdogContext, WATCHDOG, verdict);
    }

    void Add(uint32_t observer, Context context, Source source, const Candidate& candidate)
    {
        const uint32_t target = NoteTarget(observer, candidate.peer);
        if (target == NO_PEER)
        {
            return;
        }
        const Truth truth = GetTruth(observer, context, target);
        m_beliefs.Append({GetTime(),
                          Simulator::Now().GetSeconds(),
                          static_cast<double>(observer),
                          static_cast<double>(target),
                          static_cast<double>(candidate.peer),
                          static_cast<double>(context),
                          static_cast<double>(source),
                          candidate.trust,
                          candidate.uncertainty.value_or(NAN),
                          static_cast<double>(candidate.recommendations),
                          truth.expectedRating,
                          truth.bad});
    }

    /** Up to the latest lookup, as rows of time, target, and the ratings before and after. */
    void FindTurns(std::vector<TurnFinder>& finders, const RowSpool::Visitor& visit) const
    {
        for (uint32_t target = 0; target < finders.size(); ++target)
        {
            const PeerRecord& provider = m_seen.peers[target];
            if (m_targets[target] && !provider.good && !m_seen.population.truth.plan.playsLog)
            {
                finders[target].Advance(
                    *provider.service,
                    m_latest,
                    [&](double time, double before, double after) {
                        visit({time, static_cast<double>(target), before, after});
                    });
            }
        }
    }

    void WriteBeliefs(const std::filesystem::path& folder) const
    {
        constexpr std::array SOURCE_NAMES{"lookup", "cache", "watchdog"};
        ResultFile file(folder, "trust.csv");
        file.Stream() << TRUST_HEADER << "trust,uncertainty,recommendations," << TRUTH_HEADER;
        m_beliefs.ForEach([&](const ValueRow& row) {
            CsvLine line(file.Stream());
            line << std::floor(row[TIME]) + 1 << row[TIME] << row[SECONDS]
                 << m_seen.population.GetName(row[OBSERVER])
                 << m_seen.population.GetName(row[TARGET]) << row[TARGET_ID] << row[CONTEXT]
                 << SOURCE_NAMES[row[SOURCE]] << row[TRUST] << row[UNCERTAINTY]
                 << row[RECOMMENDATIONS];
            WriteTruth(line, row[OBSERVER], row[TARGET], {row[EXPECTED_RATING], row[BAD]});
        });
        file.Commit();
    }

    void WriteTurns(const std::filesystem::path& folder) const
    {
        ResultFile file(folder, "turns.csv");
        file.Stream() << TURNS_HEADER << '\n';
        const auto write = [&](const ValueRow& turn) {
            CsvLine(file.Stream())
                << turn[0] << m_seen.population.GetName(turn[1])
                << m_seen.population.truth.providers.GetNameOf(turn[1]) << turn[2] << turn[3];
        };
        m_turns.ForEach(write);
        std::vector<TurnFinder> finders = m_finders;
        FindTurns(finders, write);
        file.Commit();
    }

    RowSpool m_beliefs;
    RowSpool m_turns;
    std::vector<TurnFinder> m_finders;
    double m_latest{0};
    double m_nextLook{0};
};

std::unique_ptr<DetailLog>
MakeTrustLog(Measurements& seen, const std::string& observers, const std::string& targets)
{
    return std::make_unique<TrustLog>(seen, observers, targets);
}

} // namespace ns3::trust::detail
