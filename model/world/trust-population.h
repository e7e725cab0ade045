// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_POPULATION_H
#define TRUST_POPULATION_H

#include "../managers/trust-epochs.h"
#include "../peer/trust-peer-stack.h"
#include "trust-ground-truth.h"

#include "ns3/application-container.h"

#include <algorithm>

namespace ns3::trust::detail
{

class WorkloadRunner;

/** One installation as a whole: what the helpers, the workload and the monitor know of it. */
class Population : public Object
{
  public:
    static TypeId GetTypeId();

    static Population& Of(const Peer& peer)
    {
        return static_cast<Population&>(*peer.community->population);
    }

    /** \throws InputError unless these are all the applications of one TrustHelper::Install. */
    static Population& OfAll(const ApplicationContainer& applications);

    /** \throws InputError unless these are some of the applications of one TrustHelper::Install. */
    static std::vector<PeerStack*> FindPeers(const ApplicationContainer& applications);

    Community& GetCommunity() const
    {
        return *peers[0]->community;
    }

    /** Whether it holds for the first peer of any of the models. */
    template <typename Predicate>
    bool AnyModel(Predicate holds) const
    {
        return std::any_of(firstOfModel.begin(), firstOfModel.end(), [&](const PeerStack* peer) {
            return holds(*peer);
        });
    }

    template <typename Predicate>
    bool AnyPeer(Predicate holds) const
    {
        return std::any_of(peers.begin(), peers.end(), [&](const PeerStack* peer) {
            return holds(*peer);
        });
    }

    /** What to tell the user if nobody has been present so far; otherwise empty. */
    std::string DescribeAbsence() const
    {
        return AnyPeer([](const Peer& peer) {
            return peer.HasStayed() || peer.switchboard.IsPresent();
        })
                   ? ""
                   : "no peer was present at any time in the run; if a trace starts late, give "
                     "--trace-start";
    }

    bool AnyAsks() const
    {
        return AnyModel([](const PeerStack& peer) { return peer.agent.Asks(); });
    }

    /** The name that a file gave the peer, or else its index. */
    std::string GetName(uint32_t index) const
    {
        return peerNames.empty() ? std::to_string(index) : peerNames[index];
    }

    /** The first that runs a global model; null if none does. */
    const PeerStack* FindGlobalPeer() const;

    std::vector<PeerStack*> peers;
    GroundTruth truth;
    RoleTable models;
    std::vector<PeerStack*> firstOfModel;
    std::vector<std::string> peerNames; //!< From a file; otherwise empty.
    uint64_t edges{0};
    std::optional<Epochs> epochs;           //!< Nothing unless there are managers.
    std::shared_ptr<WorkloadRunner> runner; //!< Null unless there is a workload.
    /** The peer with this index has been given another role, or a watchdog. */
    TracedCallback<uint32_t> equippedTrace;

  protected:
    void DoDispose() override;
};

} // namespace ns3::trust::detail

#endif // TRUST_POPULATION_H
