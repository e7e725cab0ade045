// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_AGENT_H
#define TRUST_AGENT_H

#include "../overlay/trust-manager-ring.h"
#include "../rpc/trust-switchboard.h"
#include "../support/trust-calendar.h"
#include "trust-checked-model.h"

#include "ns3/traced-callback.h"
#include "ns3/trust-global-model.h"

namespace ns3::trust::detail
{

/** The attributes and trace sources of TrustApplication that are about advice. */
struct AdviceSettings
{
    enum Selection
    {
        BEST,
        PROPORTIONAL
    };

    Time warmUp;
    Setting<Time> roundLength;
    Time queryTimeout;
    Setting<Time> lookupTimeout;
    Setting<uint32_t> maxReferences;
    uint32_t maxPendingLookups{};
    bool cache{};
    Setting<double> cacheLifetime;
    Setting<Selection> selection;
    Setting<double> exploration;
    std::string modelValue;
    TracedCallback<> lookupStartTrace;
    TracedCallback<const Evidence&> evidenceTrace;
    TracedCallback<const LookupResult&> lookupEndTrace;
    TracedCallback<const Rating&> ratingTrace;
    TracedCallback<PeerId, double, bool> credibilityTrace;
    TracedCallback<PeerId, uint32_t> overheardTrace;
    TracedCallback<PeerId, double> modelValueTrace;
};

/**
 * What one peer thinks with: its model, its discovery and its time. The parts that ask, answer and
 * publish share it. It has no way to the network, nor to any of those parts.
 */
struct Agent
{
    CheckedModel Model() const
    {
        return CheckedModel(*model);
    }

    /** Not kept, since an attribute of the model may change it. */
    Fields GetFields() const
    {
        return Model().GetFields();
    }

    Fields GetPublishedFields() const
    {
        return global == nullptr ? GetFields() : CheckFields(*global, "GetPublishedFields", [this] {
            return global->GetPublishedFields();
        });
    }

    bool Asks() const
    {
        return GetFields() != field::NONE;
    }

    /** Nobody vouches for itself, and a peer's own word is no advice to it. */
    bool IsHearsay(const Recommendation& said) const
    {
        return said.witness != said.target && !self.Holds(said.witness);
    }

    /** Model time, in rounds. */
    double Now() const
    {
        if (calendar.round)
        {
            return *calendar.round;
        }
        const int64_t elapsed = Simulator::Now().GetTimeStep() - settings.warmUp.GetTimeStep();
        return std::max<double>(0, elapsed) /
               static_cast<double>(settings.roundLength.Read().GetTimeStep());
    }

    /** For an id that the discovery gave to `call`. \throws std::invalid_argument unless a peer
     * holds it. */
    void RequireKnown(const char* call, PeerId id) const
    {
        if (!self.Exists(id))
        {
            throw std::invalid_argument(std::string(call) + " was given " +
                                        (id == NO_PEER ? "NO_PEER" : std::to_string(id)) +
                                        ", which is no peer's id");
        }
    }

    /** The candidate to deal with; NO_PEER if there is none. Ties are broken at random. */
    PeerId Select(const std::vector<Candidate>& candidates) const;

    const Identity& self;
    const Calendar& calendar;
    AdviceSettings& settings;
    Random& random;
    Ptr<TrustModel> model{};
    Ptr<Discovery> discovery{};
    GlobalModel* global{nullptr};         //!< The model, if it is one.
    const ManagerRing* managers{nullptr}; //!< Null unless its discovery has managers.
    /** The most query timeouts that any peer's lookup can take, one after another. */
    double lookupTimeouts{1};
};

} // namespace ns3::trust::detail

#endif // TRUST_AGENT_H
