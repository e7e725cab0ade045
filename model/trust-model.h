// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MODEL_H
#define TRUST_MODEL_H

#include "ns3/object.h"
#include "ns3/trust-evidence.h"

#include <optional>
#include <string>

namespace ns3::trust
{

/**
 * One peer's trust arithmetic. It knows no socket, node, clock or ground truth. Times are in
 * rounds and never go back.
 */
class TrustModel : public Object
{
  public:
    static TypeId GetTypeId();

    /** The fields that the model needs from witnesses. Only these travel. */
    virtual Fields GetFields() const;

    /** Learn from a deal. `advice` is what witnesses said of the target before it. */
    virtual void Observe(const Rating& rating, const Advice& advice) = 0;

    /** What this peer can truthfully say of the target, if anything. The caller fills in the ids.
     */
    virtual std::optional<Recommendation> Recommend(PeerId target, Context context, double now) = 0;

    /** Trust in the target, in [0, 1]. */
    virtual double Evaluate(PeerId target, const Evidence& evidence) = 0;

    /** Providers that witnesses should speak of as well as the candidates, the most telling first.
     */
    virtual std::vector<PeerId> GetReferences(Context context, double now);

    /** Called before a lookup's candidates are evaluated; by `adaptive` discovery, again as more is
     * heard. */
    virtual void Prepare(const Evidence& evidence);

    /** How far the witness is believed, in [0, 1]; nothing if the model does not judge witnesses.
     */
    virtual std::optional<double> GetCredibility(PeerId witness, double now);

    /** How much the witness is worth asking, in [0, 1]. By default its credibility. */
    virtual std::optional<double> GetUsefulness(PeerId witness, double now);

    /** The standard deviation of the belief that Evaluate sums up; nothing if the model has none.
     */
    virtual std::optional<double> GetUncertainty(PeerId target, const Evidence& evidence);

    /** Bytes of data held, without containers' overhead; nothing if the model does not say. */
    virtual std::optional<std::size_t> GetStateBytes() const;

    /** Whether a trust above 0.5 foretells good service. False for a score that only ranks, whose
     * prediction_accuracy is then left empty. */
    virtual bool GivesProbability() const;

    /** The names that GetIntermediate knows. */
    virtual std::vector<std::string> GetIntermediateNames() const;

    /**
     * A value on the way to the target's trust, such as its reputation alone; nothing where there
     * is none. It is called after Evaluate, for the name in the application's attribute ModelValue.
     */
    virtual std::optional<double> GetIntermediate(const std::string& name,
                                                  PeerId target,
                                                  const Evidence& evidence);
};

/**
 * A model from its name or TypeId, with optional attributes: "cerep", "cerep[Decay=0.8;Window=50]".
 * \throws InputError
 */
Ptr<TrustModel> CreateModel(const std::string& spec);

} // namespace ns3::trust

#endif // TRUST_MODEL_H
