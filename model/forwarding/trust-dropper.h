// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DROPPER_H
#define TRUST_DROPPER_H

#include "../relay/routing/trust-routing-hooks.h"

#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/traced-callback.h"
#include "ns3/trust-behaviour.h"

#include <functional>
#include <set>

namespace ns3::trust::detail
{

struct PeerStack;

/**
 * Drops the packets that its node should forward, when a service behaviour serves badly. It is
 * aggregated to the node.
 */
class Dropper : public Object
{
  public:
    static TypeId GetTypeId();

    using Flows = std::set<std::pair<Ipv4Address, Ipv4Address>>; //!< (source, destination)

    enum Attack
    {
        DROP,
        BLACKHOLE,
        FLOOD,    //!< In place of dropping.
        WORMHOLE, //!< It drops only what its partner hands it.
    };

    static constexpr double LEAST_FLOOD_RATE = 0.001;
    static constexpr double MOST_FLOOD_RATE = 10000;

    struct Tactics
    {
        Attack attack{DROP};
        std::optional<Flows> flows; //!< The only ones to drop.
        double floodRate{0};        //!< Requests a second.
    };

    struct Plan
    {
        Ptr<Node> node;
        Ptr<ServiceBehaviour> behaviour;
        std::function<double()> clock; //!< The behaviour's time.
    };

    /**
     * A wormhole joins the first to the second, the third to the fourth, and so on.
     * \throws InputError
     */
    static std::vector<Ptr<Dropper>> Install(const std::vector<Plan>& plans,
                                             const Tactics& tactics);

    /**
     * One for each peer whose service role is not good, which drops by that role, in rounds.
     * \throws InputError
     */
    static std::vector<Ptr<Dropper>> InstallByRole(const std::vector<PeerStack*>& peers,
                                                   const Tactics& tactics);

    /** False if its behaviour always serves well. */
    bool IsAttacker() const;

    /** Whether that is the other end of its wormhole. */
    bool IsPartner(Ipv4Address node) const
    {
        return m_tactics.attack == WORMHOLE && node == m_partner;
    }

    TracedCallback<const Ipv4Header&, bool> transitTrace;
    TracedCallback<> floodTrace;

  private:
    void Attach(Node& node, RoutingHooks& hooks);
    bool Attracts() const;
    RoutingHooks::Verdict Judge(const Ipv4Header& header, const RoutingHooks& hooks);

    Ptr<ServiceBehaviour> m_behaviour;
    std::function<double()> m_clock;
    Tactics m_tactics;
    Ipv4Address m_partner; //!< At the other end of its wormhole.
};

} // namespace ns3::trust::detail

#endif // TRUST_DROPPER_H
