// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer.h"

#include "../workloads/trust-workload.h"

#include "ns3/simulator.h"

namespace ns3::trust::detail
{

Peer::Peer(PeerSettings& peerSettings)
    : settings(peerSettings)
{
}

Peer::~Peer() = default;

void
Peer::Start()
{
    messenger.Open();
    started = true;
}

void
Peer::Stop()
{
    started = false;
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
}

std::optional<std::size_t>
Peer::GetStateBytes() const
{
    return model->GetStateBytes();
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
    model->Observe(rating, heard);
    discovery->AfterDeal(*this, heard);
    settings.ratingTrace(rating);
    if (done)
    {
        done();
    }
}

std::optional<DropReason>
Peer::Dispatch(const Message& message, const Address& from)
{
    switch (message.type)
    {
    case Message::QUERY:
        return witness.Answer(message, from);
    case Message::REPLY:
    case Message::ACK:
        return exchanges.Receive(message, from);
    default:
        return DropReason::UNMATCHED;
    }
}

} // namespace ns3::trust::detail
