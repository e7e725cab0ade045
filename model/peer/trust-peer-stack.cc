// SPDX-License-Identifier: GPL-2.0-only

#include "trust-peer-stack.h"

#include "../support/trust-require.h"

#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

PeerStack&
PeerStack::Install(TrustApplication& application,
                   std::shared_ptr<Community> community,
                   Ptr<Node> node,
                   std::vector<PeerId> neighbours,
                   Ptr<TrustModel> model,
                   Ptr<Discovery> discovery)
{
    const uint32_t index = community->applications.size();
    community->applications.push_back(&application);
    application.m_peer = std::make_unique<PeerStack>(std::move(community),
                                                     index,
                                                     node,
                                                     PeerSettings::Of(application),
                                                     std::move(neighbours));
    PeerStack& peer = *application.m_peer;
    peer.agent.model = model;
    peer.agent.global = dynamic_cast<GlobalModel*>(PeekPointer(model));
    peer.agent.discovery = discovery;
    model->SetOwnId(index);
    discovery->SetHost(peer.advice.host);
    // What was rated before the start is published under the first identity.
    peer.switchboard.Add(peer.advice.publisher);
    peer.switchboard.Add(peer.provider);
    peer.switchboard.Add(peer.advice.host);
    return peer;
}

void
PeerStack::RequireKnownModelValue() const
{
    const std::string& name = settings.modelValue;
    const auto names = name.empty() ? std::vector{name} : agent.model->GetIntermediateNames();
    if (std::find(names.begin(), names.end(), name) == names.end())
    {
        throw InputError(GetShortName(agent.model->GetInstanceTypeId()) +
                         " reports no ModelValue " + Quote(name) +
                         (names.empty() ? ", nor any other" : "; choose from " + JoinNames(names)));
    }
}

void
PeerStack::Rate(const Rating& rating, std::function<void()> done)
{
    RequireBetween("a rating", rating.value, 0, 1);
    RequireBetween("an amount", rating.amount, 0, MAX_QUANTITY);
    hasReported = true;
    advice.Report(rating, std::move(done));
}

std::optional<std::size_t>
PeerStack::GetStateBytes() const
{
    const auto bytes = agent.Model().GetStateBytes();
    return bytes ? std::optional(*bytes + switchboard.GetStateBytes()) : bytes;
}

std::vector<PeerStack*>
ListPeersOn(const Node& node)
{
    std::vector<PeerStack*> peers;
    for (uint32_t i = 0; i < node.GetNApplications(); ++i)
    {
        const auto application = DynamicCast<TrustApplication>(node.GetApplication(i));
        if (application && PeerStack::Of(*application) != nullptr)
        {
            peers.push_back(PeerStack::Of(*application));
        }
    }
    return peers;
}

PeerStack*
FindPeer(const Node& node)
{
    const std::vector<PeerStack*> peers = ListPeersOn(node);
    return peers.empty() ? nullptr : peers[0];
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
