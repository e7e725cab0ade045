// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer.h"

#include "../managers/trust-manager-ring.h"
#include "../managers/trust-manager.h"
#include "../support/trust-background.h"
#include "../support/trust-schedule.h"
#include "../support/trust-text.h"
#include "trust-conduct.h"
#include "trust-selection.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

Peer::Peer() = default;

Peer::~Peer() = default;

void
Peer::RequireKnownModelValue() const
{
    const std::string& name = settings.modelValue;
    const auto names = name.empty() ? std::vector{name} : model->GetIntermediateNames();
    if (std::find(names.begin(), names.end(), name) == names.end())
    {
        throw InputError(GetShortName(model->GetInstanceTypeId()) + " reports no ModelValue " +
                         Quote(name) +
                         (names.empty() ? ", nor any other" : "; choose from " + JoinNames(names)));
    }
}

void
Peer::Start()
{
    RequireKnownModelValue();
    messenger.Open();
    community->runningPeers += std::exchange(started, true) ? 0 : 1;
    publisher.Open();
    if (!std::exchange(m_everStarted, true) &&
        ++community->startedPeers == community->book.GetPeerCount() && community->onAllStarted)
    {
        std::exchange(community->onAllStarted, nullptr)();
    }
    if ((service->GetIdentityLifetime() > 0 || service->HasSchedule()) && !community->workload)
    {
        RenewIdentityEachRound();
    }
}

void
Peer::RenewIdentityEachRound()
{
    if (started)
    {
        RenewIdentity();
        InBackground(settings.roundLength, [this] { RenewIdentityEachRound(); });
    }
}

void
Peer::RenewIdentity()
{
    const double now = std::floor(Now());
    const double lifetime = Conduct::GetIdentityLifetime(*service, now);
    if (lifetime > 0 && now - m_identitySince >= lifetime)
    {
        id = community->book.AddIdentity(index);
        m_identitySince = now;
    }
}

void
Peer::Stop()
{
    if (std::exchange(started, false))
    {
        --community->runningPeers;
    }
    messenger.Close();
    requester.StopAll();
}

void
Peer::SetPresent(bool isPresent)
{
    present = isPresent;
    if (!present)
    {
        requester.StopAll();
    }
}

void
Peer::Dispose()
{
    started = false;
    requester.Clear();
    if (community && community->workload)
    {
        community->workload->Dispose();
        community->workload = nullptr;
    }
    node = nullptr;
    settings.receiveErrorModel = nullptr;
}

std::optional<std::size_t>
Peer::GetStateBytes() const
{
    const auto bytes = Model().GetStateBytes();
    return bytes && manager ? *bytes + manager->GetStateBytes() : bytes;
}

PeerId
Peer::Select(const std::vector<Candidate>& candidates)
{
    community->use.selected = true;
    if (settings.exploration > 0 && std::any_of(candidates.begin(),
                                                candidates.end(),
                                                [](const Candidate& c) { return c.trust == 0; }))
    {
        community->use.metNoTrust = true;
    }
    return detail::Select(candidates, settings, random);
}

double
Peer::Now() const
{
    if (community->round)
    {
        return *community->round;
    }
    const int64_t elapsed = Simulator::Now().GetTimeStep() - settings.warmUp.GetTimeStep();
    return std::max<double>(0, elapsed) / static_cast<double>(settings.roundLength.GetTimeStep());
}

void
Peer::Report(const Rating& rating, std::function<void()> done)
{
    const Advice heard = requester.TakeAdvice(rating.target, rating.context);
    Model().Observe(rating, heard);
    discovery->AfterDeal(*this, heard);
    settings.ratingTrace(rating);
    publisher.Publish(rating, std::move(done));
}

std::optional<DropReason>
Peer::Dispatch(const Message& message, const Address& from)
{
    if (message.type == Message::REPLY || message.type == Message::ACK)
    {
        return exchanges.Receive(message, from);
    }
    if (message.Has(Message::ROUTED) && message.destination != index)
    {
        if (!community->ring)
        {
            return DropReason::UNMATCHED;
        }
        messenger.Send(
            message,
            community->book.GetAddress(community->ring->GetNextHop(index, message.destination)));
        return std::nullopt;
    }
    if (message.type == Message::QUERY && !message.Has(Message::MANAGED))
    {
        return witness.Answer(message, from);
    }
    return manager ? manager->Receive(message, from) : DropReason::UNMATCHED;
}

Peer*
FindPeer(const Node& node)
{
    for (uint32_t i = 0; i < node.GetNApplications(); ++i)
    {
        const auto application = DynamicCast<TrustApplication>(node.GetApplication(i));
        if (application && Peer::Of(*application).community)
        {
            return &Peer::Of(*application);
        }
    }
    return nullptr;
}

} // namespace ns3::trust::detail
