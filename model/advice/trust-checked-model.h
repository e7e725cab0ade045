// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CHECKED_MODEL_H
#define TRUST_CHECKED_MODEL_H

#include "../rpc/trust-message.h"
#include "../support/trust-plugin-call.h"

#include "ns3/trust-model.h"

#include <cmath>

namespace ns3::trust::detail
{

/** What a method of `source` gave, in the fields that travel. \throws std::logic_error */
inline void
CheckRecommendation(const ObjectBase& source,
                    const char* method,
                    Fields fields,
                    Recommendation& said)
{
    const auto check = [&](Fields field, const char* what, double& value, double highest) {
        if ((fields & field) != 0)
        {
            value = RequireInRange(source, method, what, value, highest);
        }
    };
    check(field::VALUE, "a value", said.value, 1);
    check(field::CONFIDENCE, "a confidence", said.confidence, 1);
    check(field::COUNT, "a count", said.count, ANY_FINITE);
    check(field::AMOUNT, "an amount", said.amount, ANY_FINITE);
    check(field::RECENT, "a recentValue", said.recentValue, 1);
    check(field::RECENT, "a recentCount", said.recentCount, ANY_FINITE);
    check(field::TIME,
          "a time",
          said.time,
          static_cast<float>(MAX_QUANTITY)); // As it may have come in a packet.
}

/** The fields that a method of `source` gives. The value travels with any other. */
template <typename Call>
Fields
CheckFields(const ObjectBase& source, const char* method, Call call)
{
    const Fields fields = CallPlugin(source, method, call);
    RequireInRange(source, method, "a set of fields", fields, KNOWN_FIELDS);
    return fields == field::NONE ? field::NONE : fields | field::VALUE;
}

/** A peer's way to its model. A value out of range, or an exception, ends the run with a message
 * that names the method. */
class CheckedModel
{
  public:
    explicit CheckedModel(TrustModel& model)
        : m_model(model)
    {
    }

    Fields GetFields() const
    {
        return CheckFields(m_model, "GetFields", [&] { return m_model.GetFields(); });
    }

    void Observe(const Rating& rating, const Advice& advice) const
    {
        CallPlugin(m_model, "Observe", [&] { m_model.Observe(rating, advice); });
    }

    void Prepare(const Evidence& evidence) const
    {
        CallPlugin(m_model, "Prepare", [&] { m_model.Prepare(evidence); });
    }

    std::vector<PeerId> GetReferences(Context context, double now) const
    {
        return CallPlugin(m_model, "GetReferences", [&] {
            return m_model.GetReferences(context, now);
        });
    }

    bool IsWorthTelling(const Recommendation& said) const
    {
        return CallPlugin(m_model, "IsWorthTelling", [&] { return m_model.IsWorthTelling(said); });
    }

    std::optional<std::size_t> GetStateBytes() const
    {
        return CallPlugin(m_model, "GetStateBytes", [&] { return m_model.GetStateBytes(); });
    }

    double Evaluate(PeerId target, const Evidence& evidence) const
    {
        return *Check("Evaluate", "a trust", 1, [&] { return m_model.Evaluate(target, evidence); });
    }

    std::optional<double> GetCredibility(PeerId witness, double now) const
    {
        return Check("GetCredibility", "a credibility", 1, [&] {
            return m_model.GetCredibility(witness, now);
        });
    }

    std::optional<double> GetUsefulness(PeerId witness, double now) const
    {
        return Check("GetUsefulness", "a usefulness (by default, GetCredibility)", 1, [&] {
            return m_model.GetUsefulness(witness, now);
        });
    }

    std::optional<double> GetUncertainty(PeerId target, const Evidence& evidence) const
    {
        return Check("GetUncertainty", "an uncertainty", ANY_FINITE, [&] {
            return m_model.GetUncertainty(target, evidence);
        });
    }

    std::optional<double> GetIntermediate(const std::string& name,
                                          PeerId target,
                                          const Evidence& evidence) const
    {
        const auto value = CallPlugin(m_model, "GetIntermediate", [&] {
            return m_model.GetIntermediate(name, target, evidence);
        });
        RequireInRange(m_model,
                       "GetIntermediate",
                       "a magnitude",
                       std::abs(value.value_or(0)),
                       ANY_FINITE);
        return value;
    }

    /** Only the `fields` are checked, since the others do not travel. */
    std::optional<Recommendation> Recommend(PeerId target,
                                            Context context,
                                            double now,
                                            Fields fields) const
    {
        auto said = CallPlugin(m_model, "Recommend", [&] {
            return m_model.Recommend(target, context, now);
        });
        if (said)
        {
            CheckRecommendation(m_model, "Recommend", fields, *said);
        }
        return said;
    }

  private:
    template <typename Call>
    std::optional<double> Check(const char* method,
                                const char* what,
                                double highest,
                                Call call) const
    {
        const std::optional<double> value = CallPlugin(m_model, method, call);
        return value ? std::optional(RequireInRange(m_model, method, what, *value, highest))
                     : value;
    }

    TrustModel& m_model;
};

} // namespace ns3::trust::detail

#endif // TRUST_CHECKED_MODEL_H
