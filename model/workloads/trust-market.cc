// SPDX-License-Identifier: GPL-2.0-only

#include "trust-market.h"

#include "../support/trust-log.h"
#include "../support/trust-schedule.h"

#include <algorithm>

namespace ns3::trust::detail
{

NS_OBJECT_ENSURE_REGISTERED(Market);

TypeId
Market::GetTypeId()
{
    static TypeId tid = TypeId("ns3::trust::Market").SetParent<Workload>().SetGroupName("Trust");
    return tid;
}

void
Market::SetUp()
{
    const AddressBook& book = GetCommunity().book;
    GetPopulation().truth.hasDeals = true;
    m_traders = std::vector<Trader>(m_peers.size());
    for (uint32_t i = 0; i < m_peers.size(); ++i)
    {
        Trader& trader = m_traders[i];
        trader.market = this;
        trader.peer = m_peers[i];
        trader.endpoint.Open(m_peers[i]->node,
                             book.GetProtocol(),
                             WithPort(book.GetAddress(i), GetSettings().port + 1),
                             trader);
    }
}

void
Market::Trader::Receive(Ptr<Packet> packet, const Address& from)
{
    market->Receive(*this, packet, from);
}

void
Market::DoDispose()
{
    m_traders.clear();
    Workload::DoDispose();
}

void
Market::Open(const Request& request)
{
    const uint32_t at = request.requester;
    Trader& trader = m_traders[at];
    if (trader.phase != Trader::IDLE)
    {
        Close(at, Deal::LOST);
    }
    m_requestTrace(at, request.amount);
    m_twoSided = request.twoSided;
    trader.request = request;
    trader.phase = Trader::OFFERS;
    trader.offers.clear();
    trader.provider = NO_PEER;
    trader.trust.reset();

    ServiceMessage message;
    message.type = ServiceMessage::REQUEST;
    message.context = request.context;
    message.deal = ++trader.deal;
    TRUST_LOG(g_dealLog,
              "deal " << at << '/' << trader.deal << ": requests a service worth " << request.amount
                      << " from " << ListPeers(request.responders));
    for (const uint32_t responder : request.responders)
    {
        Send(trader, message, m_traders[responder].endpoint.GetAddress());
    }
    trader.timeout = After(request.responders.empty() ? Time() : m_peers[at]->settings.queryTimeout,
                           [this, at] { CloseOffers(at); });
}

void
Market::Send(Trader& from, ServiceMessage& message, const Address& to)
{
    Peer& peer = *from.peer;
    message.sender = peer.id;
    const auto packet = Create<Packet>();
    packet->AddHeader(message);
    const auto transmit = [this, &from, packet, to, departures = peer.departures] {
        if (from.peer->IsRunning() && from.peer->departures == departures)
        {
            m_serviceTxTrace(packet, to);
            from.endpoint.Send(packet, to);
        }
    };
    if (peer.settings.jitter.IsZero())
    {
        transmit();
    }
    else
    {
        After(Scale(peer.settings.jitter, peer.random.Uniform()), transmit);
    }
}

void
Market::Receive(Trader& trader, Ptr<Packet> packet, const Address& from)
{
    if (!trader.peer->IsRunning() || IsLost(packet))
    {
        return;
    }
    ServiceMessage message;
    packet->PeekHeader(message);
    if (message.type == ServiceMessage::INVALID || !GetCommunity().book.Knows(message.sender))
    {
        return;
    }
    if (message.type == ServiceMessage::REQUEST || message.type == ServiceMessage::ORDER)
    {
        Serve(trader, message, from);
        return;
    }
    const uint32_t at = trader.peer->index;
    if (message.deal != trader.deal)
    {
        return;
    }
    if (message.type == ServiceMessage::OFFER && trader.phase == Trader::OFFERS)
    {
        if (std::find(trader.offers.begin(), trader.offers.end(), message.sender) ==
            trader.offers.end())
        {
            trader.offers.push_back(message.sender);
        }
        if (trader.offers.size() == trader.request.responders.size())
        {
            CloseOffers(at);
        }
    }
    else if (message.type == ServiceMessage::SERVICE && trader.phase == Trader::SERVICE)
    {
        Close(at, Deal::RATED, message.quality);
    }
}

void
Market::Serve(Trader& trader, ServiceMessage& message, const Address& from)
{
    Peer& peer = *trader.peer;
    if (message.type == ServiceMessage::REQUEST)
    {
        message.type = ServiceMessage::OFFER;
        peer.servedContext = message.context;
    }
    else
    {
        if (m_twoSided)
        {
            peer.Report(
                {message.sender, message.quality, peer.Now(), message.amount, message.context});
        }
        message.type = ServiceMessage::SERVICE;
        message.quality = peer.service->Serve(peer.Now(), message.amount);
    }
    Send(trader, message, from);
}

void
Market::CloseOffers(uint32_t at)
{
    Trader& trader = m_traders[at];
    Peer& peer = *m_peers[at];
    trader.timeout.Cancel();
    if (trader.offers.empty())
    {
        Close(at, Deal::NO_OFFER);
        return;
    }
    std::sort(trader.offers.begin(), trader.offers.end());
    TRUST_LOG(g_dealLog,
              "deal " << at << '/' << trader.deal << ": has offers from "
                      << ListPeers(trader.offers));
    if (trader.request.blind)
    {
        Order(at, trader.offers[peer.random.Below(trader.offers.size())], std::nullopt);
        return;
    }

    Time timeout = trader.request.lookupTimeout;
    const Time own = peer.settings.lookupTimeout;
    if (timeout.IsZero() || (own.IsStrictlyPositive() && own < timeout))
    {
        timeout = own;
    }
    trader.phase = Trader::LOOKUP;
    peer.requester.Evaluate(trader.offers,
                            trader.request.context,
                            timeout,
                            [this, at, deal = trader.deal](const LookupResult& result) {
                                if (m_traders[at].deal != deal)
                                {
                                    return;
                                }
                                const PeerId chosen = m_peers[at]->Select(result.candidates);
                                const auto candidate = std::find_if(
                                    result.candidates.begin(),
                                    result.candidates.end(),
                                    [chosen](const Candidate& c) { return c.peer == chosen; });
                                Order(at, chosen, candidate->trust);
                            });
}

void
Market::Order(uint32_t at, PeerId provider, std::optional<double> trust)
{
    Trader& trader = m_traders[at];
    Peer& peer = *m_peers[at];
    trader.phase = Trader::SERVICE;
    trader.provider = provider;
    trader.trust = trust;
    TRUST_LOG(g_dealLog,
              "deal " << at << '/' << trader.deal << ": orders from " << provider
                      << (trust ? ", trusted at " + std::to_string(*trust) : ", with no lookup"));

    ServiceMessage message;
    message.type = ServiceMessage::ORDER;
    message.context = trader.request.context;
    message.deal = trader.deal;
    message.amount = trader.request.amount;
    if (trader.request.twoSided)
    {
        message.quality = peer.service->Serve(peer.Now(), message.amount);
    }
    Send(trader, message, m_traders[GetCommunity().book.GetOwner(provider)].endpoint.GetAddress());
    trader.timeout = After(peer.settings.queryTimeout, [this, at] { Close(at, Deal::LOST); });
}

void
Market::Close(uint32_t at, Deal::Outcome outcome, double rating)
{
    Trader& trader = m_traders[at];
    Peer& peer = *m_peers[at];
    trader.timeout.Cancel();
    trader.phase = Trader::IDLE;
    TRUST_LOG(g_dealLog,
              "deal " << at << '/' << trader.deal << ": "
                      << (outcome == Deal::RATED  ? "is served at " + std::to_string(rating)
                          : outcome == Deal::LOST ? "is lost"
                                                  : "had no offer"));
    const Request request = std::move(trader.request);
    if (outcome == Deal::RATED)
    {
        peer.Report({trader.provider, rating, peer.Now(), request.amount, request.context});
    }
    const Deal deal{at, outcome, rating, trader.trust};
    m_dealTrace(deal);
    OnClosed(request, deal, trader.provider);
}

void
Market::OnClosed(const Request&, const Deal&, PeerId)
{
}

} // namespace ns3::trust::detail
