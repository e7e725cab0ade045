// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GLOBAL_MODEL_H
#define TRUST_GLOBAL_MODEL_H

#include "trust-counts.h"
#include "trust-model.h"
#include "trust-peer-table.h"
#include "trust-score-keeper.h"

#include <memory>

namespace ns3::trust
{

/**
 * A model whose scores are worked out by managers, from the ratings that peers publish. Only
 * CreateKeeper must be written. By default a peer keeps good and bad counts, publishes them after
 * each deal, and trusts a candidate as far as its manager says. GetFields is what the managers'
 * answers carry.
 */
class GlobalModel : public TrustModel
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /** What the managers know before the run. */
    struct Priors
    {
        uint32_t identities{0};           //!< How many there are; their ids run from 0.
        std::vector<PeerId> preTrusted{}; //!< GetPreTrustedCount good providers, in order of id.
    };

    /** Another name for Priors. */
    using Founding = Priors;

    /**
     * \param priors what is known before the run
     * \return the arithmetic of one manager, for one context
     */
    virtual std::unique_ptr<ScoreKeeper> CreateKeeper(const Priors& priors) const = 0;

    /** \return how many good providers the managers are told of, with no packet; by default 0. */
    virtual uint32_t GetPreTrustedCount() const;

    /** \return the fields that a publication carries; by default the value and the count. */
    virtual Fields GetPublishedFields() const;

    /**
     * \param rating one that Observe has just been given
     * \return what is published, if anything; by default, Recommend
     */
    virtual std::optional<Recommendation> Publish(const Rating& rating);

    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override;
    double Evaluate(PeerId target, const Evidence& evidence) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    /**
     * \param target a candidate of which no manager gave a score
     * \param evidence gives the context and the time
     * \return the trust in it; by default the mean of own ratings, or 0.5
     */
    virtual double EvaluateAlone(PeerId target, const Evidence& evidence);

    /** \return the counts that Observe keeps. */
    toolkit::PeerTable<toolkit::Counts>& GetOwnCounts();

  private:
    toolkit::PeerTable<toolkit::Counts> m_own;
};

} // namespace ns3::trust

#endif // TRUST_GLOBAL_MODEL_H
