// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WITNESS_H
#define TRUST_WITNESS_H

#include "../protocol/trust-message.h"
#include "trust-seen-queries.h"

#include "ns3/address.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-lookup-result.h"

#include <functional>
#include <memory>
#include <optional>

namespace ns3::trust::detail
{

struct Peer;

/** The side of a peer that answers others' queries. */
class Witness
{
  public:
    explicit Witness(Peer& peer)
        : m_peer(peer)
    {
    }

    std::optional<DropReason> Answer(const Message& query, const Address& from);

    /** What the peer says in place of the truth: the one place where advice behaviours act. */
    std::optional<Recommendation> Tell(const std::optional<Recommendation>& truth,
                                       PeerId target,
                                       double now) const;

    /** What it says again under each further identity that now speaks of that target. */
    std::vector<Recommendation> Repeat(const Recommendation& said, double now) const;

    /** Add to the message what the peer says of each target, under each of its identities. */
    void Recommend(const std::vector<PeerId>& targets, double now, Message& message) const;

    /** Whether the behaviour would now make up a record of the target, if it makes up any. */
    bool WouldInventOf(PeerId target, double now) const;

    /** Whether the peer with this index has the same advice role: all that conspirators know. */
    using IsAlly = std::function<bool(uint32_t peer)>;

    /**
     * Before the run. It enters in the address book all the identities that the behaviour needs.
     */
    void TakeRole(IsAlly isAlly);

    /** Before the run: trade advice behaviours, and their identities, with another peer. */
    void SwapRole(Witness& other);

  private:
    /** Why an open query must be dropped; nothing if it is new, which it then no longer is. */
    std::optional<DropReason> Remember(const Message& query);
    AdviceBehaviour::Question MakeQuestion(PeerId target, double now) const;
    void Forward(const Message& query, const Address& from);

    Peer& m_peer;
    IsAlly m_isAlly;
    std::vector<PeerId> m_aliases;
    std::unique_ptr<SeenQueries> m_seen; //!< Null until an open query comes.
};

} // namespace ns3::trust::detail

#endif // TRUST_WITNESS_H
