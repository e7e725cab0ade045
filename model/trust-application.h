// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_APPLICATION_H
#define TRUST_APPLICATION_H

#include "ns3/application.h"
#include "ns3/packet.h"
#include "ns3/trust-behaviour.h"
#include "ns3/trust-lookup-result.h"
#include "ns3/trust-model.h"

#include <functional>
#include <memory>

namespace ns3::trust::detail
{

struct Peer;

}

namespace ns3::trust
{

/** One peer: a trust model, a way to find witnesses, a cache and a socket. TrustHelper installs it.
 */
class TrustApplication : public Application
{
  public:
    using LookupCallback = std::function<void(const LookupResult&)>;

    using PacketTracedCallback = void (*)(Ptr<const Packet> packet, const Address& peer);
    using DropTracedCallback = void (*)(Ptr<const Packet> packet, DropReason reason);
    using LookupStartTracedCallback = void (*)();
    using LookupEndTracedCallback = void (*)(const LookupResult& result);
    using RatingTracedCallback = void (*)(const Rating& rating);
    using CredibilityTracedCallback = void (*)(PeerId witness, double credibility, bool ignored);
    using OverheardTracedCallback = void (*)(PeerId asker, uint32_t query);
    using ModelValueTracedCallback = void (*)(PeerId candidate, double value);

    static TypeId GetTypeId();
    TrustApplication();
    ~TrustApplication() override;

    /**
     * Ask witnesses about the candidates. The callback runs exactly once, never before Evaluate
     * returns, and may itself call Evaluate.
     */
    void Evaluate(const std::vector<PeerId>& candidates, Context context, LookupCallback callback);

    /** The candidate to deal with, by the Selection attribute; NO_PEER if there is none. */
    PeerId Select(const LookupResult& result);

    /**
     * Rate a deal. The witnesses of the latest lookup of the target are judged by it.
     * \throws InputError if the rating is outside [0, 1] or the amount is negative.
     */
    void Report(PeerId target, double rating, Context context = 0, double amount = DEFAULT_AMOUNT);

    /** The current identity. It starts as the peer's index in the container that it was installed
     * from. */
    PeerId GetPeerId() const;

    /** Model time: rounds since the first began. */
    double GetRound() const;

    Ptr<TrustModel> GetModel() const;
    Ptr<ServiceBehaviour> GetServiceBehaviour() const;
    Ptr<AdviceBehaviour> GetAdviceBehaviour() const;

    /** Fix the stream for jitter, referrals and selection. \return the number of streams used, 1.
     */
    int64_t AssignStreams(
        int64_t stream); // NOLINT(modernize-use-override): virtual only from ns-3.42

  protected:
    void DoDispose() override;

  private:
    friend struct detail::Peer;

    void StartApplication() override;
    void StopApplication() override;
    detail::Peer& GetInstalled() const;

    std::unique_ptr<detail::Peer> m_peer;
};

} // namespace ns3::trust

#endif // TRUST_APPLICATION_H
