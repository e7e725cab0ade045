// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_WITNESS_H
#define TRUST_WITNESS_H

#include "../protocol/trust-message.h"
#include "../support/trust-prefetch.h"
#include "trust-seen-queries.h"

#include "ns3/address.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-lookup-result.h"

#include <memory>
#include <optional>

namespace ns3::trust::detail
{

struct Peer;

/** Before each further identity tells a record: a sybil does not give itself away by an exact copy.
 */
inline void
Disguise(Recommendation& said)
{
    said.time *= 0.999;
}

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

    /** The identities under which it now speaks of the target, besides its own. */
    std::vector<PeerId> GetAliases(PeerId target, double now) const;

    /** Enter in the address book all the identities that its behaviour will need. */
    void CreateAliases();

    void FetchAhead(Fetch what) const;

  private:
    /** Why an open query must be dropped; nothing if it is new, which it then no longer is. */
    std::optional<DropReason> Remember(const Message& query);
    AdviceBehaviour::Question MakeQuestion(PeerId target, double now) const;
    void Forward(const Message& query, const Address& from);
    void Recommend(const std::vector<PeerId>& targets, double now, Message& reply) const;

    Peer& m_peer;
    std::vector<PeerId> m_aliases;
    std::unique_ptr<SeenQueries> m_seen; //!< Null until an open query comes.
};

} // namespace ns3::trust::detail

#endif // TRUST_WITNESS_H
