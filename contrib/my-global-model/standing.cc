// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-global-model.h"
#include "ns3/trust-registry.h"

using namespace ns3;
using namespace ns3::trust;

/** A peer's score is the mean of its ratings, each weighted by its rater's own score. */
class StandingKeeper : public ScoreKeeper
{
  public:
    Advice Answer(PeerId target, double) override
    {
        const auto column = GetPublished().find(target);
        return column != GetPublished().end() ? AsScore(WorkOut(column->second)) : Advice{};
    }

    uint32_t GetSteps() const override
    {
        return 1;
    }

    /** A rater's score is at its own manager, so each manager sends all of its scores to all. */
    void Step(uint32_t, Post& post) override
    {
        for (const auto& [target, column] : GetPublished())
        {
            for (const PeerId manager : post.GetManagers())
            {
                post.Send(manager, {/* kind */ 0, target, WorkOut(column)});
            }
        }
    }

    void Receive(const Score& score, PeerId) override
    {
        m_scores[score.subject] = score.value;
    }

    std::size_t GetStateBytes() const override
    {
        return ScoreKeeper::GetStateBytes() + BytesOf(m_scores);
    }

  private:
    double WorkOut(const Column& column) const
    {
        toolkit::Mean score;
        for (const auto& [rater, published] : column)
        {
            score.Add(published.said.value, ValueOr(m_scores, rater, 0.5));
        }
        return score.Get();
    }

    std::map<PeerId, double> m_scores; // As of the last epoch.
};

class Standing : public GlobalModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = toolkit::DeclareType<Standing, GlobalModel>("Standing");
        return tid;
    }

    std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors&) const override
    {
        return std::make_unique<StandingKeeper>();
    }
};

NS_TRUST_REGISTER(Standing, "standing", "global: ratings weighted by their raters' own scores");
