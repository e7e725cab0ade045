// SPDX-License-Identifier: GPL-2.0-only

#include "trust-trader.h"

#include <algorithm>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(ServiceMessage);

Trader::Trader(Switchboard& switchboard, AdviceProtocol& advice, Provider& provider, Market& market)
    : m_switchboard(switchboard),
      m_advice(advice),
      m_provider(provider),
      m_market(market)
{
    switchboard.Handle<ServiceRequest, &Trader::OnRequest>(*this);
    switchboard.Handle<Offer, &Trader::OnOffer>(*this);
    switchboard.Handle<Order, &Trader::OnOrder>(*this);
    switchboard.Handle<Service, &Trader::OnService>(*this);
}

std::string
Trader::GetName() const
{
    return "deal " + std::to_string(m_switchboard.identity.index) + "/" + std::to_string(m_number);
}

template <typename Body>
Body
Trader::Compose() const
{
    Body message;
    message.context = m_request.context;
    message.id = m_number;
    message.sender = m_switchboard.identity.GetId();
    return message;
}

void
Trader::Open(const Workload::Request& request)
{
    if (m_phase != IDLE)
    {
        Warn("a peer opened a deal while its last was still open, which then counts as lost");
        Close(Deal::LOST, 0, true);
    }
    m_market.onOpened(m_switchboard.identity.index, request.amount);
    m_request = request;
    m_phase = OFFERS;
    m_offers.clear();
    m_chosen = NO_PEER;
    m_trust.reset();
    ++m_number;
    TRUST_LOG(g_dealLog,
              GetName() << ": requests a service worth " << request.amount << " from "
                        << ListPeers(request.providers));
    m_market.search->Send(m_switchboard, Compose<ServiceRequest>(), request.providers);
    m_timeout = After(request.providers.empty() ? Time() : m_advice.agent.settings.queryTimeout,
                      [this] { CloseOffers(); });
}

Refusal
Trader::OnRequest(const ServiceRequest& request, const Address& from)
{
    m_provider.servedContext = request.context;
    Offer offer;
    offer.SetAsAnswer(request, m_switchboard.identity.GetId());
    m_switchboard.Send(offer, from);
    return std::nullopt;
}

Refusal
Trader::OnOffer(const Offer& offer, const Address&)
{
    if (offer.id != m_number || m_phase != OFFERS)
    {
        return DropReason::UNMATCHED;
    }
    if (std::find(m_offers.begin(), m_offers.end(), offer.sender) == m_offers.end())
    {
        m_offers.push_back(offer.sender);
    }
    if (m_offers.size() == m_request.providers.size())
    {
        CloseOffers();
    }
    return std::nullopt;
}

void
Trader::CloseOffers()
{
    m_timeout.Cancel();
    if (m_offers.empty())
    {
        Close(Deal::NO_OFFER);
        return;
    }
    std::sort(m_offers.begin(), m_offers.end());
    TRUST_LOG(g_dealLog, GetName() << ": has offers from " << ListPeers(m_offers));
    if (m_request.blind)
    {
        Choose(m_offers[m_advice.agent.random.Below(m_offers.size())], std::nullopt);
        return;
    }
    m_phase = LOOKUP;
    const auto choose = [this, number = m_number](const LookupResult& result) {
        if (m_number == number)
        {
            const PeerId chosen = m_advice.agent.Select(result.candidates);
            const auto isChosen = [chosen](const Candidate& c) { return c.peer == chosen; };
            Choose(
                chosen,
                std::find_if(result.candidates.begin(), result.candidates.end(), isChosen)->trust);
        }
    };
    m_advice.requester.Evaluate(m_offers,
                                m_request.context,
                                Purpose::SERVICE,
                                choose,
                                m_request.lookupTimeout);
}

void
Trader::Choose(PeerId provider, std::optional<double> trust)
{
    m_phase = SERVICE;
    m_chosen = provider;
    m_trust = trust;
    TRUST_LOG(g_dealLog,
              GetName() << ": orders from " << provider
                        << (trust ? ", trusted at " + std::to_string(*trust) : ", with no lookup"));
    auto order = Compose<Order>();
    order.amount = m_request.amount;
    if (m_market.twoSided)
    {
        order.quality = m_provider.behaviour->Serve(m_advice.agent.Now(), order.amount);
    }
    m_switchboard.Send(order, provider);
    m_timeout = After(m_advice.agent.settings.queryTimeout, [this] { Close(Deal::LOST); });
}

Refusal
Trader::OnOrder(const Order& order, const Address& from)
{
    const double now = m_advice.agent.Now();
    if (m_market.twoSided)
    {
        m_advice.Report({order.sender, order.quality, now, order.amount, order.context});
    }
    Service service;
    service.SetAsAnswer(order, m_switchboard.identity.GetId());
    service.quality = m_provider.behaviour->Serve(now, order.amount);
    service.amount = order.amount;
    m_switchboard.Send(service, from);
    return std::nullopt;
}

Refusal
Trader::OnService(const Service& service, const Address&)
{
    if (service.id != m_number || m_phase != SERVICE)
    {
        return DropReason::UNMATCHED;
    }
    Close(Deal::RATED, service.quality);
    return std::nullopt;
}

void
Trader::Close(Deal::Outcome outcome, double rating, bool replaced)
{
    m_timeout.Cancel();
    m_phase = IDLE;
    TRUST_LOG(g_dealLog,
              GetName() << ": "
                        << (outcome == Deal::RATED  ? "is served at " + std::to_string(rating)
                            : outcome == Deal::LOST ? "is lost"
                                                    : "had no offer"));
    const Workload::Request request = std::move(m_request);
    if (outcome == Deal::RATED)
    {
        m_advice.Report({m_chosen, rating, m_advice.agent.Now(), request.amount, request.context});
    }
    m_market.onClosed(replaced ? nullptr : &request,
                      {m_switchboard.identity.index,
                       m_chosen,
                       outcome,
                       rating,
                       m_trust,
                       request.context,
                       request.amount});
}

} // namespace ns3::trust::detail
