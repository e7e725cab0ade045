// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DETAIL_LOG_H
#define TRUST_DETAIL_LOG_H

#include "trust-csv.h"
#include "trust-probe.h"

#include <filesystem>

namespace ns3::trust::detail
{

class Watchdog;

/** A probe that fills result files of its own, about chosen observers and targets. It only
 * listens: it calls no model, and leaves the ledger alone. */
class DetailLog : public Probe
{
  public:
    /** The lists are as for ChoosePeers. \throws InputError */
    DetailLog(Measurements& seen, const std::string& observers, const std::string& targets);

    /** \throws std::runtime_error */
    virtual void Write(const std::filesystem::path& folder) const = 0;

  protected:
    static constexpr const char* TRUTH_HEADER =
        "truth_provider,truth_rater,truth_expected_rating,truth_bad,truth_observer_good\n";

    /** What a target really does, at one time and for one observer. NaN where none is known. */
    struct Truth
    {
        double expectedRating{NAN};
        double bad{NAN};
    };

    /** Whether the observer is chosen, and its watchdog judges anyone. */
    bool Follows(uint32_t observer, const Watchdog& watchdog) const;

    /** The peer that holds the identity, if it and the observer are chosen; otherwise NO_PEER. */
    uint32_t NoteTarget(uint32_t observer, PeerId id);

    /** Unless all are chosen: of the targets for which NoteTarget was never called. */
    void WarnOfUnseenTargets(const std::string& file) const;

    /** In rounds. What happens after the last planned round belongs to it. */
    double GetTime() const;

    Truth GetTruth(uint32_t observer, Context context, uint32_t target) const;
    void WriteTruth(CsvLine& line, uint32_t observer, uint32_t target, const Truth& truth) const;

    const std::vector<bool> m_observers;
    const std::vector<bool> m_targets;

  private:
    std::vector<bool> m_unseen; //!< Chosen targets.
};

/** trust.csv and turns.csv. */
std::unique_ptr<DetailLog> MakeTrustLog(Measurements& seen,
                                        const std::string& observers,
                                        const std::string& targets);

/** features.csv. The window is in rounds. */
std::unique_ptr<DetailLog> MakeFeatureLog(Measurements& seen,
                                          double window,
                                          const std::string& observers,
                                          const std::string& targets);

/** How each of those files starts. */
constexpr const char* TRUST_HEADER = "round,time,seconds,observer,target,target_id,context,source,";
constexpr const char* TURNS_HEADER = "time,target,truth_provider,truth_before,truth_after";
constexpr const char* FEATURES_HEADER = "window,start,end,observer,observer_id,target_id,context,";

} // namespace ns3::trust::detail

#endif // TRUST_DETAIL_LOG_H
