// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WINDOWED_MODEL_H
#define TRUST_WINDOWED_MODEL_H

#include "trust-counts.h"
#include "trust-model.h"
#include "trust-sliding-window.h"

namespace ns3::trust::toolkit
{

/**
 * A base for models that keep their own ratings for a time and weigh them by age, as CERep does.
 * Recommend and Evaluate are left to write. Its attributes are Window and Decay.
 */
class WindowedModel : public TrustModel
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    /** Own ratings of one peer, in sum. */
    struct Experience
    {
        double trust;     //!< Their weighted mean, D.
        double deviation; //!< The weighted mean of |v - D|.
        double count;     //!< Their number.
    };

    /**
     * \param target the peer that was rated
     * \param context the kind of service
     * \param now in rounds
     * \return nothing if the window holds no rating of it
     */
    std::optional<Experience> GetExperience(PeerId target, Context context, double now);

    /**
     * Only ratios of weights matter, so ages are taken from the newest record: weights then stay
     * put as time passes, and cannot all underflow.
     * \param time the round of a record
     * \param newest the round of the newest record
     * \return Decay to the power of the record's age
     */
    double Weight(double time, double newest) const;

    /** \return the attribute Window, in rounds. */
    double GetWindow() const;

  private:
    double m_decay{};
    double m_window{};
    SlidingWindow<TimedRating, Experience> m_ratings;
};

} // namespace ns3::trust::toolkit

#endif // TRUST_WINDOWED_MODEL_H
