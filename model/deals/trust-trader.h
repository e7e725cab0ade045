// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TRADER_H
#define TRUST_TRADER_H

#include "../advice/trust-advice-protocol.h"
#include "trust-provider-search.h"
#include "trust-provider.h"

#include "ns3/trust-workload.h"

namespace ns3::trust::detail
{

/** Both sides of a peer's deals: request, offers, lookup, order, service and rating. */
class Trader
{
  public:
    /** What the traders of one installation share. */
    struct Market
    {
        std::unique_ptr<ProviderSearch> search;
        bool twoSided{
            false}; //!< For all deals, since an order does not say whether it is to be rated.
        std::function<void(PeerId requester, double amount)> onOpened;
        /** The request is null if the deal was given up for the next. */
        std::function<void(const Workload::Request*, const Deal&)> onClosed;
    };

    Trader(Switchboard& switchboard, AdviceProtocol& advice, Provider& provider, Market& market);
    Trader(const Trader&) = delete;
    Trader& operator=(const Trader&) = delete;

    /** Start a deal. A peer has one at a time. */
    void Open(const Workload::Request& request);

  private:
    enum Phase
    {
        IDLE,
        OFFERS,
        LOOKUP,
        SERVICE
    };

    Refusal OnRequest(const ServiceRequest& request, const Address& from);
    Refusal OnOffer(const Offer& offer, const Address& from);
    Refusal OnOrder(const Order& order, const Address& from);
    Refusal OnService(const Service& service, const Address& from);
    /** With the envelope of the open deal. */
    template <typename Body>
    Body Compose() const;
    void CloseOffers();
    void Choose(PeerId provider, std::optional<double> trust);
    void Close(Deal::Outcome outcome, double rating = 0, bool replaced = false);
    /** For the log. */
    std::string GetName() const;

    Switchboard& m_switchboard;
    AdviceProtocol& m_advice;
    Provider& m_provider;
    Market& m_market;
    Phase m_phase{IDLE};
    uint32_t m_number{0}; //!< Of its latest deal.
    std::vector<PeerId> m_offers;
    Workload::Request m_request;
    PeerId m_chosen{NO_PEER};
    std::optional<double> m_trust;
    /** No timer of the switchboard's: a deal must end, and count, also if its peer has left. */
    EventId m_timeout;
};

} // namespace ns3::trust::detail

#endif // TRUST_TRADER_H
