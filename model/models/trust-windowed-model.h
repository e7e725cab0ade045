// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WINDOWED_MODEL_H
#define TRUST_WINDOWED_MODEL_H

#include "trust-window.h"

#include "ns3/trust-model.h"

namespace ns3::trust::detail
{

/** The base of models that rest on CERep's direct trust: ratings in a window, weighted by age. */
class WindowedModel : public TrustModel
{
  public:
    static TypeId GetTypeId();
    void Observe(const Rating& rating, const Advice& advice) override;
    std::optional<std::size_t> GetStateBytes() const override;

  protected:
    struct Experience
    {
        double trust;     //!< D
        double deviation; //!< Weighted mean of |v - D|.
        double count;
    };

    std::optional<Experience> GetExperience(PeerId target, Context context, double now);

    /**
     * Decay^age. Only ratios of weights matter, so ages are taken from the newest record: weights
     * then stay put as time passes, and cannot all underflow.
     */
    double Weight(double time, double newest) const;

    double GetWindow() const;

  private:
    double m_decay{};
    double m_window{};
    SlidingWindow<TimedRating, Experience> m_ratings;
};

} // namespace ns3::trust::detail

#endif // TRUST_WINDOWED_MODEL_H
