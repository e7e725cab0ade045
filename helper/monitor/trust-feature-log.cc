// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/relay/trust-feature-vector.h"
#include "../../model/relay/trust-watchdog.h"
#include "../../model/support/trust-text.h"
#include "trust-detail-log.h"
#include "trust-result-file.h"

#include "ns3/trust-error.h"

#include <algorithm>

namespace ns3::trust::detail
{

class FeatureLog : public DetailLog
{
  public:
    FeatureLog(Measurements& seen,
               double window,
               const std::string& observers,
               const std::string& targets)
        : DetailLog(seen, observers, targets),
          m_length(window),
          m_watchdogContexts(m_observers.size())
    {
        ListenToPeers("Evidence", &FeatureLog::OnEvidence);
        ListenToPeers("LookupEnd", &FeatureLog::OnLookupEnd);
        ListenToPeers("Rating", &FeatureLog::OnRating);
        FollowParts(&FeatureLog::OnWatchdog);
    }

    void Write(const std::filesystem::path& folder) const override
    {
        WarnOfUnseenTargets("features.csv");
        ResultFile file(folder, "features.csv");
        file.Stream() << FEATURES_HEADER << FeatureVector::HEADER << ",truth_target,"
                      << TRUTH_HEADER;
        const auto write = [&](const ValueRow& row) {
            const uint32_t target = m_seen.GetOwner(row[TARGET_ID]);
            CsvLine line(file.Stream());
            line << row[WINDOW] + 1 << row[WINDOW] * m_length << (row[WINDOW] + 1) * m_length
                 << m_seen.population.GetName(row[OBSERVER]) << row[OBSERVER] << row[TARGET_ID]
                 << row[CONTEXT];
            std::for_each(row.begin() + FEATURES, row.end(), [&](double cell) { line << cell; });
            line << m_seen.population.GetName(target);
            WriteTruth(line, row[OBSERVER], target, {row[EXPECTED_RATING], row[BAD]});
        };
        m_closed.ForEach(write);
        VisitOpenWindow(write);
        file.Commit();
    }

  private:
    enum Cell
    {
        WINDOW,
        OBSERVER,
        TARGET_ID,
        CONTEXT,
        EXPECTED_RATING,
        BAD,
        FEATURES
    };

    using Key = std::tuple<uint32_t, PeerId, Context>; // The observer comes first.

    void OnEvidence(uint32_t observer, const Evidence& evidence)
    {
        for (const PeerId target : evidence.GetTargets())
        {
            if (FeatureVector* features = Open(observer, target, evidence.GetContext()))
            {
                features->NoteAdvice(evidence.About(target));
            }
        }
    }

    void OnLookupEnd(uint32_t observer, const LookupResult& result)
    {
        for (const Candidate& candidate : result.candidates)
        {
            if (FeatureVector* features = Open(observer, candidate.peer, result.context))
            {
                features->NoteLookup(candidate.trust);
            }
        }
    }

    void OnRating(uint32_t observer, const Rating& rating)
    {
        if (FeatureVector* features = Open(observer, rating.target, rating.context))
        {
            features->NoteRating(rating);
        }
    }

    void OnWatchdog(uint32_t observer, Watchdog& watchdog)
    {
        if (Follows(observer, watchdog))
        {
            m_watchdogContexts[observer] = watchdog.GetContext();
            Listen(watchdog.overheardTrace, observer, &FeatureLog::OnOverheard);
        }
    }

    void OnOverheard(uint32_t observer, PeerId neighbour, Overheard what, double amount)
    {
        if (FeatureVector* features = Open(observer, neighbour, *m_watchdogContexts[observer]))
        {
            features->NoteOverheard(what, amount);
        }
    }

    /** For news of this moment. Null unless the observer and the target are chosen. */
    FeatureVector* Open(uint32_t observer, PeerId id, Context context)
    {
        const uint32_t target = NoteTarget(observer, id);
        if (target == NO_PEER)
        {
            return nullptr;
        }
        if (const double window = std::floor(GetTime() / m_length); window > m_window)
        {
            VisitOpenWindow([this](const ValueRow& row) { m_closed.Append(row); });
            for (const auto& [key, truth] : std::exchange(m_open, {}))
            {
                m_features.at(key).CloseWindow();
            }
            m_window = window;
        }
        const Key key{observer, id, context};
        m_open[key] = GetTruth(observer, context, target);
        return &m_features[key];
    }

    void VisitOpenWindow(const RowSpool::Visitor& visit) const
    {
        for (const auto& [key, truth] : m_open)
        {
            const auto& [observer, id, context] = key;
            ValueRow row{m_window,
                         static_cast<double>(observer),
                         static_cast<double>(id),
                         static_cast<double>(context),
                         truth.expectedRating,
                         truth.bad};
            m_features.at(key).AppendFeatures(m_window * m_length,
                                              m_watchdogContexts[observer] == context,
                                              row);
            visit(row);
        }
    }

    double m_length; //!< Rounds.
    double m_window{0};
    std::vector<std::optional<Context>> m_watchdogContexts;
    std::map<Key, FeatureVector> m_features;
    std::map<Key, Truth> m_open; //!< Those with news in this window, and the truth at the latest.
    RowSpool m_closed;
};

std::unique_ptr<DetailLog>
MakeFeatureLog(Measurements& seen,
               double window,
               const std::string& observers,
               const std::string& targets)
{
    if (!(window > 0) || !std::isfinite(window))
    {
        throw InputError("the features' window must be a positive number of rounds, not " +
                         FormatNumber(window));
    }
    return std::make_unique<FeatureLog>(seen, window, observers, targets);
}

} // namespace ns3::trust::detail
