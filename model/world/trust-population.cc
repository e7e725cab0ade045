// SPDX-License-Identifier: GPL-2.0-only

#include "trust-population.h"

#include "trust-workload-runner.h"

#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** Empty unless all are of one installation. */
static std::vector<PeerStack*>
ListInstalled(const ApplicationContainer& applications)
{
    std::vector<PeerStack*> peers;
    for (uint32_t i = 0; i < applications.GetN(); ++i)
    {
        const auto application = DynamicCast<TrustApplication>(applications.Get(i));
        PeerStack* peer = application ? PeerStack::Of(*application) : nullptr;
        if (peer == nullptr || (i > 0 && peer->community != peers[0]->community))
        {
            return {};
        }
        peers.push_back(peer);
    }
    return peers;
}

TypeId
Population::GetTypeId()
{
    static TypeId tid = DeclareType<Population, Object>("Population");
    return tid;
}

Population&
Population::OfAll(const ApplicationContainer& applications)
{
    const std::vector<PeerStack*> peers = ListInstalled(applications);
    if (peers.empty() || peers != Of(*peers[0]).peers)
    {
        throw InputError("give all the applications of one TrustHelper::Install, and no others");
    }
    return Of(*peers[0]);
}

std::vector<PeerStack*>
Population::FindPeers(const ApplicationContainer& applications)
{
    std::vector<PeerStack*> peers = ListInstalled(applications);
    if (peers.size() != applications.GetN())
    {
        throw InputError("give applications of one TrustHelper::Install, and no others");
    }
    return peers;
}

const PeerStack*
Population::FindGlobalPeer() const
{
    const auto found =
        std::find_if(firstOfModel.begin(), firstOfModel.end(), [](const PeerStack* peer) {
            return peer->agent.global != nullptr;
        });
    return found != firstOfModel.end() ? *found : nullptr;
}

void
Population::DoDispose()
{
    if (runner)
    {
        runner->Dispose();
    }
    Object::DoDispose();
}

} // namespace ns3::trust::detail
