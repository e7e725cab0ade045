// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WITNESS_H
#define TRUST_WITNESS_H

#include "trust-advice-messages.h"
#include "trust-agent.h"
#include "trust-seen-queries.h"

#include "ns3/trust-behaviour.h"

#include <functional>
#include <memory>

namespace ns3::trust::detail
{

/** The side of a peer that answers others' queries. */
class Witness
{
  public:
    /** A peer, by its index, has had its say on a target, in so many recommendations. */
    using AdvisedTrace = TracedCallback<uint32_t, PeerId, std::size_t>;

    /** How a peer advises. */
    struct Role
    {
        Ptr<AdviceBehaviour> behaviour;
        std::vector<PeerId> aliases; //!< All the further identities that the behaviour needs.
        /** Whether the identity's peer has the same advice role: all that conspirators know. */
        std::function<bool(PeerId)> isAlly;
    };

    Witness(const Agent& agent, Switchboard& switchboard, const AdvisedTrace& advised)
        : m_agent(agent),
          m_switchboard(switchboard),
          m_advisedTrace(advised)
    {
        switchboard.Handle<Query, &Witness::Answer>(*this);
    }

    /**
     * What the peer says in place of the truth, of which these fields travel. It is the one place
     * where advice behaviours act.
     */
    std::optional<Recommendation> Tell(const std::optional<Recommendation>& truth,
                                       PeerId target,
                                       double now,
                                       Fields fields) const;

    /** What it says again under each further identity that now speaks of that target. */
    std::vector<Recommendation> Repeat(const Recommendation& said, double now) const;

    /** Add to the message what the peer says of each target, under each of its identities. */
    void Recommend(const std::vector<PeerId>& targets, double now, AdviceMessage& message) const;

    /** Whether the behaviour would now make up a record of the target, if it makes up any. */
    bool WouldInventOf(PeerId target, double now) const;

    Role role;

  private:
    Refusal Answer(const Query& query, const Address& from);
    /** Add to the reply the peers that the query asks to be referred to. */
    void Refer(const Query& query, double now, Reply& reply) const;
    /** Why an open query must be dropped; nothing if it is new, which it then no longer is. */
    Refusal Remember(const Query& query);
    AdviceBehaviour::Question MakeQuestion(PeerId target, double now) const;
    void Forward(const Query& query, const Address& from);

    const Agent& m_agent;
    Switchboard& m_switchboard;
    const AdvisedTrace& m_advisedTrace;
    std::unique_ptr<SeenQueries> m_seen; //!< Null until an open query comes.
};

} // namespace ns3::trust::detail

#endif // TRUST_WITNESS_H
