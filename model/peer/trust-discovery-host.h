// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DISCOVERY_HOST_H
#define TRUST_DISCOVERY_HOST_H

#include "../protocol/trust-message.h"
#include "trust-address-book.h"

#include "ns3/trust-lookup-result.h"

namespace ns3::trust::detail
{

struct Peer;

/** For an id that a discovery gave to `call`. \throws std::invalid_argument unless a peer holds it.
 */
void RequireKnown(const AddressBook& book, const char* call, PeerId id);

/** All that a discovery sees of its peer, and the peer's way to its discovery outside lookups. */
class DiscoveryHost final : public Discovery::Host
{
  public:
    explicit DiscoveryHost(Peer& peer)
        : m_peer(peer)
    {
    }

    void Start();
    void TellOfRating(const Rating& rating, const Advice& advice);
    /** Add to the reply the peers that the query asks to be referred to. */
    void Refer(const Message& query, Message& reply);
    /** Take a TELL. */
    std::optional<DropReason> Receive(const Message& message, const Address& from);

    PeerId GetId() const override;
    uint32_t GetPeerCount() const override;
    const std::vector<PeerId>& GetContacts() override;
    double GetRound() const override;
    bool IsPresent() const override;
    toolkit::Random& GetRandom() override;
    TrustModel& GetModel() override;
    std::optional<double> GetUsefulness(PeerId witness) override;
    uint32_t Tell(PeerId to, const std::vector<PeerId>& targets, Context context) override;
    uint32_t PassOn(PeerId to, const std::vector<Discovery::Word>& heard, Context context) override;
    uint32_t GetCost(PeerId to, std::size_t records, bool passedOn) const override;
    std::vector<PeerId> ListInvented() override;
    void After(const Time& delay, std::function<void()> run) override;

  private:
    /** An empty TELL. */
    Message BeginTelling(const char* call, PeerId to, Context context, bool passedOn) const;
    /** How many recommendations fit in a packet, beside the rest of an empty message. */
    std::size_t CountFitting(const Message& empty) const;
    bool CanReach(PeerId to) const;
    /** In as many packets as it needs. \return their bytes. */
    uint32_t Push(PeerId to, Message& message);

    Peer& m_peer;
};

} // namespace ns3::trust::detail

#endif // TRUST_DISCOVERY_HOST_H
