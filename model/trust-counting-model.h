// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COUNTING_MODEL_H
#define TRUST_COUNTING_MODEL_H

#include "trust-counts.h"
#include "trust-model.h"
#include "trust-peer-table.h"

namespace ns3::trust::toolkit
{

/**
 * A base for models that keep good and bad counts of each peer, and tell them as a value and a
 * count. Only Evaluate is left to write. Its attributes are Forgetting and PoolOwnCounts.
 */
class CountingModel : public TrustModel
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    Fields GetFields() const override;
    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    /**
     * \param target the peer that was rated
     * \param context the kind of service
     * \param now in rounds
     * \return own counts of the target, as faded by now; zero for a stranger
     */
    Counts GetOwn(PeerId target, Context context, double now);

    /**
     * \param target the peer that was rated
     * \param evidence gives the context and the time
     * \return GetOwn, or zero if own counts serve only to judge witnesses
     */
    Counts GetPooledOwn(PeerId target, const Evidence& evidence);

    /**
     * \param target the peer that was rated
     * \param context the kind of service
     * \return the round of the latest deal with it; 0 for a stranger
     */
    double GetLastDealTime(PeerId target, Context context);

    /**
     * Start afresh, as when a provider has changed.
     * \param target the peer that was rated
     * \param context the kind of service
     * \param counts what takes the place of own counts
     */
    void ReplaceOwn(PeerId target, Context context, const Counts& counts);

    /**
     * \param context the kind of service
     * \param now in rounds
     * \return the providers dealt with, the most often rated first
     */
    std::vector<PeerId> GetKnown(Context context, double now);

  private:
    struct DatedCounts
    {
        Counts counts;
        double time{0};
    };

    Counts Fade(const DatedCounts& dated, double now) const;

    double m_forgetting{};
    bool m_poolOwnCounts{};
    PeerTable<DatedCounts> m_own;
};

} // namespace ns3::trust::toolkit

#endif // TRUST_COUNTING_MODEL_H
