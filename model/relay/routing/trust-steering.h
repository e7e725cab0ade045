// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_STEERING_H
#define TRUST_STEERING_H

#include "../trust-watchdog.h"
#include "trust-routing-hooks.h"

#include <limits>
#include <map>
#include <memory>

namespace ns3::trust::detail
{

/** Makes a node's routing act on what its relays cost. */
class Steering
{
  public:
    explicit Steering(Node& node)
        : m_node(node)
    {
    }

    Steering(const Steering&) = delete;
    Steering& operator=(const Steering&) = delete;
    virtual ~Steering() = default;

    void SetCost(Ipv4Address relay, double cost)
    {
        const bool shunned = Shuns(relay);
        m_costs.erase(relay);
        if (cost > 1)
        {
            m_costs[relay] = cost;
        }
        if (Shuns(relay) && !shunned)
        {
            OnShunned(relay);
        }
    }

  protected:
    virtual void OnShunned(Ipv4Address)
    {
    }

    double GetCost(Ipv4Address relay) const
    {
        const auto found = m_costs.find(relay);
        return found != m_costs.end() ? found->second : 1;
    }

    bool Shuns(Ipv4Address relay) const
    {
        return GetCost(relay) >= Watchdog::SHUNNED;
    }

    Node& m_node;
    std::map<Ipv4Address, double> m_costs; //!< Those above 1.
};

/** Hides a shunned neighbour's routing packets, under any protocol. */
std::unique_ptr<Steering> MakeShunning(Node& node, RoutingHooks& hooks);
std::unique_ptr<Steering> MakeAodvSteering(Node& node, RoutingHooks& hooks);
std::unique_ptr<Steering> MakeOlsrSteering(Node& node, RoutingHooks& hooks);

} // namespace ns3::trust::detail

#endif // TRUST_STEERING_H
