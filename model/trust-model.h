// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MODEL_H
#define TRUST_MODEL_H

#include "trust-evidence.h"

#include "ns3/object.h"

#include <optional>
#include <string>

namespace ns3::trust
{

/**
 * One peer's trust arithmetic. It knows no socket, node, clock or ground truth. Times are in
 * rounds and never go back. Observe, Recommend and Evaluate must be written.
 */
class TrustModel : public Object
{
  public:
    /** \return the TypeId. */
    static TypeId GetTypeId();

    /**
     * \return the fields that the model needs from witnesses, and that its Recommend fills in. Only
     * these travel. By default the value alone; field::NONE if it asks nobody.
     */
    virtual Fields GetFields() const;

    /**
     * Learn from a deal.
     * \param rating this peer's own judgement of it
     * \param advice what witnesses said of the target before it
     */
    virtual void Observe(const Rating& rating, const Advice& advice) = 0;

    /**
     * \param target whom this peer is asked about
     * \param context the kind of service
     * \param now in rounds
     * \return what it can truthfully say, if anything. The caller fills in the ids.
     */
    virtual std::optional<Recommendation> Recommend(PeerId target, Context context, double now) = 0;

    /**
     * For a model that tells only some of what it knows. To leave a record out of Recommend instead
     * would also keep a liar from lying about it.
     * \param said what this peer is about to say, after any lie
     * \return whether it is sent; by default true
     */
    virtual bool IsWorthTelling(const Recommendation& said) const;

    /**
     * \param target a candidate
     * \param evidence all that the lookup heard
     * \return the trust in it, in [0, 1]
     */
    virtual double Evaluate(PeerId target, const Evidence& evidence) = 0;

    /**
     * \param context the kind of service
     * \param now in rounds
     * \return providers that witnesses should speak of as well as the candidates, the most telling
     * first; by default none
     */
    virtual std::vector<PeerId> GetReferences(Context context, double now);

    /**
     * Called before a lookup's candidates are evaluated; with a discovery that looks at trust as it
     * goes, such as `adaptive`, again as more is heard.
     * \param evidence all that the lookup heard
     */
    virtual void Prepare(const Evidence& evidence);

    /**
     * \param witness any peer
     * \param now in rounds
     * \return how far it is believed, in [0, 1]; nothing, the default, if witnesses are not judged
     */
    virtual std::optional<double> GetCredibility(PeerId witness, double now);

    /**
     * \param witness any peer
     * \param now in rounds
     * \return how much it is worth asking, in [0, 1]; by default its credibility
     */
    virtual std::optional<double> GetUsefulness(PeerId witness, double now);

    /**
     * \param target a candidate
     * \param evidence all that the lookup heard
     * \return the standard deviation of the belief that Evaluate sums up; by default nothing
     */
    virtual std::optional<double> GetUncertainty(PeerId target, const Evidence& evidence);

    /** \return the bytes of data held, without containers' overhead; by default nothing. */
    virtual std::optional<std::size_t> GetStateBytes() const;

    /**
     * \return whether a trust above 0.5 foretells good service. False for a score that only ranks,
     * whose prediction_accuracy is then left empty.
     */
    virtual bool GivesProbability() const;

    /** \return the names that GetIntermediate knows. */
    virtual std::vector<std::string> GetIntermediateNames() const;

    /**
     * A value on the way to trust, such as the reputation alone. It is called after Evaluate.
     * \param name the application's attribute ModelValue
     * \param target a candidate
     * \param evidence all that the lookup heard
     * \return the value; nothing where there is none
     */
    virtual std::optional<double> GetIntermediate(const std::string& name,
                                                  PeerId target,
                                                  const Evidence& evidence);

    /** \return the current identity of this model's peer; NO_PEER until it has one. */
    PeerId GetOwnId() const;

    /** \param id the identity; the peer calls this, and so can a test */
    void SetOwnId(PeerId id);

  private:
    PeerId m_ownId{NO_PEER};
};

/**
 * Make a model, as for a test with no simulator.
 * \param spec a short name or TypeId, with attributes if wanted: "cerep[Decay=0.8;Window=50]"
 * \return the model
 * \throws InputError
 */
Ptr<TrustModel> CreateModel(const std::string& spec);

} // namespace ns3::trust

#endif // TRUST_MODEL_H
