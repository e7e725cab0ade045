// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MARKET_H
#define TRUST_MARKET_H

#include "trust-service-message.h"
#include "trust-workload.h"

namespace ns3::trust::detail
{

/** The base of workloads whose deals are packets: request, offers, lookup, order, service, rating.
 */
class Market : public Workload
{
  public:
    static TypeId GetTypeId();

  protected:
    struct Request
    {
        uint32_t requester{0};
        std::vector<uint32_t> responders; //!< Who is sent the request.
        Context context{0};
        double amount{DEFAULT_AMOUNT};
        Time lookupTimeout;   //!< 0 for none but the application's.
        bool blind{false};    //!< Choose at random, with no lookup.
        bool twoSided{false}; //!< The provider rates the requester too.
    };

    void SetUp() override;
    void DoDispose() override;

    /** Start a deal. A peer has one at a time. */
    void Open(const Request& request);

    /** The deal is over, and has been traced. `provider` is NO_PEER if none was chosen. */
    virtual void OnClosed(const Request& request, const Deal& deal, PeerId provider);

  private:
    struct Trader : Receiver
    {
        enum Phase
        {
            IDLE,
            OFFERS,
            LOOKUP,
            SERVICE
        };

        void Receive(Ptr<Packet> packet, const Address& from) override;

        Market* market{nullptr};
        Peer* peer{nullptr};
        Endpoint endpoint;
        Phase phase{IDLE};
        uint32_t deal{0};
        std::vector<PeerId> offers;
        Request request;
        PeerId provider{NO_PEER};
        std::optional<double> trust;
        EventId timeout;
    };

    void Send(Trader& from, ServiceMessage& message, const Address& to);
    void Receive(Trader& trader, Ptr<Packet> packet, const Address& from);
    void Serve(Trader& trader, ServiceMessage& message, const Address& from);
    void CloseOffers(uint32_t at);
    void Order(uint32_t at, PeerId provider, std::optional<double> trust);
    void Close(uint32_t at, Deal::Outcome outcome, double rating = 0);

    std::vector<Trader> m_traders;
    bool m_twoSided{false};
};

} // namespace ns3::trust::detail

#endif // TRUST_MARKET_H
