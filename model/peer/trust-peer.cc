// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer.h"

#include "../base/trust-composite-behaviour.h"
#include "../support/trust-background.h"
#include "../support/trust-log.h"
#include "../support/trust-schedule.h"
#include "../support/trust-text.h"
#include "trust-selection.h"

#include "ns3/simulator.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

static std::vector<Peer*>
ListPeersOn(const Node& node)
{
    std::vector<Peer*> peers;
    for (uint32_t i = 0; i < node.GetNApplications(); ++i)
    {
        if (const auto application = DynamicCast<TrustApplication>(node.GetApplication(i)))
        {
            peers.push_back(&Peer::Of(*application));
        }
    }
    return peers;
}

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
    Calendar& calendar = community->calendar;
    calendar.runningPeers += std::exchange(started, true) ? 0 : 1;
    publisher.Open();
    if (!std::exchange(m_everStarted, true))
    {
        ++calendar.startedPeers;
        if (--calendar.unstartedPeers == 0 && calendar.onAllStarted)
        {
            std::exchange(calendar.onAllStarted, nullptr)();
        }
    }
    if ((service->GetIdentityLifetime() > 0 || service->HasSchedule() ||
         service->WatchesReputation()) &&
        !calendar.hasWorkload)
    {
        BeginEachRound();
    }
    host.Start();
}

void
Peer::BeginEachRound()
{
    if (started)
    {
        BeginRound();
        InBackground(settings.roundLength, [this] { BeginEachRound(); });
    }
}

void
Peer::BeginRound()
{
    RenewIdentity();
    if (IsRunning() && !CompositeBehaviour::ListReputationWatchers(*service).empty())
    {
        AfterOn(node->GetId(), Time(), [this] { LookUpOwnReputation(); });
    }
}

void
Peer::LookUpOwnReputation()
{
    std::vector<PeerId> candidates{id};
    if (!model->GivesProbability())
    {
        candidates.insert(candidates.end(), contacts.begin(), contacts.end());
    }
    requester.Evaluate(
        candidates,
        servedContext,
        settings.lookupTimeout,
        [this](const LookupResult& result) {
            if (result.end == LookupEnd::STOPPED ||
                (result.end == LookupEnd::TIMEOUT && result.candidates[0].recommendations == 0))
            {
                return;
            }
            if (result.asked == 0 && contacts.empty() && Asks())
            {
                Warn("a provider that watches its reputation has no contacts, and so asks nobody");
            }
            const auto& all = result.candidates;
            const double lower = std::count_if(all.begin(), all.end(), [&](const Candidate& other) {
                return other.trust < all[0].trust;
            });
            const double reputation = all.size() > 1 ? lower / (all.size() - 1) : all[0].trust;
            for (ServiceBehaviour* watcher : CompositeBehaviour::ListReputationWatchers(*service))
            {
                CallPlugin(*watcher, "OnReputation", [&] { watcher->OnReputation(reputation); });
            }
        },
        Purpose::OWN_REPUTATION);
}

/** A whitewasher whose identity has had its time takes a new one. */
void
Peer::RenewIdentity()
{
    const double now = std::floor(Now());
    const double lifetime = CompositeBehaviour::GetIdentityLifetime(*service, now);
    if (lifetime > 0 && now - m_identitySince >= lifetime)
    {
        id = community->book.AddIdentity(index);
        model->SetOwnId(id);
        TRUST_LOG(g_dealLog, "peer " << index << " takes the identity " << id);
        m_identitySince = now;
    }
}

void
Peer::Stop()
{
    if (std::exchange(started, false))
    {
        --community->calendar.runningPeers;
    }
    messenger.Close();
    Depart();
    requester.StopAll();
}

void
Peer::Depart()
{
    ++departures;
    exchanges.ForgoRetries();
}

void
Peer::NoteStay() const
{
    if (IsRunning() && Simulator::Now().IsStrictlyPositive())
    {
        community->use.stayed = true;
    }
}

void
Peer::SetPresent(bool isPresent)
{
    NoteStay();
    present = isPresent;
    if (!present)
    {
        Depart();
        requester.StopAll();
    }
}

void
Peer::Leave()
{
    if (node && !std::exchange(m_hasLeft, true))
    {
        NodePresence::Change(node, Absence::UNPLANNED, 1);
        for (Peer* peer : ListPeersOn(*node))
        {
            peer->NoteStay();
            peer->present = false;
            peer->Depart();
            peer->requester.StopAllSoon();
        }
    }
}

void
Peer::Join()
{
    if (node && std::exchange(m_hasLeft, false))
    {
        ReturnToNetwork(node, Absence::UNPLANNED);
    }
}

void
Peer::Dispose()
{
    started = false;
    requester.Clear();
    if (community && !std::exchange(community->disposed, true))
    {
        community->population->Dispose();
    }
    node = nullptr;
    settings.receiveErrorModel = nullptr;
}

std::optional<std::size_t>
Peer::GetStateBytes() const
{
    const auto bytes = Model().GetStateBytes();
    if (!bytes)
    {
        return std::nullopt;
    }
    return *bytes + (manager ? manager->GetStateBytes() : 0) +
           CallPlugin(*discovery, "GetStateBytes", [this] { return discovery->GetStateBytes(); });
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
    if (community->calendar.round)
    {
        return *community->calendar.round;
    }
    const int64_t elapsed = Simulator::Now().GetTimeStep() - settings.warmUp.GetTimeStep();
    return std::max<double>(0, elapsed) / static_cast<double>(settings.roundLength.GetTimeStep());
}

void
Peer::Report(const Rating& rating, std::function<void()> done)
{
    const Advice heard = requester.TakeAdvice(rating.target, rating.context);
    Model().Observe(rating, heard);
    TRUST_LOG(g_dealLog,
              "peer " << index << " rates " << rating.target << " at " << rating.value
                      << " in context " << rating.context << ", and judges " << heard.size()
                      << " witnesses by it");
    host.TellOfRating(rating, heard);
    settings.ratingTrace(rating);
    publisher.Publish(rating, std::move(done));
}

std::optional<DropReason>
Peer::Dispatch(const Message& message, const Address& from)
{
    if (message.type == Message::REPLY && roundTrips)
    {
        roundTrips->NoteReply(message.id, Simulator::Now());
    }
    if (message.type == Message::REPLY || message.type == Message::ACK)
    {
        return exchanges.Receive(message, from);
    }
    if (message.type == Message::TELL)
    {
        return host.Receive(message, from);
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
    for (Peer* peer : ListPeersOn(node))
    {
        if (peer->community)
        {
            return peer;
        }
    }
    return nullptr;
}

void
LeaveNetwork(Ptr<Node> node, Absence why)
{
    NodePresence::Change(node, why, 1);
    for (Peer* peer : ListPeersOn(*node))
    {
        peer->SetPresent(false);
    }
}

void
ReturnToNetwork(Ptr<Node> node, Absence why)
{
    const bool present = NodePresence::Change(node, why, -1);
    for (Peer* peer : ListPeersOn(*node))
    {
        peer->SetPresent(present);
    }
}

} // namespace ns3::trust::detail
