// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_GLOBAL_MODEL_H
#define TRUST_GLOBAL_MODEL_H

#include "../models/trust-counting-model.h"
#include "trust-score-keeper.h"

#include "ns3/trust-model.h"

#include <memory>

namespace ns3::trust::detail
{

/** A model whose scores are worked out by managers. GetFields is what their answers carry. */
class GlobalModel : public TrustModel
{
  public:
    static TypeId GetTypeId();

    /** What all peers know before the run. */
    struct Founding
    {
        uint32_t identities;
        const std::vector<PeerId>& goodProviders; //!< Only for models with pre-trusted peers.
    };

    /** \throws InputError */
    virtual std::unique_ptr<ScoreKeeper> CreateKeeper(const Founding& founding) const = 0;

    Fields GetFields() const override;
    virtual Fields GetPublishedFields() const;

    /** Keeps the good and bad counts of each peer. */
    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override;

    /** What is published after the rating has been observed. */
    virtual std::optional<Recommendation> Publish(const Rating& rating);

    /** The manager's score or, if none came, EvaluateAlone. */
    double Evaluate(PeerId target, const Evidence& evidence) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    virtual double EvaluateAlone(PeerId target, const Evidence& evidence);

    PeerTable<Counts> m_own;
};

} // namespace ns3::trust::detail

#endif // TRUST_GLOBAL_MODEL_H
