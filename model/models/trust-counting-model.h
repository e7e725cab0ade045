// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_COUNTING_MODEL_H
#define TRUST_COUNTING_MODEL_H

#include "trust-peer-table.h"

#include "ns3/trust-model.h"

namespace ns3::trust::detail
{

/** Good and bad outcomes; a rating v adds v and 1 - v. */
struct Counts
{
    double good{0};
    double bad{0};

    void Add(double moreGood, double moreBad)
    {
        good += moreGood;
        bad += moreBad;
    }

    double Total() const
    {
        return good + bad;
    }

    /** The mean rating; Total() must be positive. */
    double Ratio() const
    {
        return good / Total();
    }

    /** Nothing if there are no outcomes. */
    std::optional<Recommendation> Recommend() const
    {
        return Total() > 0 ? std::optional(Recommendation{NO_PEER, NO_PEER, Ratio(), 1, Total()})
                           : std::nullopt;
    }

    /** The mean of Beta(good + 1, bad + 1). */
    double Expected() const
    {
        return (good + 1) / (Total() + 2);
    }
};

/** The base of models that keep, and tell, good and bad counts. */
class CountingModel : public TrustModel
{
  public:
    static TypeId GetTypeId();
    Fields GetFields() const override;
    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<Recommendation> Recommend(PeerId target, Context context, double now) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    /** Zero for a stranger. */
    Counts GetOwn(PeerId target, Context context, double now);
    /** GetOwn, or zero if own counts serve only to judge witnesses. */
    Counts GetPooledOwn(PeerId target, const Evidence& evidence);
    /** 0 for a stranger. */
    double GetLastDealTime(PeerId target, Context context);
    void ReplaceOwn(PeerId target, Context context, const Counts& counts);
    /** The providers dealt with, the most often rated first. */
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

/** The peers of (weight, peer) pairs, the heaviest first. */
std::vector<PeerId> HeaviestFirst(std::vector<std::pair<double, PeerId>> weighted);

} // namespace ns3::trust::detail

#endif // TRUST_COUNTING_MODEL_H
