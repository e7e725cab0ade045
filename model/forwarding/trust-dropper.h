// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DROPPER_H
#define TRUST_DROPPER_H

#include "ns3/ipv4-header.h"
#include "ns3/node.h"
#include "ns3/traced-callback.h"
#include "ns3/trust-behaviour.h"

#include <functional>
#include <set>

namespace ns3::trust::detail
{

struct Peer;

/** Drops the packets that its node should forward, when a service behaviour serves badly. It is
 * aggregated to the node. */
class Dropper : public Object
{
  public:
    static TypeId GetTypeId();

    using Flows = std::set<std::pair<Ipv4Address, Ipv4Address>>; //!< (source, destination)

    struct Plan
    {
        Ptr<ServiceBehaviour> behaviour;
        std::function<double()> clock; //!< The behaviour's time.
        std::optional<Flows> flows;    //!< The only ones to drop.
        bool blackhole{false};
    };

    /** \throws InputError */
    static Ptr<Dropper> Install(Ptr<Node> node, const Plan& plan);

    /** One that drops by the peer's service role, in rounds; null if that role is good. \throws
     * InputError */
    static Ptr<Dropper> InstallByRole(Peer& peer,
                                      const std::optional<Flows>& flows,
                                      bool blackhole);

    TracedCallback<const Ipv4Header&, bool> transitTrace;

  private:
    Plan m_plan;
};

} // namespace ns3::trust::detail

#endif // TRUST_DROPPER_H
