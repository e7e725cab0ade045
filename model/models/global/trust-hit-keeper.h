// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_HIT_KEEPER_H
#define TRUST_HIT_KEEPER_H

#include "trust-hit-formulas.h"

#include "ns3/trust-score-keeper.h"

#include <boost/container/flat_map.hpp>
#include <boost/container/flat_set.hpp>

#include <unordered_map>

// So that a copy in a plugin runs its own code, even under the same names.
#pragma GCC visibility push(hidden)

namespace ns3::trust::detail
{

/**
 * A provider's manager is sent each single rating. It keeps every rater's local reputation of the
 * provider, and lets each new rating judge the others. A rater's manager turns those judgements
 * into C_j.
 */
class HitKeeper : public ScoreKeeper
{
  public:
    struct Settings
    {
        double tau; //!< Rounds.
        double credibilityToJudge;
        uint32_t judgesToLoseRight;
        bool live; //!< A rating is taken in as it arrives, and not as the next epoch begins.
    };

    explicit HitKeeper(const Settings& settings)
        : m_settings(settings)
    {
    }

    Advice Answer(PeerId target, double now) override;

    uint32_t GetSteps() const override
    {
        return 4;
    }

    void Step(uint32_t step, Post& post) override;
    void Receive(const Score& score, PeerId fromManager) override;
    std::size_t GetStateBytes() const override;

  private:
    enum Kind : uint8_t
    {
        RATES_HERE,
        JUDGEMENT,
        CREDIBILITY,
        CREDIBILITY_NO_RIGHT
    };

    struct Standing
    {
        double credibility{0.5};
        bool mayJudge{true};
    };

    struct Judged
    {
        /** C_ijx by (i, x). */
        boost::container::flat_map<std::pair<PeerId, PeerId>, double> judgements;
        boost::container::flat_set<PeerId> audience; //!< Managers that hold its ratings.
        toolkit::Mean byJudge;
        bool changed{false};
    };

    /** What one rating makes of the earlier raters. It waits until the rater's right to judge is
     * known here. */
    struct Verdict
    {
        PeerId target;
        PeerId judge;
        double weight;
        std::vector<std::pair<PeerId, double>> agreements;
    };

    using Agreements = boost::container::flat_map<PeerId, toolkit::Mean>; //!< C_ijx by j.

    void OnAccepted(const Recommendation& said, double now) override;
    void TakeIn(const Recommendation& said, double arrivedAt);
    void SendJudgements(Post& post);
    void SendCredibility(Post& post, bool final);
    static toolkit::Mean MeanByJudge(const Judged& judged);

    Settings m_settings;
    /** By target, then rater. */
    std::map<PeerId, boost::container::flat_map<PeerId, HitHistory>> m_histories;
    std::map<std::pair<PeerId, PeerId>, Agreements> m_agreements; //!< By (x, i).
    std::vector<std::pair<Recommendation, double>> m_arrivals;    //!< With their times.
    std::vector<Verdict> m_newVerdicts;
    std::vector<Verdict> m_dueVerdicts;     //!< Those from before this epoch.
    std::map<PeerId, Standing> m_standings; //!< Of the raters of the targets managed here.
    std::map<PeerId, Judged> m_judged;      //!< The raters managed here.
};

} // namespace ns3::trust::detail

#pragma GCC visibility pop

#endif // TRUST_HIT_KEEPER_H
